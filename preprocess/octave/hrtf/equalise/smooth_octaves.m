## The running mean of the columns over a band `octaves` wide. The frequencies are evenly spaced from 0.
function smoothed = smooth_octaves (values, frequencies_hz, octaves)
  half_step_hz = frequencies_hz(2) / 2;
  edges_hz = [frequencies_hz - half_step_hz; frequencies_hz(end) + half_step_hz];
  totals = [zeros(1, columns (values)); cumsum(values, 1)];
  reach_hz = max (frequencies_hz * (2^(octaves / 2) - 2^(-octaves / 2)) / 2, half_step_hz);
  low_hz = max (frequencies_hz - reach_hz, edges_hz(1));
  high_hz = min (frequencies_hz + reach_hz, edges_hz(end));
  smoothed = max (interp1 (edges_hz, totals, high_hz) - interp1 (edges_hz, totals, low_hz), 0) ...
             ./ (high_hz - low_hz) * 2 * half_step_hz;
endfunction
