## Takes out what all directions share (loudspeaker, microphones, ear canal), extends the bass, and windows each
## response to `window_s`. Both ears get the same filter, so differences between ears and directions stay as measured,
## above the bass.
## With `keep_colour` the shared magnitude is put back above the bass.
function hrtfs = equalise (hrtfs, window_s, keep_colour, headphones)
  show_progress ("Equalising and extending the bass");
  frame = make_frame (window_s, hrtfs.rate_hz);
  onsets = find_onsets (hrtfs);
  warn_of_cut_reverberation (hrtfs, onsets, window_s);
  cut = @(chosen) cut_spectra (hrtfs.responses(:, :, chosen), onsets(:, chosen), frame);

  [sample, areas] = sample_sphere (to_vectors (hrtfs.azimuth_deg, hrtfs.elevation_deg));
  design = design_equaliser (cut (sample), areas, frame);
  design.filter = design.filter .* headphone_filter (headphones, frame.frequencies_hz);
  if (keep_colour)
    design.filter .*= minimum_phase (design.colour);
  else
    warn_of_double_correction (headphones, design.colour, frame.frequencies_hz);
  endif

  count = columns (onsets);
  responses = zeros (rows (frame.window), 2, count, "single");
  for block = in_blocks (count, ceil (2^21 / frame.fft_size))
    responses(:, :, block{1}) = apply_equaliser (cut (block{1}), design, frame);
  endfor
  hrtfs.responses = responses;
  hrtfs.delays += onsets;
  hrtfs = settle_bass (hrtfs, abs (design.filter(1, :)));
endfunction

## As in `orz table`: a head itself has stopped ringing after 10 ms.
function warn_of_cut_reverberation (hrtfs, onsets, window_s)
  powers = hrtfs.responses(:, :) .^ 2;
  late_share = sum (powers((1:rows (powers))' > onsets(:)' + max (window_s, 0.01) * hrtfs.rate_hz)) / sum (powers(:));
  if (late_share > 1e-3)
    show_warning ("its reverberation is cut off after %.0f ms, with %.1f %% of its energy%s",
                  1000 * window_s, 100 * late_share, advice_on_rooms ());
  endif
endfunction

## The shape of `orz table`'s cut, an eighth before the onset, so that its own window changes little.
function frame = make_frame (window_s, rate_hz)
  taps = max (round (window_s * rate_hz), 8);
  frame.lead = min (floor (taps / 8), round (0.001 * rate_hz));
  frame.window = fade_window (taps, floor (frame.lead / 2), round (taps / 4));
  frame.input_window = fade_window (max (2 * taps, round (0.012 * rate_hz)), floor (frame.lead / 2), taps);
  frame.fft_size = 2^nextpow2 (1.9 * rows (frame.input_window));
  frame.rate_hz = rate_hz;
  frame.frequencies_hz = (0:frame.fft_size / 2)' * rate_hz / frame.fft_size;
endfunction

function window = fade_window (taps, rise, fall)
  ramp = @(count) sin (pi / 2 * (1:count)' / (count + 1)) .^ 2;
  window = [ramp(rise); ones(taps - rise - fall, 1); flipud(ramp (fall))];
endfunction

## Spectra of the responses from just before their onsets, with each onset at time zero.
function spectra = cut_spectra (responses, onsets, frame)
  pieces = cut_responses (responses, onsets - frame.lead, rows (frame.input_window)) .* frame.input_window;
  pieces = circshift (postpad (pieces, frame.fft_size, 0, 1), -frame.lead, 1);
  spectra = reshape (to_spectra (pieces, frame.fft_size), [], 2, columns (onsets));
endfunction

## A response measured at the set's own microphones holds the ear's resonance, which equalising takes out too.
function warn_of_double_correction (headphones, colour, frequencies_hz)
  if (isempty (headphones) || ! headphones.invert)
    return;
  endif
  band = lookup (frequencies_hz, logspace (log10 (500), log10 (5000), 40));
  colour_db = 20 * log10 (colour(band));
  correction_db = mean (20 * log10 (abs (headphone_filter (headphones, frequencies_hz)(band, :))), 2);
  if (std (colour_db) > 3 && std (colour_db + correction_db) < 0.75 * std (colour_db))
    show_warning (["the headphones' response has the same ear resonance as the set, so it is taken out twice and ", ...
                   "the table will sound dull; add --keep-colour"]);
  endif
endfunction
