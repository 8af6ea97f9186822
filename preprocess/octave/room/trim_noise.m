## Ends a response where its decay sinks into the noise, whose level is that of the last quarter.
function response = trim_noise (response, rate_hz, name)
  [power, block] = block_powers (sumsq (response, 2), rate_hz);
  count = numel (power);
  [highest, peak] = max (power);
  noise = max (median (power(ceil (0.75 * count):end)), 1e-12 * highest);

  ## An echo may follow a quiet moment, so the last sound counts. Smoothing keeps the noise's own swings out of that.
  smoothed = filter (ones (1, 5) / 5, 1, power);
  last_clear = max ([peak, find(smoothed > 4 * noise, 1, "last")]);
  last = min ([count, last_clear - 1 + find(smoothed(last_clear:end) < 2 * noise, 1)]);
  if (highest < 1e4 * noise)
    show_warning ("%s decays by only %.0f dB before noise or the recording's end; use a longer or louder sweep, %s",
                  name, 10 * log10 (highest / noise), "and record for longer after it");
  endif
  last = min (max (last, peak + 2), count);
  response = fade_out (response(1:last * block, :), max (floor ((last - peak) / 10), last > peak) * block);
endfunction
