## Calls draw () on a hidden figure and saves that as a PNG. It needs no display.
## Octave hands the file's name to a shell and every label to gnuplot, so neither may hold users' text.
function draw_png (name, width_px, height_px, draw)
  if (isempty (file_in_path (getenv ("PATH"), "gnuplot")))
    refuse_missing ("gnuplot");
  endif
  warning ("off", "Octave:gnuplot-graphics", "local");
  warning ("off", "print:nogs", "local");
  graphics_toolkit ("gnuplot");
  page = figure ("visible", "off", "defaultaxesfontname", "sans", "defaulttextfontname", "sans");
  unwind_protect
    try
      delete (axes ());
    catch
      refuse_missing ("Octave's font");
    end_try_catch
    draw ();
    ## The size is given in points because print's -S would scale the fonts with it.
    set (page, "paperunits", "points", "paperposition", [0, 0, width_px, height_px]);
    print (page, name, "-dpngcairo");
  unwind_protect_cleanup
    close (page);
  end_unwind_protect
  if (! isfile (name) || stat (name).size == 0)
    refuse ("gnuplot could not draw %s", name);
  endif
endfunction
