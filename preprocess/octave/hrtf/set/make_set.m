## The form in which every step handles a set of M directions:
##   responses                                  taps x 2 (left, right) x M
##   delays                                     2 x M, in samples, on top of what the responses hold
##   azimuth_deg, elevation_deg, distance_m     1 x M, as in SOFA; a distance of 0 is unknown
##   filled                                     1 x M, true where the direction is made up
##   rate_hz, credit
function hrtfs = make_set (responses, rate_hz, azimuth_deg, elevation_deg, distance_m, credit)
  each = zeros (1, size (responses, 3));
  hrtfs = struct ("responses", single (responses), "delays", [each; each], "rate_hz", rate_hz,
                "azimuth_deg", azimuth_deg(:)' + each, "elevation_deg", elevation_deg(:)' + each,
                "distance_m", distance_m(:)' + each, "filled", logical (each), "credit", credit);

  if (! all (isfinite ([hrtfs.azimuth_deg, hrtfs.elevation_deg, hrtfs.distance_m])))
    refuse ("a source position is not a number (NaN or infinity)");
  endif
  broken = find (! all (all (isfinite (hrtfs.responses), 1), 2), 1);
  if (broken)
    refuse ("the response at %s holds samples that are not numbers (NaN or infinity)", name_direction (hrtfs, broken));
  endif
endfunction
