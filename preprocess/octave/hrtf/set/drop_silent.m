## Leaves out directions at which an ear recorded nothing: played, they would be holes in the sound.
function hrtfs = drop_silent (hrtfs)
  silent = any (! any (hrtfs.responses, 1), 2)(:)';
  if (all (silent))
    refuse ("every response is silent in one ear or both");
  elseif (any (silent))
    show_warning ("left out %d direction(s) at which an ear is silent, the first at %s", nnz (silent),
                  name_direction (hrtfs, find (silent, 1)));
    hrtfs = select_directions (hrtfs, ! silent);
  endif
endfunction
