## Up to five directions whose leave-one-out error is far above the set's usual one and their
## neighbours', worst first.
## A bad measurement spoils its neighbours' predictions too, so only the worst of a neighbourhood is named.
function outliers = find_outliers (table)
  outliers = zeros (1, 0);
  known = find (! isnan (table.error_db));
  if (isempty (known))
    return;
  endif
  usual_db = median (table.error_db(known));
  [~, order] = sort (table.error_db(known), "descend");
  for k = known(order)
    if (table.error_db(k) < max (3 * usual_db, usual_db + 2) || numel (outliers) == 5)
      break;
    endif
    neighbours = intersect (setdiff (table.triangles(any (table.triangles == k, 2), :), k), known);
    around_db = table.error_db(neighbours);
    if (isempty (neighbours) || table.error_db(k) > max (max (around_db), 1.5 * median (around_db)))
      outliers(end + 1) = k;
    endif
  endfor
endfunction
