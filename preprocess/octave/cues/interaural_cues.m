## Level and time differences, positive when the left ear is the louder or earlier, for rows of taps at 44.1 kHz.
## The phase is unwrapped round each direction's broadband delay, so that one notch cannot shift all bins above it.
function [ild_db, itd_s] = interaural_cues (left, right, lateral_rad, bins_hz)
  omega = 2 * pi * bins_hz;
  transform = exp (-1i * (0:columns (left) - 1)' / 44100 * omega);
  ratio = (left * transform) ./ (right * transform);
  ild_db = 20 * log10 (abs (ratio));

  lags_s = (-1000:4:1000) * 1e-6;
  low = bins_hz < 5000;
  correlation = real (sign (ratio(:, low)) * exp (-1i * omega(low)' * lags_s));
  sphere_s = 260e-6 * (lateral_rad + sin (lateral_rad));
  correlation(abs (lags_s - sphere_s) > 200e-6) = -Inf;
  [~, best] = max (correlation, [], 2);
  broadband_s = lags_s(best)(:);
  itd_s = broadband_s + angle (ratio .* exp (-1i * broadband_s * omega)) ./ omega;
endfunction
