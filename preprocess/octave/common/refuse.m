## Stops with a message for the user. Arguments as for sprintf: pass users' text through "%s".
function refuse (template, varargin)
  error ("orz:refused", "%s", sprintf (template, varargin{:}));
endfunction
