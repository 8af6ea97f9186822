## The inverse of to_vectors, for vectors of any length.
function [azimuth_deg, elevation_deg, distance_m] = to_angles (vectors)
  [azimuth, elevation, distance_m] = cart2sph (vectors(1, :), vectors(2, :), vectors(3, :));
  azimuth_deg = rad2deg (azimuth);
  elevation_deg = rad2deg (elevation);
endfunction
