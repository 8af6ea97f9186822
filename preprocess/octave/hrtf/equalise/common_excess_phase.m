## The all-pass filter that undoes the phase which all directions share beyond their minimum phase: mostly the
## crossover of the measuring loudspeaker. Left in, it smears each onset, and neighbours no longer line up.
## `spectra` (bins x 2 x M) are equalised and have their onsets near time zero, where they stay.
function correction = common_excess_phase (spectra, areas, frame)
  ## Near ears only: round the back of the head, sound takes several paths.
  weights = double (sumsq (spectra(:, :), 1)) .* repelem (areas', 2);
  [~, order] = sort (sumsq (spectra(:, :), 1), "descend");
  chosen = order(1:ceil (end / 400):ceil (end / 2));
  near = double (spectra(:, chosen));
  excess = near .* conj (sign (minimum_phase (abs (near))));
  radians_per_sample = 2 * pi * frame.frequencies_hz / frame.rate_hz;

  common = excess(:, 1);
  for pass = 1:3
    lags = peak_lags (excess .* conj (common));
    common = (excess .* exp (1i * radians_per_sample * (lags - median (lags)))) * weights(chosen)';
  endfor

  times_s = [0:frame.fft_size / 2, frame.fft_size / 2 - 1:-1:1]' / frame.rate_hz;
  early = to_responses (common) .* (1 - fade_in (times_s, 0.0005, 0.0015));
  correction = exp (-1i * angle (to_spectra (early, frame.fft_size)));
endfunction
