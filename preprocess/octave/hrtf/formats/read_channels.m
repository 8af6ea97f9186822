## A sound file whose channels are the ears for several loudspeakers on the horizon. It does not say in which order, so
## unless `source.order` does, the levels at the ears decide:
##   ring     SoundScape Renderer's: left, right for each of evenly spaced azimuths, anticlockwise from the front
##   hesuvi   HeSuVi's 14 channels, or the first 7 of them, which are mirrored
function hrtfs = read_channels (source, limits)
  [samples, rate_hz] = read_sound (source.path, "it", limits.taps, advice_on_rooms ());
  orders = possible_orders (columns (samples));
  if (! isempty (source.order))
    orders = orders(strcmp ({orders.name}, source.order));
  endif
  if (isempty (orders))
    refuse (["it has %d channel(s). SoundScape Renderer's files have a left and a right one for each of several ", ...
             "azimuths, and HeSuVi's 7 or 14. List single measurements in a CSV with the columns azimuth, ", ...
             "elevation and file"], columns (samples));
  endif

  [agreement, best] = max (arrayfun (@(order) agreement_with_a_head (samples, order), orders));
  order = orders(best);
  if (isempty (source.order))
    ## A ring whose levels bear it out is what it seems. All else is a guess worth a warning.
    say = merge (agreement > 0.8 && numel (orders) == 1 && strcmp (order.name, "ring"), @show_progress, @show_warning);
    say ("its %d channels are taken as %s, %s (--order %s)", columns (samples), order.description,
         merge (agreement > 0.8, "as their levels bear out", "though their levels do not bear that out"), order.name);
  endif
  count = numel (order.azimuth_deg);
  check_size (count, rows (samples), rate_hz, limits);
  hrtfs = make_set (reshape (samples(:, order.channels), [], 2, count), rate_hz, order.azimuth_deg, 0, 0, "");
endfunction

## Each with the channels of the left and the right ear, for each of its azimuths.
function orders = possible_orders (channels)
  orders = struct ("name", {}, "description", {}, "azimuth_deg", {}, "channels", {});
  if (channels >= 4 && mod (channels, 2) == 0)
    description = sprintf ("SoundScape Renderer's ring of %d azimuths", channels / 2);
    orders(end + 1) = struct ("name", "ring", "description", description,
                              "azimuth_deg", (0:channels / 2 - 1) * 720 / channels, "channels", 1:channels);
  endif
  if (any (channels == [7, 14]))
    pairs = [1, 2, 3, 4, 5, 6, 7, 14, 9, 8, 11, 10, 13, 12];
    orders(end + 1) = struct ("name", "hesuvi", "description", "HeSuVi's speakers at 0, 30, 90 and 135 degrees",
                              "azimuth_deg", [30, 90, 135, 0, -30, -90, -135], "channels", mod (pairs - 1, channels) + 1);
  endif
endfunction

## Up to 1, where the level difference between the ears goes with the sine of the azimuth.
function agreement = agreement_with_a_head (samples, order)
  left_louder = -diff (reshape (log (sumsq (samples(:, order.channels), 1) + realmin), 2, []), 1, 1);
  leftness = sind (order.azimuth_deg);
  agreement = dot (left_louder, leftness) / (norm (left_louder) * norm (leftness) + realmin);
endfunction
