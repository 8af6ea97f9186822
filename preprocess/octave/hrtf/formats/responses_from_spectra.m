## Impulse responses for spectra (bins x 2 x M) at any rising frequencies. The rate is twice the highest of them.
function [responses, rate_hz] = responses_from_spectra (spectra, frequencies_hz, limits)
  if (numel (frequencies_hz) != rows (spectra) || rows (spectra) < 3 || ! all (diff (frequencies_hz) > 0)
      || frequencies_hz(1) < 0)
    refuse ("its frequencies (the variable N) must be three or more, rising, one for each value of a spectrum");
  endif
  rate_hz = 2 * frequencies_hz(end);
  steps = round (frequencies_hz(end) / max (min (diff (frequencies_hz)), merge (is_even (frequencies_hz), 0, 50)));
  check_size (size (spectra, 3), 2 * steps, rate_hz, limits);

  grid_hz = linspace (0, frequencies_hz(end), steps + 1)';
  spectra = reshape (regrid (spectra(:, :), frequencies_hz, grid_hz), steps + 1, 2, []);
  responses = make_causal (to_responses (spectra));
  if (runs_backwards (responses))
    show_warning ("the spectra have the physicists' sign of phase (the louder ear comes later); it was reversed");
    responses = make_causal (to_responses (conj (spectra)));
  endif
endfunction

## Round any head the nearer ear is both louder and earlier, whichever side it is on.
function answer = runs_backwards (responses)
  energies = sumsq (responses, 1) + realmin;
  centres = sum ((1:rows (responses))' .* responses .^ 2, 1) ./ energies;
  [louder, later] = deal (diff (log (energies), 1, 2)(:), diff (centres, 1, 2)(:));
  answer = louder' * later > 0.5 * norm (louder) * norm (later);
endfunction

function answer = is_even (frequencies_hz)
  answer = range (diff (frequencies_hz)) < 1e-3 * min (diff (frequencies_hz));
endfunction

function spectra = regrid (spectra, frequencies_hz, grid_hz)
  if (frequencies_hz(1) > 0)
    frequencies_hz = [0; frequencies_hz];
    spectra = [abs(spectra(1, :)); spectra];
  endif
  if (numel (grid_hz) != numel (frequencies_hz) || ! is_even (frequencies_hz))
    spectra = interp1 (frequencies_hz, abs (spectra), grid_hz) ...
              .* exp (1i * interp1 (frequencies_hz, unwrap (angle (spectra), [], 1), grid_hz));
  endif
endfunction

## Simulations refer the phase to the centre of the head, so the near ear's response begins before time zero and
## wraps round. All responses are turned alike, until the earliest has room before it.
function responses = make_causal (responses)
  taps = rows (responses);
  [~, peaks] = max (abs (responses(:, :)), [], 1);
  peaks = unique (peaks);
  [~, before_gap] = max (diff ([peaks, peaks(1) + taps]));
  earliest = peaks(mod (before_gap, numel (peaks)) + 1);
  responses = circshift (responses, ceil (taps / 4) - earliest, 1);
endfunction
