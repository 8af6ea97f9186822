## One of a set's directions, for a message.
function text = name_direction (hrtfs, index)
  text = sprintf ("azimuth %.4g, elevation %.4g", hrtfs.azimuth_deg(index), hrtfs.elevation_deg(index));
endfunction
