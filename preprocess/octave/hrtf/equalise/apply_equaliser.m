## The finished responses for spectra whose onsets are at time zero.
function responses = apply_equaliser (spectra, design, frame)
  spectra = extend_bass (spectra .* design.whitener, frame.frequencies_hz, design.bass_hz) .* design.filter;
  places = mod ((0:rows (frame.window) - 1) - frame.lead, frame.fft_size) + 1;
  responses = to_responses (spectra)(places, :, :) .* frame.window;
endfunction
