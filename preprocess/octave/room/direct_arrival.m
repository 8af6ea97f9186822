## The time of the direct sound, in frames from the start, to a fraction of one. It is the first strong peak of the
## envelope, which is the same whichever lobe of the waveform happens to be the highest.
function arrival = direct_arrival (response, rate_hz)
  [highest, peak] = max (abs (response));
  ## Further back lie the products of distortion.
  first = max (peak - round (0.05 * rate_hz), 1);
  rise = first - 2 + find (abs (response(first:peak)) >= 0.2 * highest, 1);

  reach = 256;
  steps = 32;
  spectrum = fft (frames_from (response, rise - reach, 2 * reach) .* hanning (2 * reach));
  envelope = abs (ifft (spectrum(1:reach), 2 * reach * steps));
  candidates = steps * (reach - 1) + (1:steps * (1 + ceil (0.0003 * rate_hz)));
  [~, best] = max (envelope(candidates));
  arrival = rise - reach + (candidates(best) - 1) / steps;
endfunction
