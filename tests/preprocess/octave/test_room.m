## Measuring a room: sweeps are played through known responses, which must come back.

%!function [job, sweep] = job_for (rate_hz)
%!  write_sweep (struct ("path", "sweep.wav", "rate_hz", rate_hz, "length_s", 3, "silence_s", 1.5, "from_hz", 20,
%!                       "to_hz", min (22000, 0.49 * rate_hz), "level_db", -6));
%!  sweep = audioread ("sweep.wav");
%!  limits = struct ("positions", 100, "channels", 16, "length_s", 20, "recording_frames", 2^25, "samples", 1e8);
%!  job = struct ("sweep", struct ("path", "sweep.wav", "name", "sweep.wav"), "limits", limits, "length_s", [],
%!                "timing", struct ("loopback", [], "source_m", [], "celsius", 20), "takes", []);
%!endfunction

%!function job = record (job, sweep, rate_hz, response, position_m, late_frames)
%!  ## The loudspeaker adds 2.5 % of second harmonic and 1 % of third; the noise is 50 dB under the recording.
%!  played = [zeros(late_frames, 1); sweep];
%!  ## It distorts at twice the rate, since a real one makes no aliases.
%!  points = 2 ^ 19;
%!  fine = real (interpft (postpad (played, points), 2 * points));
%!  spectrum = fft (fine + 0.1 * fine .^ 2 - 0.16 * (fine .^ 3 - 0.1875 * fine));
%!  heard = real (ifft (spectrum(1:points / 2) .* fft (response, points)(1:points / 2, :), points))(1:rows (played), :);
%!  heard += 10 ^ (-50 / 20) * std (heard(:)) * randn (size (heard));
%!  line = numel (job.takes) + 2;
%!  name = sprintf ("take-%d.wav", line);
%!  write_float_wav (name, [heard, played(:, ! isempty (job.timing.loopback))], rate_hz);
%!  microphone = struct ("position_m", position_m, "channel", [], "line", line);
%!  job.takes = [job.takes, struct("path", name, "name", name, "microphones", microphone)];
%!endfunction

%!function error_db = error_in_band (recovered, truth, rate_hz)
%!  points = 2 ^ 17;
%!  band = round (points * 50 / rate_hz):round (points * min (16000, 0.4 * rate_hz) / rate_hz);
%!  expected = fft (truth, points)(band, :);
%!  error_db = 10 * log10 (sumsq ((fft (double (recovered), points)(band, :) - expected)(:)) / sumsq (expected(:)));
%!endfunction

%!function response = toy_response (rate_hz, arrival, decay_s)
%!  time_s = (0:rate_hz - 1)' / rate_hz;
%!  response = 0.01 * randn (rate_hz, 1) .* 10 .^ (-3 * time_s / decay_s) .* (time_s > arrival / rate_hz + 0.003);
%!  response(arrival + 1) = 0.5;
%!endfunction

%!function folder = data_folder ()
%!  folder = getenv ("ORZ_DATA");
%!  if (isempty (folder))
%!    folder = fullfile (getenv ("ORZ_TESTS"), "../../../../shared/data");
%!  endif
%!endfunction

%!testif ; isfolder (data_folder ())
%! randn ("state", 1);
%! [job, sweep] = job_for (48000);
%! job.timing.loopback = 2;
%! truth = audioread (fullfile (data_folder (), "rir/polimi_line/rir_source_1.wav"))(:, [1, 12, 32]);
%! for index = 1:3
%!   job = record (job, sweep, 48000, truth(:, index), [0; index; 0], 7777 * index);
%! endfor
%! room = recover_room (job);
%! errors_db = arrayfun (@(index) error_in_band (room.responses{index}, truth(:, index), 48000), 1:3);
%! printf ("figure: polimi responses recovered, worst, dB: %.1f\n", max (errors_db));
%! assert (errors_db < -37);

%!testif ; isfolder (data_folder ())
%! randn ("state", 1);
%! [job, sweep] = job_for (48000);
%! job.timing.loopback = 3;
%! truth = audioread (fullfile (data_folder (), "brir/air/office_2.wav"));
%! room = recover_room (record (job, sweep, 48000, truth, [0; 0; 0], 123));
%! error_db = error_in_band (room.responses{1}, truth, 48000);
%! printf ("figure: binaural office recovered, dB: %.1f\n", error_db);
%! assert (error_db < -51);

%!test # by geometry; the noise is trimmed, and the decay is not
%! randn ("state", 2);
%! [job, sweep] = job_for (16000);
%! job.timing.source_m = [0; 0; 1];
%! for arrival = [40, 130]
%!   truth{arrival} = toy_response (16000, arrival, 0.4);
%!   job = record (job, sweep, 16000, truth{arrival}, [arrival / 16000 * 343.2; 0; 1], 100 * arrival);
%! endfor
%! room = recover_room (job);
%! assert (error_in_band (room.responses{1}, truth{40}, 16000) < -25);
%! assert (error_in_band (room.responses{2}, truth{130}, 16000) < -25);
%! assert (cellfun ("rows", room.responses) / 16000, [0.4, 0.4], 0.12);

%!test # the measures, against their formulas
%! time_s = (0:47999)' / 48000;
%! response = [zeros(300, 1); 0.01 * 10 .^ (-3 * time_s / 0.5) .* (-1) .^ (0:47999)'];
%! response(301) = 1;
%! energy_after = @(start_s) 1e-4 * 48000 * 0.5 / (6 * log (10)) * 10 ^ (-6 * start_s / 0.5);
%! ratio_db = @(start_s) 10 * log10 ((1 + energy_after (0)) / energy_after (start_s) - 1);
%! [c80_db, drr_db, decay_s] = measure_response (response, 48000);
%! assert ([c80_db, drr_db, decay_s], [ratio_db(0.08), ratio_db(0.0025), 0.5], 0.01);
%! randn ("state", 3);
%! noisy = postpad (response, 144000) + 2e-4 * randn (144000, 1);
%! for frames = [144000, 180000] # the second ends in silence
%!   [c80_db, drr_db, decay_s] = measure_response (postpad (noisy, frames), 48000);
%!   assert ([c80_db, drr_db, decay_s], [ratio_db(0.08), ratio_db(0.0025), 0.5], [0.1, 0.1, 0.04]);
%! endfor
%! [c80_db, drr_db, decay_s] = measure_response (zeros (100, 1), 48000);
%! assert (isnan ([c80_db, drr_db, decay_s]));

%!test # a fraction of a frame
%! pulse = @(centre) exp (-((0:999)' - centre) .^ 2 / 18) .* cos ((0:999)' - centre);
%! assert (direct_arrival (pulse (300.4) + 2 * pulse (700), 48000), 300.4, 0.04);
%! assert (frames_from (pulse (300.4), 100.4, 1000), pulse (200), 1e-6);

%!function room = sofa_room (speaker, split, variables)
%!  pkg load netcdf;
%!  file = struct ("path", [tempname("."), ".sofa"], "speaker", speaker, "split", split);
%!  variables(end + 1, :) = {"Data.SamplingRate", "I", 48000};
%!  for row = 1:rows (variables)
%!    [name, letters, values] = variables{row, :};
%!    sizes = [num2cell(letters); num2cell(size (values, 1:numel (letters)))];
%!    nccreate (file.path, name, "Dimensions", sizes(:)', "Format", "netcdf4");
%!    ncwrite (file.path, name, values);
%!  endfor
%!  room = read_sofa_room (file, struct ("positions", 100, "channels", 16, "samples", 1e6));
%!endfunction

%!test # two sources, two positions, and at one of them two views
%! responses = reshape (1:40, 4, 2, 5);
%! room = sofa_room (2, false, {"Data.IR", "NRM", responses; "Data.Delay", "RI", [0; 1];
%!                              "SourcePosition", "CM", [9, 9, 5, 5, 5; zeros(2, 5)];
%!                              "ListenerPosition", "CM", [0, 1, 0, 1, 1; 2 * ones(2, 5)];
%!                              "ListenerView", "CM", [1, 1, 1, 0, 1; 0, 0, 0, 1, 0; zeros(1, 5)]});
%! assert (room.positions_m, [0, 1; 2, 2; 2, 2]);
%! assert (room.responses{2}, single ([33, 34, 35, 36, 0; 0, 37, 38, 39, 40]'));

%!test # emitters, in either order of dimensions
%! responses = reshape (1:48, 4, 3, 2, 2);
%! listeners = {"ListenerPosition", "CM", [0, 1; 0, 0; 0, 0]; "SourcePosition", "CI", [3; 0; 0]};
%! expected = single (squeeze (responses(:, 3, :, 2)));
%! assert (sofa_room (3, false, [{"Data.IR", "NERM", responses}; listeners]).responses{2}, expected);
%! assert (sofa_room (3, false, [{"Data.IR", "ENRM", permute(responses, [2, 1, 3, 4])}; listeners]).responses{2}, expected);

%!test # an array that faces along y
%! room = sofa_room ([], true, {"Data.IR", "NRM", [1, 2; 3, 4]; "ListenerPosition", "CI", [5; 5; 1];
%!                              "ListenerView", "CI", [0; 1; 0]; "ReceiverPosition", "ICR", cat(3, [1, 0, 0], [2, 0, 0])});
%! assert (room.positions_m, [5, 5; 6, 7; 1, 1], 1e-9);
%! assert (room.responses, {single([1; 3]), single([2; 4])});

%!error <17 receivers> sofa_room ([], false, {"Data.IR", "NRM", ones(2, 17)})
%!error <from 1 to 1> sofa_room (2, false, {"Data.IR", "NRM", ones(2, 2)})
%!error <no impulse responses> sofa_room ([], false, {"Data.Real", "NRM", ones(2, 2)})
