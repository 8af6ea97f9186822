## How the three numbers of a SOFA variable's positions are meant. `usual` stands for what it does not declare: other
## coordinates, or whether it is spherical. `to_points (values, unknown_m)` makes Cartesian metres of 3 x M values,
## with `unknown_m` for a radius of 0.
function coordinates = sofa_coordinates (sofa, name, usual = false)
  coordinates = usual;
  if (! isstruct (usual))
    coordinates = struct ("is_spherical", usual, "angle", 1, "length", 1);
  endif
  units = sofa_units (sofa, name, {"angle", "length"});
  for quantity = {"angle", "length"}
    if (! isempty (units.(quantity{1})))
      coordinates.(quantity{1}) = units.(quantity{1});
    endif
  endfor

  type = lower (sofa.attribute (name, "Type"));
  if (any (strcmp (type, {"spherical", "cartesian"})))
    coordinates.is_spherical = strcmp (type, "spherical");
  elseif (! isempty (type))
    refuse ('its %s has the Type "%s", but must be spherical or cartesian', name, type);
  elseif (! isempty ([units.angle, units.length]))
    coordinates.is_spherical = ! isempty (units.angle);
  endif
  coordinates.to_points = @(values, unknown_m) to_points (coordinates, values, unknown_m);
endfunction

## The last unit of a quantity holds for the rest, so "metre" is all three.
function points = to_points (coordinates, values, unknown_m)
  if (coordinates.is_spherical)
    angles_deg = coordinates.angle(min (1:2, end))(:) .* values(1:2, :);
    radii_m = coordinates.length(1) * values(3, :) + unknown_m * (values(3, :) == 0);
    points = to_vectors (angles_deg(1, :), angles_deg(2, :)) .* radii_m;
  else
    points = coordinates.length(min (1:3, end))(:) .* values;
  endif
endfunction
