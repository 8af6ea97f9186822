## Refuses a set that is empty or past the limits. Readers call it before they read the samples.
function check_size (directions, taps, rate_hz, limits)
  if (directions == 0 || taps == 0)
    refuse ("it holds no responses");
  elseif (directions > limits.directions)
    refuse ("it has %d directions; the limit is %d", directions, limits.directions);
  elseif (taps > limits.taps)
    refuse ("its responses are %d samples long; the limit is %d%s", taps, limits.taps, advice_on_rooms ());
  elseif (directions * taps * 2 * sizeof (single (0)) > limits.bytes)
    refuse ("%d directions of %d samples unpack to more than the limit of %g GiB", directions, taps,
            limits.bytes / 2^30);
  elseif (! (rate_hz >= limits.lowest_rate_hz && rate_hz <= limits.highest_rate_hz))
    refuse ("its sample rate is %g Hz; it must be from %d to %d Hz", rate_hz, limits.lowest_rate_hz,
            limits.highest_rate_hz);
  endif
endfunction
