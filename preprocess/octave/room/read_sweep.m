## The sweep without the silence after it.
function sweep = read_sweep (file, limits)
  [samples, sweep.rate_hz] = read_sound (file.path, file.name, limits.recording_frames);
  [highest, channel] = max (max (abs (samples), [], 1));
  sweep.samples = samples(1:find (abs (samples(:, channel)) > 1e-3 * highest, 1, "last"), channel);
  if (numel (sweep.samples) < 0.1 * sweep.rate_hz)
    refuse ("%s is silent, or too short to be a sweep", file.name);
  endif
endfunction
