## The weighted mean of the columns, lined up in time so that it has no comb. Magnitudes are mixed on their own,
## which keeps the treble. The mix stands where the columns do on average.
function mixed = mix_responses (responses, weights)
  taps = rows (responses);
  fft_size = 2^nextpow2 (2 * taps);
  spectra = to_spectra (double (responses), fft_size);
  radians_per_sample = (0:fft_size / 2)' * 2 * pi / fft_size;

  reference = spectra(:, 1);
  for pass = 1:3
    lags = peak_lags (spectra .* conj (sign (reference)));
    aligned = spectra .* exp (1i * radians_per_sample * (lags - lags * weights));
    reference = aligned * weights;
  endfor
  mixed = to_responses ((abs (aligned) * weights) .* sign (reference))(1:taps);
endfunction
