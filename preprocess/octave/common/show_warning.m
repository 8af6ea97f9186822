## Warns the user and carries on. Arguments as for sprintf.
function show_warning (template, varargin)
  printf ("orz-warning: %s\n", sprintf (template, varargin{:}));
  fflush (stdout);
endfunction
