## Draws each measure (a column of `values`) over the positions (3 x count), on the current figure.
function draw_room_maps (positions_m, values)
  headings = {"Clarity, C80 (dB)", "Direct-to-reverberant ratio (dB)", "Decay time, T20 (s)"};
  spreads = [svd(positions_m - mean (positions_m, 2)); 0; 0];
  dimensions = 1 + sum (spreads(2:3) > 0.02 * spreads(1));
  [~, widest] = sort (max (positions_m, [], 2) - min (positions_m, [], 2), "descend");
  shown = sort (widest(1:min (dimensions, 2)));
  if (dimensions == 3)
    shown = [1, 2];
  endif
  names = {"x (m)", "y (m)", "z (m)"}(shown);

  for measure = 1:3
    axes ("position", [(measure - 1) / 3 + 0.05, 0.14, 0.255, 0.74], "fontsize", 12, "box", "on");
    hold on;
    if (dimensions == 1)
      [along_m, order] = sort (positions_m(shown, :));
      plot (along_m, values(order, measure), "o-", "linewidth", 2, "markersize", 3);
      grid on;
    else
      draw_plan (positions_m(shown, :), values(:, measure)');
      ylabel (names{2});
    endif
    xlabel ([names{1}, merge(dimensions == 3, ", seen from above", "")]);
    title (headings{measure});
  endfor
endfunction

## Each spot takes the colour of the nearest position. Positions that lie behind each other are averaged.
function draw_plan (points_m, values)
  known = isfinite (values);
  if (any (known))
    [spots_m, ~, spot] = unique (round (1e3 * points_m(:, known)') / 1e3, "rows");
    means = accumarray (spot(:), values(known)(:), [], @mean);
    margin_m = max (max (points_m, [], 2) - min (points_m, [], 2)) / (2 * sqrt (rows (spots_m)));
    across = @(axis) linspace (min (points_m(axis, :)) - margin_m, max (points_m(axis, :)) + margin_m, 160);
    [first_m, second_m] = meshgrid (across (1), across (2));
    nearest = dsearchn (spots_m, [first_m(:), second_m(:)]);
    imagesc (across (1), across (2), reshape (means(nearest), size (first_m)));
    colorbar ("fontsize", 12);
  endif
  plot (points_m(1, :), points_m(2, :), "o", "markersize", 2, "color", "w", "markerfacecolor", "k");
  axis ("xy", "equal", "tight");
endfunction
