## Access to a netCDF file, as functions: has (variable), read (variable), dimensions (variable), length (variable,
## dimension), and attribute (variable or "/", name), which gives "" for what is absent. `file` has a path, and may
## have the attributes that `orz sofa` found.
function sofa = open_sofa (file)
  require_package ("netcdf");
  try
    [names, dimensions] = list_variables (file.path);
  catch
    refuse ("it is not a SOFA file that netCDF can open; it may be cut short or damaged");
  end_try_catch
  sofa.has = @(name) any (strcmp (names, name));
  sofa.read = @(name) read_variable (file.path, name, names);
  sofa.dimensions = @(name) dimensions{strcmp(names, name)};
  sofa.length = @(name, dimension) dimension_length (sofa.dimensions (name), dimension);
  sofa.attribute = @(variable, name) read_attribute (file, variable, name);
endfunction

## ncinfo would fail on any attribute that is a string, as Python writes text outside ASCII.
function [names, dimensions] = list_variables (path)
  file = netcdf_open (path, "NC_NOWRITE");
  [~, count] = netcdf_inq (file);
  [names, dimensions] = deal (cell (1, count));
  for index = 1:count
    [names{index}, ~, dimension_ids] = netcdf_inqVar (file, index - 1);
    dimensions{index} = struct ("Name", {}, "Length", {});
    for id = dimension_ids(:)'
      [name, count] = netcdf_inqDim (file, id);
      dimensions{index}(end + 1) = struct ("Name", name, "Length", double (count));
    endfor
  endfor
  netcdf_close (file);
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

function text = read_attribute (file, variable, name)
  if (isfield (file, "attributes") && ! isempty (file.attributes))
    entries = file.attributes;
    text = ["", entries(strcmp ({entries.variable}, variable) & strcmp ({entries.name}, name)).text];
    return;
  endif
  try
    text = ncreadatt (file.path, variable, name);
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
