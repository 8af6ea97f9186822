## Unit vectors, 3 x M: x front, y left, z up.
function vectors = to_vectors (azimuth_deg, elevation_deg)
  azimuth_deg = azimuth_deg(:)';
  elevation_deg = elevation_deg(:)' + zeros (size (azimuth_deg));
  vectors = [cosd(azimuth_deg) .* cosd(elevation_deg); sind(azimuth_deg) .* cosd(elevation_deg); sind(elevation_deg)];
endfunction
