## Where the cross-correlations with these spectra (columns) peak, to a fraction of a sample.
function lags = peak_lags (cross_spectra)
  oversampling = 4;
  bins = rows (cross_spectra);
  strength = to_responses (postpad (cross_spectra, oversampling * (bins - 1) + 1, 0, 1));
  count = rows (strength);
  [peak, index] = max (strength, [], 1);
  beside = @(step) strength(mod (index - 1 + step, count) + 1 + count * (0:columns (strength) - 1));
  vertex = (beside (1) - beside (-1)) ./ max (2 * (2 * peak - beside (1) - beside (-1)), realmin);
  lags = (mod (index - 1 + count / 2, count) - count / 2 + vertex) / oversampling;
endfunction
