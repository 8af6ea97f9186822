## Sets the hall beside two measured rooms, prints the figures of docs/figures.md, and draws their
## plot. Run it with `make hall_figures`, which needs the test data.
1;

## Ears through octaves with a Butterworth band-pass's magnitude, from `low_hz` to `high_hz`.
function ears = band_of (ears, rate_hz, low_hz, high_hz)
  count = 2 * rows (ears);
  hz = abs ([0:count / 2, 1 - count / 2:-1]') * rate_hz / count;
  detuning = (hz .^ 2 - low_hz * high_hz) ./ (hz * (high_hz - low_hz));
  ears = real (ifft (fft (ears, count) ./ sqrt (1 + detuning .^ 6)))(1:end / 2, :);
endfunction

## T20, since the measurements' noise is too near for T30.
function time_s = decay_s (ears, rate_hz, centre_hz)
  powers = sumsq (band_of (ears, rate_hz, centre_hz / sqrt (2), centre_hz * sqrt (2)), 2);
  curve_db = 10 * log10 (flipud (cumsum (flipud (powers))) / sum (powers));
  frames = find (curve_db < -5 & curve_db > -25);
  time_s = -60 / polyfit (frames / rate_hz, curve_db(frames), 1)(1);
endfunction

## C50, direct to reverberant (the first 2.5 ms) and IACC, in the octaves from 500 Hz to 2 kHz.
function measures = measures_of (ears, rate_hz)
  onset = find (max (abs (ears), [], 2) > max (abs (ears(:))) / 4, 1);
  ears = band_of ([zeros(rate_hz / 100, 2); ears], rate_hz, 354, 2828);
  powers = sumsq (ears, 2);
  split = @(ms) onset + round ((10 + ms) * rate_hz / 1000);
  ratio_db = @(ms) 10 * log10 (sum (powers(1:split (ms))) / sum (powers(split (ms) + 1:end)));
  products = arrayfun (@(lag) ears(:, 1)' * circshift (ears(:, 2), lag), -rate_hz / 1000:rate_hz / 1000);
  measures = [ratio_db(50), ratio_db(2.5), max(abs (products)) / sqrt(prod (sumsq (ears)))];
endfunction

function ears = rendered (options, rate_hz)
  in = [tempname() ".wav"];
  out = [tempname() ".wav"];
  audiowrite (in, [0.125; zeros(99, 1)], rate_hz, "BitsPerSample", 32);
  status = system (sprintf ("build/bin/orz render '%s' '%s' %s", in, out, options));
  delete (in);
  assert (status, 0);
  ears = audioread (out);
  delete (out);
endfunction

## The places are not given with the data, so the source and the head lie either side of the room's middle.
function room = compared (room, folder)
  for index = 1:numel (room.distances_m)
    [ears, rate_hz] = audioread (fullfile (folder, sprintf ("%s_%d.wav", room.name, index)));
    room.measured(index, :) = measures_of (ears, rate_hz);
    decays_s(index, :) = arrayfun (@(hz) decay_s (ears, rate_hz, hz), [1000, 125, 8000]);
  endfor
  hall = sprintf ("--hall %g %g %g --decay %.2f %.2f %.2f", room.size_m, median (decays_s));
  printf ("%s: %s\nmetres; C50, D/R, IACC: measured, then orz\n", room.name, hall);
  for index = 1:numel (room.distances_m)
    half_m = room.distances_m(index) / 2;
    places = sprintf (" --xyz %g 0.3 0 --listener %g 0.3 0", half_m, -half_m);
    room.played(index, :) = measures_of (rendered ([hall places], rate_hz), rate_hz);
    printf ("%5.2f;  %5.1f %5.1f;  %5.1f %5.1f;  %.2f %.2f\n", 2 * half_m,
            [room.measured(index, :); room.played(index, :)]);
  endfor
endfunction

function draw_rooms (office, meeting)
  titles = {"Clarity, C50 (dB)", "Direct to reverberant (dB)", "Interaural correlation"};
  ranges = [0, 30; -15, 15; 0, 1];
  for measure = 1:3
    axes ("position", [measure / 3 - 0.28, 0.13, 0.265, 0.78]);
    plot (office.distances_m, office.measured(:, measure), "b-o",
          office.distances_m, office.played(:, measure), "b--x",
          meeting.distances_m, meeting.measured(:, measure), "r-o",
          meeting.distances_m, meeting.played(:, measure), "r--x");
    axis ([0.8, 3.2, ranges(measure, :)]);
    grid on;
    title (titles{measure});
    xlabel ("Distance (m)");
    if (measure == 1)
      legend ("Office", "orz", "Meeting room", "orz", "location", "north");
    endif
  endfor
endfunction

addpath ("preprocess/octave/common");
folder = fullfile (getenv ("ORZ_DATA"), "brir", "air");
if (! isfolder (folder))
  error ("no test data: set ORZ_DATA");
endif
office = compared (struct ("name", "office", "size_m", [6.4, 5, 2.9], "distances_m", 1:3), folder);
meeting = compared (struct ("name", "meeting", "size_m", [8, 5, 3.1],
                            "distances_m", [1.45, 1.7, 1.9, 2.25, 2.8]), folder);
draw_png ("docs/images/hall-aachen.png", 960, 380, @() draw_rooms (office, meeting));
