## A sine whose frequency rises by the same number of octaves each second (Farina, 2000), and then silence.
function write_sweep (job)
  time_s = (0:round (job.length_s * job.rate_hz) - 1)' / job.rate_hz;
  growth_s = job.length_s / log (job.to_hz / job.from_hz);
  sweep = 10 ^ (job.level_db / 20) * sin (2 * pi * job.from_hz * growth_s * expm1 (time_s / growth_s));
  octave_frames = growth_s * log (2) * job.rate_hz;
  sweep = flipud (fade_out (flipud (sweep), round (octave_frames / 6)));
  sweep = fade_out (sweep, round (octave_frames / 24));
  write_float_wav (job.path, [sweep; zeros(round (job.silence_s * job.rate_hz), 1)], job.rate_hz);
endfunction
