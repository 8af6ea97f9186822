## The inverse of to_spectra.
function responses = to_responses (spectra)
  responses = real (ifft ([spectra; conj(spectra(end - 1:-1:2, :, :))], [], 1));
endfunction
