## The steps that tidy a set and fill its hole.

%!test # the filling carries on the head's cues, and leaves the measurements alone
%! measured = toy_set (-40:20:80);
%! whole = fill_below (measured);
%! assert (select_directions (whole, ! whole.filled), measured);
%! added = select_directions (whole, whole.filled);
%! assert (min (added.elevation_deg), -90, 1e-6);
%! assert (max (added.elevation_deg) < -45);
%! leftness = to_vectors (added.azimuth_deg, added.elevation_deg)(2, :);
%! spectra = respond (added, [500, 10000]);
%! assert (1e6 * angle (spectra(1, 1, :) ./ spectra(1, 2, :))(:)' / (2 * pi * 500), 32e6 / 48000 * leftness, 50);
%! assert (20 * log10 (abs (squeeze (spectra(2, :, :)))), [4; -4] * leftness, 0.5);

%!assert (! any (fill_below (toy_set (0)).filled))
%!assert (! any (fill_below (toy_set (-80:40:80)).filled))

%!test # of two shells the one nearer 1 m stays
%! hrtfs = select_directions (toy_set (0), [1:18, 1:18]);
%! hrtfs.distance_m = repelem ([0.5, 1.2], 18);
%! hrtfs.responses(:, :, 1:18) = 1;
%! kept = keep_one_distance (hrtfs);
%! assert (kept.responses, toy_set (0).responses);
%! assert (kept.distance_m, 1.2 * ones (1, 18));

%!test # a take from a little farther off is brought to the others' level
%! hrtfs = toy_set (0);
%! hrtfs.distance_m(3) = 1.25;
%! hrtfs.responses(:, :, 3) /= 1.25;
%! assert (keep_one_distance (hrtfs).responses, toy_set (0).responses, 1e-6);
%! hrtfs.responses = toy_set (0).responses;
%! assert (keep_one_distance (hrtfs).responses, hrtfs.responses);

%!test
%! even = uneven = toy_set (0);
%! assert (remove_uneven_latency (even), even);
%! uneven.responses(:, :, 5) = circshift (uneven.responses(:, :, 5), 200);
%! mended = remove_uneven_latency (uneven);
%! assert (mended.delays, [-200; -200] * (1:18 == 5), 1);
%! uneven.delays += 30 * (1:18);
%! assert (range ((remove_uneven_latency (uneven).delays - mended.delays)(:)) <= 2);

%!test
%! hrtfs = toy_set (0);
%! hrtfs.responses(:, 2, 4) = 0;
%! assert (drop_silent (hrtfs).azimuth_deg, setdiff (0:20:340, 60));

%!test # dense regions do not outweigh sparse ones
%! [chosen, areas] = sample_sphere ([to_vectors(0:359, 45), to_vectors(0:90:270, -45)]);
%! assert (sum (areas(chosen > 360)), 0.5, 0.05);

%!error <azimuth 30, elevation 0 holds samples that are not numbers> make_set ([1, NaN], 48000, 30, 0, 1, "")
