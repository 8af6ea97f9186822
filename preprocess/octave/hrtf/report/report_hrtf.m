## Draws the picture for `orz table --analysis`, and returns the figures for the summary.
function figures = report_hrtf (job)
  table = read_analysis (job.analysis);
  horizon = horizon_cues (table);
  [bands_hz, levels_db] = mean_response (table);
  outliers = find_outliers (table);
  draw_png (job.picture, 1400, 1300, @() draw_report (table, horizon, bands_hz, levels_db, outliers));

  judged = bands_hz < 14000;
  errors_db = table.error_db(! isnan (table.error_db));
  figures = struct ("measured", nnz (! table.filled), "filled", nnz (table.filled),
                    "triangles", rows (table.triangles), "taps", rows (table.responses), "rate_hz", table.rate_hz,
                    "lowest_db", min (levels_db(judged)), "highest_db", max (levels_db(judged)),
                    "top_hz", min (14000, round (bands_hz(end) * 2^(1 / 6) / 100) * 100),
                    "itd_us", max (abs (horizon.itd_us)), "ild_db", max (abs (horizon.ild_db(:, 1))));
  if (! isempty (errors_db))
    figures.median_error_db = median (errors_db);
    figures.worst_error_db = max (errors_db);
  endif
  figures.outliers = arrayfun (@(k) struct ("azimuth_deg", round (10 * table.azimuth_deg(k)) / 10 + 0,
                                            "elevation_deg", round (10 * table.elevation_deg(k)) / 10 + 0,
                                            "error_db", table.error_db(k)), outliers, "UniformOutput", false);
endfunction
