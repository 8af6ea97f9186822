## SoundScape Renderer's sound file: a left and a right channel for each of evenly spaced azimuths,
## anticlockwise from the front.
function hrtfs = read_ssr (source, limits)
  [samples, rate_hz] = read_sound (source.path, "it", limits.taps);
  count = columns (samples) / 2;
  if (count < 2 || count != fix (count))
    refuse (["it has %d channel(s), and a SoundScape Renderer file has a left and a right one for each of several ", ...
             "azimuths. List single measurements in a CSV with the columns azimuth, elevation and file"],
            columns (samples));
  endif
  check_size (count, rows (samples), rate_hz, limits);
  hrtfs = make_set (reshape (samples, [], 2, count), rate_hz, (0:count - 1) * 360 / count, 0, 0, "");
endfunction
