## The six panels of the report, on the current figure.
function draw_report (table, horizon, bands_hz, levels_db, outliers)
  panel (1, 1);
  draw_triangulation (table);
  panel (1, 2);
  draw_errors (table, outliers);
  panel (2, 1);
  plot (horizon.azimuth_deg, horizon.itd_us, "linewidth", 2);
  label_azimuth ("ITD round the horizon, 200 to 1500 Hz", "left ear earlier (µs)");
  panel (2, 2);
  plot (horizon.azimuth_deg, horizon.ild_db, "linewidth", 2);
  label_azimuth ("ILD round the horizon", "left ear louder (dB)");
  legend ([{"whole band"}, ostrsplit(sprintf ("%d Hz,", horizon.octaves_hz), ",", true)], "location", "northeast");
  panel (3, 1);
  draw_median_plane (table);
  panel (3, 2);
  draw_mean_response (bands_hz, levels_db);
endfunction

function panel (row, column)
  axes ("position", [0.07 + 0.495 * (column - 1), 1.05 - row / 3, 0.41, 0.245], "fontsize", 12, "box", "on");
  hold on;
endfunction

function label_azimuth (heading, vertical)
  title (heading);
  xlabel ("azimuth (degrees, positive to the left)");
  ylabel (vertical);
  set (gca, "xlim", [-180, 180], "xtick", -180:45:180, "xdir", "reverse");
  grid on;
endfunction

function label_map (heading)
  label_azimuth (heading, "elevation (degrees)");
  set (gca, "ylim", [-95, 95], "ytick", -90:30:90);
  grid off;
endfunction

function draw_triangulation (table)
  edges = unique (sort ([table.triangles(:), circshift(table.triangles, 1, 2)(:)], 2), "rows");
  azimuths = table.azimuth_deg(edges);
  elevations = table.elevation_deg(edges);
  ## A pole has every azimuth, and an edge across the back shows at both sides.
  at_pole = abs (elevations) > 89.99;
  azimuths(at_pole) = fliplr (azimuths)(at_pole);
  turns = 360 * round (diff (azimuths, 1, 2) / 360);
  azimuths(:, 2) -= turns;
  azimuths = [azimuths; azimuths(turns != 0, :) + turns(turns != 0)];
  elevations = [elevations; elevations(turns != 0, :)];
  gaps = NaN (rows (azimuths), 1);
  plot ([azimuths, gaps]'(:), [elevations, gaps]'(:), "color", [0.75, 0.75, 0.75]);

  draw_dots (table, ! table.filled, [0, 0.35, 0.7], 0.6);
  plot (table.azimuth_deg(table.filled), table.elevation_deg(table.filled), "x", "color", [0.9, 0.3, 0],
        "markersize", 5, "linewidth", 2);
  label_map ("Triangulation: measured (dots) and filled-in (crosses)");
endfunction

function draw_dots (table, chosen, colour, scale)
  size_pt = scale * min (max (140 / sqrt (numel (chosen)), 1.5), 9);
  plot (table.azimuth_deg(chosen), table.elevation_deg(chosen), "o", "markersize", size_pt, "color", colour,
        "markerfacecolor", colour);
endfunction

## One plot for each colour, the worst last: scatter is slow with gnuplot.
function draw_errors (table, outliers)
  colours = viridis (16);
  top_db = max (3, ceil (max ([table.error_db, 0])));
  shades = min (floor (table.error_db / top_db * rows (colours)) + 1, rows (colours));
  shades(isnan (table.error_db)) = 0;
  for shade = setdiff (shades, 0)
    draw_dots (table, shades == shade, colours(shade, :), 1);
  endfor
  plot (table.azimuth_deg(outliers), table.elevation_deg(outliers), "ro", "markersize", 14, "linewidth", 2);
  label_map ("Leave-one-out error (dB)");
  add_scale (colours, [0, top_db]);
endfunction

function draw_median_plane (table)
  angles_deg = -90:2:270;
  [spectra, frequencies_hz] = table_spectra (table, to_vectors (zeros (size (angles_deg)), angles_deg));
  shown = frequencies_hz <= 18000;
  levels_db = 20 * log10 (abs (squeeze (spectra(shown, 1, :))) + realmin);
  range_db = 5 * ceil (max (levels_db(:)) / 5) + [-35, 0];
  imagesc (frequencies_hz(shown) / 1000, angles_deg, levels_db', range_db);
  axis ([0, max(frequencies_hz(shown)) / 1000, -90, 270]);
  set (gca, "ydir", "normal", "ytick", -90:90:270, "yticklabel", {"below", "front", "above", "back", "below"});
  title ("Left ear up the median plane (dB)");
  xlabel ("frequency (kHz)");
  add_scale (viridis (64), range_db);
endfunction

## Drawn as an image of its own, because colorbar lands in the wrong place with gnuplot.
function add_scale (colours, limits)
  colormap (gca, colours);
  place = get (gca, "position") - [0, 0, 0.025, 0];
  set (gca, "position", place);
  axes ("position", [place(1) + place(3) + 0.008, place(2), 0.012, place(4)]);
  levels = linspace (limits(1), limits(2), 128)';
  imagesc ([0, 1], levels, [levels, levels], limits);
  colormap (gca, colours);
  set (gca, "ydir", "normal", "xtick", [], "yaxislocation", "right", "ylim", limits, "fontsize", 12);
endfunction

function draw_mean_response (bands_hz, levels_db)
  plot (bands_hz, levels_db, "-o", "linewidth", 2, "markersize", 3);
  reach_db = max (3, ceil (max (abs (levels_db))));
  set (gca, "xscale", "log", "xlim", [40, 20000], "ylim", [-reach_db, reach_db],
       "xtick", [50, 100, 200, 500, 1000, 2000, 5000, 10000], "xminortick", "off",
       "xticklabel", {"50", "100", "200", "500", "1k", "2k", "5k", "10k"});
  title ("Mean response over all directions, in third octaves");
  xlabel ("frequency (Hz)");
  ylabel ("level (dB)");
  grid on;
  set (gca, "xminorgrid", "off");
endfunction
