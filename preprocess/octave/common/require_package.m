## Loads an Octave package, or says how to install it.
function require_package (name)
  try
    pkg ("load", name);
  catch
    refuse_missing (sprintf ("Octave's %s package", name));
  end_try_catch
endfunction
