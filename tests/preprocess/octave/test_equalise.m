## Equalisation, bass extension and headphones, on a head known by formula.

%!function pulse = loudspeaker ()
%!  ## Wired in reverse, 24 dB an octave down below 150 Hz, with a resonance at 3 kHz.
%!  pulse = -eye (900, 1);
%!  pole = exp (-2 * pi * 150 / 48000);
%!  pulse = filter (poly ([1, 1, 1, 1]), poly (pole * [1, 1, 1, 1]), pulse);
%!  pair = exp ([1i, -1i] * 2 * pi * 3000 / 48000);
%!  pulse = filter (real (poly (0.7 * pair)), real (poly (0.93 * pair)), pulse);
%!endfunction

%!function levels_db = mean_db (hrtfs, frequencies_hz)
%!  levels_db = 10 * log10 (mean (abs (respond (hrtfs, frequencies_hz)(:, :)) .^ 2, 2));
%!endfunction

%!function headphones = headphones_with (samples, invert)
%!  audiowrite ("headphones.wav", samples, 48000, "BitsPerSample", 32);
%!  headphones = struct ("files", struct ("path", "headphones.wav", "name", "phones"), "invert", invert,
%!                       "max_frames", 1000);
%!endfunction

%!shared measured, equalised, probes_hz
%! measured = toy_set (-60:40:60, loudspeaker ());
%! equalised = equalise (measured, 128 / 48000, false, []);
%! probes_hz = 50 * 2 .^ (0:0.5:8);

%!test
%! assert (range (mean_db (measured, probes_hz)) > 30);
%! assert (range (mean_db (equalised, probes_hz(probes_hz > 300))) < 0.5);
%! assert (range (mean_db (equalised, probes_hz)) < 1);
%! assert (rows (equalised.responses), 128);

%!test # level and phase between the ears stay, above the bass
%! above_hz = probes_hz(probes_hz > 1000);
%! between = @(hrtfs) diff (log (abs (respond (hrtfs, above_hz))), 1, 2) * 20 / log (10);
%! assert (between (equalised), between (measured), 0.6);
%! ratio = @(hrtfs) respond (hrtfs, 2000)(1, 1, :)(:) ./ respond (hrtfs, 2000)(1, 2, :)(:);
%! assert (max (abs (angle (ratio (equalised) ./ ratio (measured)))) / (2 * pi * 2000) < 5e-6);

%!test # in the deep bass the ears differ as on a rigid sphere: by 26 dB times radius over distance, at the side
%! bass = abs (respond (equalised, 50));
%! leftness = to_vectors (measured.azimuth_deg, measured.elevation_deg)(2, :);
%! assert (20 * log10 (bass(1, 1, :) ./ bass(1, 2, :))(:)', 2.28 * leftness, 0.2);

%!assert (all (sum (equalised.responses, 1)(:) > 0))

%!test # keeping the colour still extends the bass
%! kept = mean_db (equalise (measured, 0.0058, true, []), [50, 400, 3000]);
%! original = mean_db (measured, [50, 400, 3000]);
%! assert (kept(3) - kept(2), original(3) - original(2), 1);
%! assert (kept(1), kept(2), 2.5);

%!test # a reflection after the window leaves no comb
%! echoed = equalise (toy_set (0, [1; zeros(299, 1); 0.5]), 0.0058, false, []);
%! assert (range (mean_db (echoed, 1000:20:2000)) < 1);

%!test # each ear gets its own headphone correction, in either sense
%! response = [0.5, 0.5; 0.25, 0; 0, 0];
%! tilt_db = diff (20 * log10 (abs (0.5 + 0.25 * exp (-2i * pi * [1000, 12000] / 48000))));
%! plain = toy_set (0);
%! for invert = [true, false]
%!   change = respond (filter_for_headphones (plain, headphones_with (response, invert)), [1000, 12000]) ...
%!            ./ respond (plain, [1000, 12000]);
%!   assert (diff (20 * log10 (abs (change(:, :, 1)))), [merge(invert, -1, 1) * tilt_db, 0], 0.1);
%! endfor

%!test
%! headphones = headphones_with (loudspeaker () / 4, true);
%! assert (index (evalc ("equalise (measured, 0.0058, false, headphones);"), "--keep-colour") > 0);
%! assert (range (mean_db (equalise (measured, 0.0058, true, headphones), probes_hz(probes_hz > 500))) < 1.5);

%!error <silent channel> headphone_filter (headphones_with ([0.5, 0; 0, 0; 0, 0], true), (0:8)' * 3000)
