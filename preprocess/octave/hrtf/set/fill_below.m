## Few rigs measure under the head. Makes up directions there, each from the measured ones on its own cone of
## confusion, so that the interaural differences carry on smoothly. A ring has no such neighbours and is left alone.
function hrtfs = fill_below (hrtfs)
  measured = to_vectors (hrtfs.azimuth_deg, hrtfs.elevation_deg);
  targets = directions_in_hole (measured);
  count = columns (targets);
  if (count == 0)
    return;
  endif
  show_progress ("Filling in %d directions under the head", count);

  responses = zeros (rows (hrtfs.responses), 2, count, "single");
  delays = zeros (2, count);
  taps = min (rows (responses), round (0.012 * hrtfs.rate_hz));
  starts = max (find_onsets (hrtfs) - round (0.002 * hrtfs.rate_hz), 0);
  for k = 1:count
    [neighbours, weights] = weigh_neighbours (measured, targets(:, k));
    for ear = 1:2
      direct_sound = cut_responses (hrtfs.responses(:, ear, neighbours), starts(ear, neighbours), taps);
      responses(1:taps, ear, k) = mix_responses (direct_sound, weights);
    endfor
    delays(:, k) = (hrtfs.delays(:, neighbours) + starts(:, neighbours)) * weights;
  endfor

  added = columns (measured) + (1:count);
  [hrtfs.azimuth_deg(added), hrtfs.elevation_deg(added)] = to_angles (targets);
  hrtfs.responses(:, :, added) = responses;
  hrtfs.delays(:, added) = delays;
  hrtfs.distance_m(added) = hrtfs.distance_m(1);
  hrtfs.filled(added) = true;
endfunction

## Points about 15 degrees apart that lie below the measured ones and clear of them.
function targets = directions_in_hole (measured)
  targets = [0; 0; -1];
  [~, nadir_gap_deg] = nearest_direction (measured, targets);
  in_one_plane = columns (measured) < 4 || min (svd (measured - mean (measured, 2))) < 0.1 * sqrt (columns (measured));
  if (nadir_gap_deg < 20 || in_one_plane)
    targets = zeros (3, 0);
    return;
  endif
  for elevation_deg = -78:12:-18
    count = 4 * round (6 * cosd (elevation_deg));
    targets = [targets, to_vectors((0:count - 1) * 360 / count, elevation_deg)];
  endfor
  [nearest, gap_deg] = nearest_direction (measured, targets);
  targets = targets(:, gap_deg > 9 & targets(3, :) < min (measured(3, nearest) - 0.05, rim_height (measured, targets)));
endfunction

## How low the measurements reach on each target's side, so that gaps between them do not count as the hole.
function height = rim_height (measured, targets)
  height = zeros (1, columns (targets));
  headings = to_vectors (to_angles (measured), 0);
  for k = 1:columns (targets)
    closeness = to_vectors (to_angles (targets(:, k)), 0)' * headings;
    height(k) = min (measured(3, closeness >= min (max (closeness), cosd (10)) - 1e-6));
  endfor
endfunction

## The nearest directions, where a step across the cones of confusion counts six times. Heaviest first.
function [neighbours, weights] = weigh_neighbours (measured, target)
  across_deg = asind (measured(2, :)) - asind (target(2));
  remoteness = round (1e6 * hypot (acosd (min (target' * measured, 1)), 6 * across_deg)) / 1e6;
  [sorted, order] = sort (remoteness);
  ## Ties stay together, or a symmetric set would get a lopsided filling.
  neighbours = order(sorted <= sorted(min (6, end)));
  weights = remoteness(neighbours)' .^ -4;
  weights /= sum (weights);
endfunction
