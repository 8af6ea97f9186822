## The units that a SOFA variable declares, in their order: a struct with a row of factors for each of `quantities`,
## to degrees ("angle"), metres ("length"), hertz ("frequency") or seconds ("time"). Any other unit is refused.
## externals/engine/sofa/sofa_units.cpp has the same list.
function factors = sofa_units (sofa, name, quantities)
  known = {"degree degrees deg °", "angle", 1; "radian radians rad", "angle", 180 / pi;
           "metre metres meter meters m", "length", 1;
           "centimetre centimetres centimeter centimeters cm", "length", 0.01;
           "millimetre millimetres millimeter millimeters mm", "length", 0.001;
           "inch inches in", "length", 0.0254; "foot feet ft", "length", 0.3048;
           "hertz hz", "frequency", 1; "kilohertz khz", "frequency", 1000;
           "second seconds s", "time", 1; "millisecond milliseconds ms", "time", 0.001; "sample samples", "time", []};
  known = known(ismember (known(:, 2), quantities), :);
  factors = cell2struct (cell (numel (quantities), 1), quantities(:));
  for word = regexp (lower (sofa.attribute (name, "Units")), '[^,;\s]+', "match")
    row = find (cellfun (@(words) ismember (word, strsplit (words)), known(:, 1)), 1);
    if (isempty (row))
      refuse ('its %s has the unit "%s", which orz does not know for it', name, word{1});
    endif
    factors.(known{row, 2}) = [factors.(known{row, 2}), known{row, 3}];
  endfor
endfunction
