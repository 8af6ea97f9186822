## The filter that makes the mean power over directions flat in the windowed responses.
## `spectra` is bins x 2 x M with onsets at time zero, and `areas` weighs its directions. The design holds:
##   filter         for every response, after its bass is extended
##   colour         the set's mean magnitude, level below the bass limit
##   bass_hz        the frequency below which the measurement is replaced
##   whitener       the first guess at the filter, under which the bass is judged
function design = design_equaliser (spectra, areas, frame)
  frequencies_hz = frame.frequencies_hz;
  diffuse = diffuse_magnitude (spectra, areas, frequencies_hz);
  midrange = median (diffuse(frequencies_hz >= 500 & frequencies_hz <= 2500));
  design.bass_hz = bass_limit_hz (spectra, areas, diffuse / midrange, frequencies_hz);

  ## Beyond the loudspeaker's range there is only noise to boost.
  weakest = midrange * 10^(-25 / 20);
  treble_hz = min (18000, 0.45 * frame.rate_hz);
  design.whitener = minimum_phase (1 ./ hold_outside (max (diffuse, weakest), frequencies_hz, 0, treble_hz));
  design.whitener .*= common_excess_phase (spectra .* design.whitener, areas, frame);
  design.whitener .*= common_bass_phase (spectra .* design.whitener, areas, frame);
  design.colour = hold_outside (max (diffuse, weakest), frequencies_hz, 1.6 * design.bass_hz, treble_hz) / midrange;

  ## The window takes a little from each band, so the result is measured and corrected.
  wanted = min (diffuse / weakest, 1);
  wanted(frequencies_hz < 2 * design.bass_hz) = 1;
  design.filter = ones (size (frequencies_hz));
  for pass = 1:2
    result = to_spectra (apply_equaliser (spectra, design, frame), frame.fft_size);
    shortfall = min (max (wanted ./ diffuse_magnitude (result, areas, frequencies_hz), 0.5), 2);
    design.filter .*= minimum_phase (hold_outside (shortfall, frequencies_hz, 0, treble_hz));
  endfor
endfunction

function magnitude = diffuse_magnitude (spectra, areas, frequencies_hz)
  power = double (reshape (sumsq (spectra, 2), rows (spectra), []) * areas) / 2;
  magnitude = sqrt (smooth_octaves (power, frequencies_hz, 1 / 6));
endfunction

## Where the loudspeaker has fallen 15 dB, or the directions cease to agree in phase as they do round any head.
## Under 250 Hz a short response says little even of a large loudspeaker.
function limit_hz = bass_limit_hz (spectra, areas, magnitude, frequencies_hz)
  low = frequencies_hz < 650;
  agreement = abs (reshape (mean (sign (spectra(low, :, :)), 2), nnz (low), []) * areas);
  unreliable = magnitude(low) < 10^(-15 / 20) | agreement < 0.85;
  limit_hz = max ([250; frequencies_hz(unreliable)]);
endfunction

## The all-pass filter that undoes the phase which all directions share in the bass: a crossover, a bass
## port, a reversed wire. Left in, it spreads the bass over more time than the window keeps.
function correction = common_bass_phase (spectra, areas, frame)
  frequencies_hz = frame.frequencies_hz;
  common = double (reshape (sum (spectra, 2), rows (spectra), []) * areas);
  pulse = to_responses (common .* (1 - fade_in (frequencies_hz, 1500, 4000)));
  [~, peak] = max (abs (pulse(1:ceil (0.0005 * frame.rate_hz))));
  polarity = 1 - 2 * (pulse(peak) < 0);
  excess = angle (polarity * common .* exp (2i * pi * frequencies_hz * (peak - 1) / frame.rate_hz));
  below = find (frequencies_hz < 1500);
  excess(below) = flipud (unwrap (flipud (excess(below))));
  correction = polarity * exp (-1i * excess .* (1 - fade_in (frequencies_hz, 600, 1500)));
endfunction
