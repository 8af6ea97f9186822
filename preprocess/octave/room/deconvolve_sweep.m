## The impulse response behind each column of a recording. It starts numel (sweep) frames before the recording does,
## so that nothing wraps round: what a loudspeaker distorts comes out before the response itself.
function responses = deconvolve_sweep (recording, sweep)
  frames = rows (recording) + numel (sweep);
  points = 2 ^ nextpow2 (frames);
  spectrum = fft (sweep, points);
  ## Weighted by frequency, a logarithmic sweep's power is level within its band. Outside, there is only noise.
  power = abs (spectrum) .^ 2;
  level = power .* min (0:points - 1, points:-1:1)';
  level /= max (level);
  inverse = conj (spectrum) ./ max (power, realmin) .* level .^ 2 ./ (level .^ 2 + 0.01 ^ 2);

  responses = zeros (frames, columns (recording), "single");
  lags = [points - numel(sweep) + 1:points, 1:rows(recording)];
  for channel = 1:columns (recording)
    responses(:, channel) = real (ifft (fft (recording(:, channel), points) .* inverse))(lags);
  endfor
endfunction
