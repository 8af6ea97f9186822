## Access to a netCDF file, as functions: has (variable), read (variable), length (variable, dimension), and
## attribute (variable or "/", name), which gives "" for what is absent.
function sofa = open_sofa (path)
  require_package ("netcdf");
  try
    variables = ncinfo (path).Variables;
    names = {variables.Name};
  catch
    refuse ("it is not a SOFA file that netCDF can open; it may be cut short or damaged");
  end_try_catch
  sofa.has = @(name) any (strcmp (names, name));
  sofa.read = @(name) read_variable (path, name, names);
  sofa.length = @(name, dimension) dimension_length (variables(strcmp (names, name)).Dimensions, dimension);
  sofa.attribute = @(variable, name) read_attribute (path, variable, name);
endfunction

function values = read_variable (path, name, names)
  if (! any (strcmp (names, name)))
    refuse ("it lacks SOFA's variable %s", name);
  endif
  try
    values = double (ncread (path, name));
  catch
    refuse ("its %s cannot be read; the file may be cut short or damaged", name);
  end_try_catch
endfunction

function count = dimension_length (dimensions, name)
  count = prod ([dimensions(strcmp ({dimensions.Name}, name)).Length]);
endfunction

function text = read_attribute (path, variable, name)
  try
    text = ncreadatt (path, variable, name);
    if (iscell (text))
      text = text{1};
    endif
    text = strtrim (as_utf8 (uint8 (text(text != 0))));
  catch
    text = "";
  end_try_catch
endfunction

## Files written by older MATLABs hold Latin-1.
function text = as_utf8 (bytes)
  text = char (bytes);
  try
    regexp (text, ".", "once");  # fails on what is not UTF-8
  catch
    text = native2unicode (bytes, "latin1");
  end_try_catch
endfunction
