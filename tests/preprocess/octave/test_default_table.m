## hrtf_db/kemar.orz against MIT's measurements.

%!function levels_db = band_levels_db (hrtfs, centres_hz, octaves)
%!  probes_hz = centres_hz(:)' .* 2 .^ (octaves * (-2:2)' / 5);
%!  power = abs (respond (hrtfs, probes_hz)(:, :)) .^ 2;
%!  levels_db = 10 * log10 (squeeze (mean (reshape (power, 5, numel (centres_hz), []), 1)));
%!endfunction

%!shared table, measured, original
%! command = '"$ORZ_BIN" table "$ORZ_SOURCE/../../hrtf_db/kemar.orz" -o copy.orz --analysis table.json';
%! assert (system (command, true), 0);
%! table = read_analysis ("table.json");
%! limits = struct ("directions", 710, "taps", 512, "bytes", 2^30, "lowest_rate_hz", 44100, "highest_rate_hz", 44100);
%! source = struct ("path", "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa", "credits", struct ());
%! original = read_sofa (source, limits);
%! measured = select_directions (table, nearest_direction (table.vectors,
%!                                                         to_vectors (original.azimuth_deg, original.elevation_deg)));

%!assert ([rows(table.responses), nnz(! table.filled), min(table.elevation_deg)], [128, 710, -90], 1e-6)

%!test # flat from 50 Hz to 14 kHz, with the filled-in directions and without
%! for hrtfs = {table, measured}
%!   levels_db = 10 * log10 (mean (10 .^ (band_levels_db (hrtfs{1}, 1000 * 2 .^ ((-13:11) / 3), 1 / 3) / 10), 2));
%!   printf ("mean response %+.2f to %+.2f dB\n", min (levels_db), max (levels_db));
%!   assert (max (abs (levels_db)) < 0.55);
%! endfor

%!test # the ITD is the measured one. The measure depends on the colour, so both sets are whitened.
%! frequencies_hz = (200:25:1500)';
%! whiten = @(spectra) spectra ./ sqrt (mean (abs (spectra(:, :)) .^ 2, 2));
%! itd_us = @(hrtfs) 1e6 * interaural_delay_s (whiten (respond (hrtfs, frequencies_hz)), frequencies_hz);
%! errors_us = abs (itd_us (measured) - itd_us (original));
%! printf ("ITD error: mean %.1f, worst %.0f microseconds\n", mean (errors_us), max (errors_us));
%! assert (mean (errors_us) < 1.6 && max (errors_us) < 16);

%!test # what differs between directions is as measured
%! centres_hz = 200 * 2 .^ ((0:37) / 6);
%! change_db = band_levels_db (measured, centres_hz, 1 / 6) - band_levels_db (original, centres_hz, 1 / 6);
%! error_db = mean (sqrt (meansq (change_db - mean (change_db, 2), 1)));
%! printf ("spectral error %.2f dB\n", error_db);
%! assert (error_db < 0.47);
