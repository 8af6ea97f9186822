## The table that `orz table --analysis` describes: a set (see make_set) of aligned responses, with
## `vectors`, `triangles` (a row each, from 1) and the leave-one-out `error_db` (NaN where there is none).
function table = read_analysis (path)
  analysis = jsondecode (fileread (path));
  directions = analysis.directions;
  azimuth_deg = 180 - mod (180 - [directions.azimuth_deg], 360);
  table = make_set (permute (analysis.responses, [3, 2, 1]), analysis.rate_hz, azimuth_deg,
                    [directions.elevation_deg], 0, "");
  table.delays = [directions.delay_left_s; directions.delay_right_s] * analysis.rate_hz;
  table.filled = logical ([directions.filled]);
  table.vectors = to_vectors (table.azimuth_deg, table.elevation_deg);
  table.triangles = analysis.triangles + 1;
  table.error_db = cellfun (@(error_db) [error_db, NaN](1), {directions.leave_one_out_db});
endfunction
