## Continues the columns level below `low_hz` and above `high_hz`.
function values = hold_outside (values, frequencies_hz, low_hz, high_hz)
  ends = lookup (frequencies_hz, [low_hz, high_hz]);
  values = values(min (max (1:rows (values), ends(1)), ends(2)), :);
endfunction
