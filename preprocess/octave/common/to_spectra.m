## The spectra of the columns, from 0 Hz to half the rate. `fft_size` is even.
function spectra = to_spectra (responses, fft_size)
  spectra = fft (responses, fft_size, 1)(1:fft_size / 2 + 1, :, :);
endfunction
