## The minimum-phase headphone correction at the given frequencies, bins x 2, with a gain of one in the midrange.
## `headphones` lists one sound file (mono or stereo) or two (left, right), at any rate, and says whether they
## are the headphones' own response, to be inverted, or a ready filter.
function spectra = headphone_filter (headphones, frequencies_hz)
  spectra = ones (numel (frequencies_hz), 2);
  if (isempty (headphones))
    return;
  endif
  magnitudes = cell2mat (arrayfun (@(file) read_magnitudes (file, headphones, frequencies_hz), headphones.files(:)',
                                   "UniformOutput", false));
  if (columns (magnitudes) > 2)
    refuse ("the headphones' response has %d channels in all; give one, or a left and a right", columns (magnitudes));
  endif
  magnitudes /= exp (mean (log (magnitudes(frequencies_hz >= 300 & frequencies_hz <= 2000, :)(:))));
  if (headphones.invert)
    ## Notches move each time the headphones are put on, so filling them would make peaks.
    magnitudes = min (1 ./ hold_outside (magnitudes, frequencies_hz, 100, 16000), 10^(12 / 20));
  endif
  spectra .*= minimum_phase (magnitudes);
endfunction

function magnitudes = read_magnitudes (file, headphones, frequencies_hz)
  [samples, rate_hz] = read_sound (file.path, file.name, headphones.max_frames);
  if (! all (any (samples, 1)))
    refuse ("%s has a silent channel", file.name);
  endif
  fft_size = 2^nextpow2 (max (rows (samples), 8192));
  own_hz = (0:fft_size / 2)' * rate_hz / fft_size;
  power = smooth_octaves (abs (to_spectra (samples, fft_size)) .^ 2, own_hz, merge (headphones.invert, 1 / 6, 1 / 24));
  magnitudes = sqrt (interp1 (own_hz, power, min (frequencies_hz, 0.95 * own_hz(end))) + 1e-12 * max (power));
endfunction
