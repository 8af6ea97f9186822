## Fits the cue model by least squares to job.subjects. With r/c = 0.0875 / 343 s and x the lateral angle:
##   ILD = alpha sin (x) and ITD = beta sin (x) r/c, as published, fitted to the frontal directions;
##   ITD = (sine sin (x) + arc x) r/c, fitted to the front and to the back, for the robust localiser.
function result = fit_cues (job)
  head_s = 0.0875 / 343;
  lateral_rad = -deg2rad ([-80, -65, -55, -45:5:45, 55, 65, 80]');
  front = 1:25;
  back = 26:50;
  ## CIPIC's 200 taps say nothing sound of the bass: below 200 Hz the far ear comes out the louder.
  bins_hz = (6:464) * 44100 / 1024;
  rows_hz = round (1000 * 2 .^ ((-12:26) / 6));

  people = numel (job.subjects);
  show_progress ("Measuring the cues of %d people", people);
  [ild_db, itd_s] = deal (zeros (50, numel (bins_hz), people));
  for person = 1:people
    [left, right] = read_cipic_ring (job.subjects(person));
    [ild_db(:, :, person), itd_s(:, :, person)] = interaural_cues (left, right, [lateral_rad; lateral_rad], bins_hz);
  endfor

  ## Everybody has the same directions, so the fit to the mean is the fit to all.
  sine = sin (lateral_rad);
  mean_itd = mean (itd_s, 3) / head_s;
  curves = [sine \ mean(ild_db(front, :, :), 3);
            sine \ mean_itd(front, :);
            [sine, lateral_rad] \ mean_itd(front, :);
            [sine, lateral_rad] \ mean_itd(back, :)];
  table = band_means (curves, bins_hz, rows_hz);

  model = interp1 (rows_hz, table', bins_hz)';
  result.rows = [rows_hz; table]';
  result.ild_error_db = mean (abs (ild_db(front, :, :) - sine * model(1, :))(:));
  result.itd_error_ms = 1000 * mean (abs (itd_s(front, :, :) - head_s * sine * model(2, :))(:));

  if (! isempty (job.plot))
    own_fit = @(cues) band_means (squeeze (sum (sine .* cues(front, :, :), 1))(:, :)' / sumsq (sine), bins_hz, rows_hz);
    draw_png (job.plot, 1000, 400, @() draw_cues (rows_hz, table, own_fit (ild_db), own_fit (itd_s / head_s)));
  endif
endfunction

## Each row of curves, averaged over a sixth of an octave round each centre, or at least the nearest bin.
function means = band_means (curves, bins_hz, centres_hz)
  octaves = abs (log2 (bins_hz' ./ centres_hz));
  inside = octaves <= max (1 / 12, min (octaves));
  means = reshape (curves, [], numel (bins_hz)) * (inside ./ sum (inside));
endfunction
