## From a database to the measurement file that `orz table` reads. commands/hrtf.rb makes the job.
function result = prepare_hrtf (job)
  hrtfs = feval (job.source.reader, job.source, job.limits);
  result = struct ("directions", numel (hrtfs.azimuth_deg), "taps", rows (hrtfs.responses), "rate_hz", hrtfs.rate_hz);

  hrtfs = drop_silent (hrtfs);
  if (job.mirror)
    hrtfs.azimuth_deg = -hrtfs.azimuth_deg;
  endif
  if (job.swap_ears)
    hrtfs.responses = flip (hrtfs.responses, 2);
    hrtfs.delays = flip (hrtfs.delays, 1);
  endif
  hrtfs = remove_uneven_latency (keep_one_distance (hrtfs));
  if (! job.raw)
    write_measurement_file (job.unequalised_output, hrtfs);
  endif
  hrtfs = fill_below (hrtfs);

  if (job.raw)
    hrtfs = filter_for_headphones (hrtfs, job.headphones);
  else
    hrtfs = equalise (hrtfs, window_s (job, hrtfs.rate_hz), job.keep_colour, job.headphones);
  endif

  if (! isempty (job.credit))
    hrtfs.credit = job.credit;
  endif
  write_measurement_file (job.output, hrtfs);
  result.credit = hrtfs.credit;
endfunction

## Head, pinna and shoulders have answered by the default; a room's first reflection mostly comes later.
function duration_s = window_s (job, rate_hz)
  if (isempty (job.taps))
    duration_s = 0.0058;
  else
    duration_s = job.taps / [job.rate_hz, rate_hz](1);
  endif
endfunction
