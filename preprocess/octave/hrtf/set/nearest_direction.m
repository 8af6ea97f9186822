## For each of the unit vectors `targets`, the nearest of `vectors` and the angle to it.
function [index, angle_deg] = nearest_direction (vectors, targets)
  index = cosine = zeros (1, columns (targets));
  for block = in_blocks (columns (targets), 100)
    [cosine(block{1}), index(block{1})] = max (vectors' * targets(:, block{1}), [], 1);
  endfor
  angle_deg = acosd (min (cosine, 1));
endfunction
