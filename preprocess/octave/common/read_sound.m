## Reads a sound file as frames x channels. Its length is checked before its samples are read.
## `name` is what messages call the file, and `advice` follows the refusal of one that is too long.
function [samples, rate_hz] = read_sound (path, name, max_frames, advice = "")
  try
    frames = audioinfo (path).TotalSamples;
  catch
    refuse ("%s is not a sound file, or it is damaged", name);
  end_try_catch
  if (frames == 0)
    refuse ("%s holds no samples", name);
  elseif (frames > max_frames)
    refuse ("%s is %d samples long; the limit is %d%s", name, frames, max_frames, advice);
  endif
  [samples, rate_hz] = audioread (path);
  if (is_cut_short (path))
    show_warning ("%s is cut short: it is truncated after %g s, before the end that it declares", name, frames / rate_hz);
  endif
  if (! all (isfinite (samples(:))))
    refuse ("%s holds samples that are not numbers (NaN or infinity)", name);
  endif
endfunction

## WAV and AIFF begin with their length. A program that writes to a pipe declares the largest that it can.
function answer = is_cut_short (path)
  file = fopen (path, "rb");
  kind = fread (file, [1, 4], "char=>char");
  bytes = fread (file, 1, "uint32", 0, merge (strcmp (kind, "RIFF"), "ieee-le", "ieee-be"));
  fclose (file);
  is_open_ended = any (floor (bytes / 2^16) == [0x7fff, 0x8000, 0xffff]);
  answer = any (strcmp (kind, {"RIFF", "RIFX", "FORM"})) && bytes > stat (path).size && ! is_open_ended;
endfunction
