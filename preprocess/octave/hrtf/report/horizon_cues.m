## Interaural differences round the horizon, positive when the left ear is earlier and louder.
## `ild_db` has a column for the whole band, and one for each octave in `octaves_hz`.
function horizon = horizon_cues (table)
  horizon.azimuth_deg = (-180:2:180)';
  [spectra, frequencies_hz] = table_spectra (table, to_vectors (horizon.azimuth_deg, 0));
  horizon.itd_us = 1e6 * interaural_delay_s (spectra, frequencies_hz)';

  horizon.octaves_hz = [500, 4000];
  bands = [frequencies_hz > 0, abs(log2 (frequencies_hz ./ horizon.octaves_hz)) < 0.5];
  power = @(ear) abs (squeeze (spectra(:, ear, :)))' .^ 2 * bands + realmin;
  horizon.ild_db = 10 * log10 (power (1) ./ power (2));
endfunction
