## A head casts no shadow in the deep bass: there the ears differ only because one is nearer the source, as on a
## rigid sphere. This gives each direction that difference, times `ear_gains` (left, right) for headphones. So short a
## response cannot change in the bass alone, so the change is a least-squares fit that spares all above 300 Hz.
function hrtfs = settle_bass (hrtfs, ear_gains)
  [taps, ~, count] = size (hrtfs.responses);
  probes_hz = [0:20:1980, 2000:100:hrtfs.rate_hz / 2]';
  low = probes_hz < 300;
  share = 1 - fade_in (probes_hz(low), 70, 300);
  weights = 1 + 7 * (probes_hz <= 70) - 0.5 * (probes_hz > 70 & low);
  transform = weights .* exp (-2i * pi * probes_hz * (0:taps - 1) / hrtfs.rate_hz);
  ## The small ridge keeps long responses, which these probes do not pin down, from ringing.
  normal = real (transform' * transform);
  fit = (normal + 1e-3 * normal(1) * eye (taps)) \ real (transform(low, :)' * (share .* transform(low, :)));

  responses = double (hrtfs.responses(:, :));
  change = fit * responses;
  levels = reshape (sum (responses, 1), 2, count);
  wanted = sphere_bass_gains (hrtfs) .* ear_gains(:);
  wanted .*= sqrt (abs (prod (levels, 1)) ./ prod (wanted, 1));
  amounts = (wanted - levels)(:)' ./ sum (change, 1);
  ## Where the bass has the wrong sign, or there is none, nothing sensible can be made of it.
  amounts(repelem (any (levels <= 0, 1), 2) | ! (abs (amounts) < 10)) = 0;
  hrtfs.responses = single (reshape (responses + amounts .* change, taps, 2, count));
endfunction

## The limit at 0 Hz of the pressure at each ear of a rigid sphere (Duda and Martens, 1998), 2 x M.
function gains = sphere_bass_gains (hrtfs)
  head_radius_m = 0.0875;
  distance_m = max (merge (hrtfs.distance_m > 0, hrtfs.distance_m, 1), 0.15);
  cosines = [1; -1] .* to_vectors (hrtfs.azimuth_deg, hrtfs.elevation_deg)(2, :);
  [gains, legendre_now, legendre_before] = deal (zeros (size (cosines)), 1, 0);
  for order = 0:30
    gains += (2 * order + 1) / (order + 1) * legendre_now .* (head_radius_m ./ distance_m) .^ order;
    legendre_next = ((2 * order + 1) * cosines .* legendre_now - order * legendre_before) / (order + 1);
    [legendre_now, legendre_before] = deal (legendre_next, legendre_now);
  endfor
endfunction
