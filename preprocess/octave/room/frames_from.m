## `count` frames of each column, starting `start` frames in. That may be a fraction, or lie outside.
function part = frames_from (samples, start, count)
  margin = 512;
  whole = round (start);
  wanted = whole + (1 - margin:count + margin)';
  inside = wanted >= 1 & wanted <= rows (samples);
  part = zeros (numel (wanted), columns (samples));
  part(inside, :) = samples(wanted(inside), :);
  if (abs (start - whole) > 1e-3)
    points = 2 ^ nextpow2 (rows (part));
    cycles = [0:points / 2 - 1, -points / 2:-1]' / points;
    part = real (ifft (fft (part, points) .* exp (2i * pi * cycles * (start - whole))));
  endif
  part = part(margin + (1:count), :);
endfunction
