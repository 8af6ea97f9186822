## The set with only the chosen directions, given as indices or as a mask.
function hrtfs = select_directions (hrtfs, chosen)
  hrtfs.responses = hrtfs.responses(:, :, chosen);
  for field = {"delays", "azimuth_deg", "elevation_deg", "distance_m", "filled"}
    hrtfs.(field{1}) = hrtfs.(field{1})(:, chosen);
  endfor
endfunction
