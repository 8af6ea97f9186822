## Applies the headphone correction, if any, to a set that is otherwise left as measured.
function hrtfs = filter_for_headphones (hrtfs, headphones)
  if (isempty (headphones))
    return;
  endif
  [taps, ~, count] = size (hrtfs.responses);
  taps = max (taps, round (0.012 * hrtfs.rate_hz));
  fft_size = 2^nextpow2 (2 * taps);
  correction = headphone_filter (headphones, (0:fft_size / 2)' * hrtfs.rate_hz / fft_size);
  responses = zeros (taps, 2, count, "single");
  for block = in_blocks (count, ceil (2^21 / fft_size))
    responses(:, :, block{1}) = to_responses (to_spectra (hrtfs.responses(:, :, block{1}), fft_size)
                                              .* correction)(1:taps, :, :);
  endfor
  hrtfs.responses = responses;
endfunction
