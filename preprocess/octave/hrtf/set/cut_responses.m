## A piece of `taps` samples from each column, beginning at its entry in `starts` (from 0). Zeros lie beyond the ends.
function pieces = cut_responses (responses, starts, taps)
  available = rows (responses);
  places = (1:taps)' + starts(:)';
  inside = places >= 1 & places <= available;
  pieces = responses(min (max (places, 1), available) + available * (0:numel (starts) - 1)) .* inside;
endfunction
