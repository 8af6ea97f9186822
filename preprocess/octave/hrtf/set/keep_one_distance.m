## A table holds one distance, and the equaliser must see only that. Where directions were measured at several, it is
## the one with most directions, then the one nearest 1 m, as in the objects. Otherwise the array was merely uneven.
function hrtfs = keep_one_distance (hrtfs)
  known = hrtfs.distance_m > 0;
  if (! any (known))
    return;
  endif
  hrtfs.distance_m(! known) = median (hrtfs.distance_m(known));
  [sorted_m, order] = sort (hrtfs.distance_m);
  shell(order) = cumsum ([true, sorted_m(2:end) > 1.05 * sorted_m(1:end - 1)]);

  places = round (5000 * to_vectors (hrtfs.azimuth_deg, hrtfs.elevation_deg))';
  distinct = unique ([shell', places], "rows");
  if (rows (distinct) > rows (unique (places, "rows")))
    counts = accumarray (distinct(:, 1), 1);
    radii_m = accumarray (shell', hrtfs.distance_m', [], @median);
    [~, ranking] = sortrows ([-counts, abs(log (radii_m))]);
    best = ranking(1);
    show_warning ("it holds %d distances; the %d directions at %.3g m are used", numel (counts), counts(best),
                  radii_m(best));
    hrtfs = select_directions (hrtfs, shell == best);
  elseif (any (shell > 1))
    hrtfs.responses = even_out_levels (hrtfs.responses, hrtfs.distance_m / median (hrtfs.distance_m));
  endif
  hrtfs.distance_m(:) = median (hrtfs.distance_m);
endfunction

## Undoes the fall with distance, unless the levels show that the lab has done so already.
function responses = even_out_levels (responses, gains)
  log_levels = mean (log (sumsq (responses, 1)), 2)(:)' / 2;
  if (std (log_levels + log (gains)) < std (log_levels))
    responses .*= reshape (gains, 1, 1, []);
  endif
endfunction
