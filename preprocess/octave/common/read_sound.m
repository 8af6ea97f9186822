## Reads a sound file as frames x channels. Its length is checked before its samples are read.
## `name` is what messages call the file.
function [samples, rate_hz] = read_sound (path, name, max_frames)
  try
    frames = audioinfo (path).TotalSamples;
  catch
    refuse ("%s is not a sound file, or it is damaged", name);
  end_try_catch
  if (frames == 0)
    refuse ("%s holds no samples", name);
  elseif (frames > max_frames)
    refuse ("%s is %d samples long; the limit is %d", name, frames, max_frames);
  endif
  [samples, rate_hz] = audioread (path);
  if (! all (isfinite (samples(:))))
    refuse ("%s holds samples that are not numbers (NaN or infinity)", name);
  endif
endfunction
