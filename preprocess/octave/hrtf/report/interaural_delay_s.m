## How much later the right ear is than the left: the peak of their cross-correlation from 200 to 1,500 Hz.
function delays_s = interaural_delay_s (spectra, frequencies_hz)
  band = frequencies_hz >= 200 & frequencies_hz <= 1500;
  cross_spectra = reshape (spectra(band, 2, :) .* conj (spectra(band, 1, :)), nnz (band), []);
  lags_s = (-1500:1500)' * 1e-6;
  [~, peaks] = max (real (exp (2i * pi * lags_s * frequencies_hz(band)') * cross_spectra), [], 1);
  delays_s = lags_s(peaks)';
endfunction
