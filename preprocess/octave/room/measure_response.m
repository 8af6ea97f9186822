## Over the whole band and all channels: clarity (the first 80 ms against the rest), the direct-to-reverberant ratio
## (up to 2.5 ms after the arrival against the rest), and the time to decay by 60 dB. NaN where there is too little.
function [c80_db, drr_db, decay_s] = measure_response (response, rate_hz)
  power = without_noise_floor (sumsq (double (response), 2), rate_hz);
  arrival = max (round (direct_arrival (double (response(:, 1)), rate_hz)), 0);
  after = @(time_s) min (arrival + round (time_s * rate_hz), numel (power));
  c80_db = early_to_late_db (power, after (0.08));
  drr_db = early_to_late_db (power, after (0.0025));
  decay_s = decay_time_s (power(after (0.0025) + 1:end), rate_hz);
endfunction

## Responses from elsewhere often end in a long stretch of noise, which would pass for a slow decay.
function power = without_noise_floor (power, rate_hz)
  [blocks, block] = block_powers (power, rate_hz);
  count = numel (blocks);
  if (count < 8)
    return;
  endif
  edges = ceil (count * (1:4) / 4);
  quarters = arrayfun (@(k) median (blocks(edges(k):edges(k + 1))), 1:3);
  ## That stretch may itself be followed by silence.
  if (quarters(end - 1) >= 2 * quarters(end))
    quarters(end) = [];
  endif
  noise = quarters(end);
  [highest, peak] = max (blocks);
  if (quarters(end - 1) < 2 * noise && highest > 10 * noise)
    last = peak - 1 + find ([blocks(peak:end), 0] < 2 * noise, 1);
    power = power(1:min (last, count) * block);
    power(peak * block + 1:end) -= noise;
  endif
endfunction

function ratio_db = early_to_late_db (power, frames)
  ratio_db = 10 * log10 (sum (power(1:frames)) / max (sum (power(frames + 1:end)), 0));
  ratio_db(! isfinite (ratio_db)) = NaN;
endfunction

## T20: the slope of Schroeder's curve from -5 to -25 dB. The direct sound is left out, since close to the source it
## would take up most of that range.
function decay_s = decay_time_s (power, rate_hz)
  curve_db = 10 * log10 (max (flipud (cumsum (flipud (power))) / sum (power), 0));
  frames = find (curve_db <= -5 & curve_db >= -25);
  decay_s = NaN;
  if (numel (frames) > 0.005 * rate_hz && curve_db(frames(end)) < -20)
    decay_s = -60 / polyfit (frames / rate_hz, curve_db(frames), 1)(1);
  endif
endfunction
