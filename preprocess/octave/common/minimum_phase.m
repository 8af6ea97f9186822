## The minimum-phase spectra with the given magnitudes, by folding the cepstrum.
## Columns run from 0 Hz to half the rate.
function spectra = minimum_phase (magnitudes)
  bins = rows (magnitudes);
  cepstra = to_responses (log (max (magnitudes, 1e-6 * max (magnitudes) + realmin)));
  fold = [1; 2 * ones(bins - 2, 1); 1; zeros(bins - 2, 1)];
  spectra = exp (to_spectra (cepstra .* fold, rows (cepstra)));
endfunction
