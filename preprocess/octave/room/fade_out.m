## Fades the last frames of each column along half a Hann window.
function samples = fade_out (samples, frames)
  frames = min (frames, rows (samples));
  samples(end - frames + 1:end, :) .*= cos (pi / 2 * (1:frames)' / (frames + 1)) .^ 2;
endfunction
