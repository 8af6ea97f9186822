## The table's power over the sphere and both ears in third octaves from 50 Hz, in dB about its mean.
function [bands_hz, levels_db] = mean_response (table)
  [chosen, areas] = sample_sphere (table.vectors);
  bands_hz = 1000 * 2 .^ ((-13:12)' / 3);
  bands_hz = bands_hz(bands_hz * 2^(1 / 6) < table.rate_hz / 2);
  probes_hz = bands_hz' .* 2 .^ ((-7:2:7)' / 48);
  fourier = exp (-2i * pi * probes_hz(:) * (0:rows (table.responses) - 1) / table.rate_hz);
  power = abs (fourier * double (table.responses(:, :, chosen)(:, :))) .^ 2 * repelem (areas, 2, 1);
  levels_db = 10 * log10 (mean (reshape (power, size (probes_hz)), 1)' + realmin);
  levels_db -= mean (levels_db(bands_hz >= 190 & bands_hz < 14000));
endfunction
