## A set whose ears each hear `pulse`, 16 samples earlier and 4 dB louder for a source fully on their side.
function hrtfs = toy_set (elevations_deg, pulse = 1)
  [azimuth_deg, elevation_deg] = ndgrid (0:20:340, elevations_deg);
  leftness = reshape (to_vectors (azimuth_deg, elevation_deg)(2, :), 1, 1, []) .* [1, -1];
  radians = (0:512)' * pi / 512;
  spectra = to_spectra (pulse(:), 1024) .* 10 .^ (leftness * 4 / 20) .* exp (-1i * radians .* (64 - 16 * leftness));
  hrtfs = make_set (to_responses (spectra .* (1 - fade_in (radians, 0.85 * pi, pi))), 48000, azimuth_deg,
                    elevation_deg, 1, "toy");
endfunction
