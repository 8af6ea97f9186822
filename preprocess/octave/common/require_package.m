## Loads an Octave package, or says how to install it.
function require_package (name)
  try
    pkg ("load", name);
  catch
    refuse ("Octave's %s package is not installed. Install it with: sudo apt-get install octave-%s", name, name);
  end_try_catch
endfunction
