## Tells the user which step has begun. Arguments as for sprintf.
function show_progress (template, varargin)
  printf ("orz-progress: %s\n", sprintf (template, varargin{:}));
  fflush (stdout);
endfunction
