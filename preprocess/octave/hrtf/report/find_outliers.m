## Up to five directions whose leave-one-out error is far above the usual one, worst first. What is usual grows
## towards the sides. A bad measurement spoils its neighbours' predictions too, so only the worst of them is named.
function outliers = find_outliers (table)
  outliers = zeros (1, 0);
  known = find (! isnan (table.error_db));
  lateral_deg = abs (asind (table.vectors(2, :)));
  [~, order] = sort (table.error_db(known), "descend");
  for k = known(order(1:min (200, end)))
    [~, likeness] = sort (abs (lateral_deg(known) - lateral_deg(k)));
    usual_db = median (table.error_db(known(likeness(1:min (max (9, round (end / 10)), end)))));
    neighbours = table.triangles(any (table.triangles == k, 2), :);
    is_worst_nearby = ! any (table.error_db(neighbours(:)) > table.error_db(k));
    if (is_worst_nearby && table.error_db(k) > max (2.5 * usual_db, usual_db + 2))
      outliers(end + 1) = k;
    endif
  endfor
  outliers = outliers(1:min (5, end));
endfunction
