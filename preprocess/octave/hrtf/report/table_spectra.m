## The table's spectra (bins x 2 x targets) for unit vectors, mixed over their triangles, with the delays put back.
function [spectra, frequencies_hz] = table_spectra (table, targets)
  fft_size = 2^nextpow2 (max (2 * rows (table.responses), table.rate_hz / 50));
  frequencies_hz = (0:fft_size / 2)' * table.rate_hz / fft_size;
  [a, b, c] = deal (num2cell (reshape (table.vectors(:, table.triangles), 3, [], 3), [1, 2]){:});
  volumes = dot (a, cross (b, c, 1), 1);
  inverse_rows = [cross(b, c, 1) ./ volumes, cross(c, a, 1) ./ volumes, cross(a, b, 1) ./ volumes]';

  spectra = zeros (numel (frequencies_hz), 2, columns (targets));
  for k = 1:columns (targets)
    gains = reshape (inverse_rows * targets(:, k), [], 3);
    [~, triangle] = max (min (gains, [], 2));
    weights = gains(triangle, :) / sum (gains(triangle, :));
    corners = table.triangles(triangle, :);
    response = sum (double (table.responses(:, :, corners)) .* reshape (weights, 1, 1, 3), 3);
    delays_s = weights * table.delays(:, corners)' / table.rate_hz;
    spectra(:, :, k) = to_spectra (response, fft_size) .* exp (-2i * pi * frequencies_hz * delays_s);
  endfor
endfunction
