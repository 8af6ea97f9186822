## A set's spectra, delays included, by the plain Fourier sum: frequencies x 2 x directions.
function spectra = respond (hrtfs, frequencies_hz)
  radians = 2 * pi * frequencies_hz(:) / hrtfs.rate_hz;
  spectra = exp (-1i * radians * (0:rows (hrtfs.responses) - 1)) * double (hrtfs.responses(:, :));
  spectra = reshape (spectra .* exp (-1i * radians * hrtfs.delays(:)'), numel (radians), 2, []);
endfunction
