## Up to 1,500 of the directions, with the share of the sphere that each stands for, so that densely measured
## regions do not rule an average.
function [chosen, areas] = sample_sphere (vectors)
  count = 1500;
  golden_angle_deg = 180 * (3 - sqrt (5));
  even = to_vectors ((1:count) * golden_angle_deg, asind ((2 * (1:count) - 1) / count - 1));
  [chosen, ~, owner] = unique (nearest_direction (vectors, even));
  areas = accumarray (owner(:), 1) / count;
endfunction
