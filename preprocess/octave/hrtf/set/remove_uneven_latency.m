## The two ears' mean arrival time hardly changes round a head. Where it does, the takes were made with different
## latencies or distances, and a moving source would bend in pitch. Both ears are shifted alike, which keeps the ITD.
function hrtfs = remove_uneven_latency (hrtfs)
  arrivals = mean (find_onsets (hrtfs) + hrtfs.delays, 1);
  lateness = arrivals - median (arrivals);
  stray = abs (lateness) > 0.0005 * hrtfs.rate_hz;
  spread_ms = 1000 * range (arrivals) / hrtfs.rate_hz;
  if (spread_ms <= 1)
    return;
  elseif (mean (stray) < 0.1)
    show_warning ("lined up %d take(s) that start too early or too late for a head, the first at %s", nnz (stray),
                  name_direction (hrtfs, find (stray, 1)));
    hrtfs.delays -= lateness .* stray;
  else
    show_warning ("the responses start up to %.1f ms apart, more than a head explains; they were lined up", spread_ms);
    hrtfs.delays -= lateness;
  endif
endfunction
