## Below `limit_hz` a head is small against the wave: each ear gets a constant level and a constant delay. Both are
## carried down from the measurement just above the limit (Xie, 2009), which keeps the larger ITD
## of low frequencies. The spectra are equalised, and have their onsets at time zero. settle_bass takes out what
## is left of the shadow in these levels.
function spectra = extend_bass (spectra, frequencies_hz, limit_hz)
  band = frequencies_hz >= limit_hz & frequencies_hz <= 1.6 * limit_hz;
  ## The head's shadow fades towards the bass, so a level taken from higher up is drawn towards 0 dB.
  level = mean (abs (spectra(band, :, :)), 1) .^ min ((300 / limit_hz)^2, 1);
  delay_s = -sum (angle (spectra(band, :, :)), 1) / (2 * pi * sum (frequencies_hz(band)));
  delay_s = min (max (delay_s, -0.0001), 0.0007);  # beyond this, the phase was noise

  low = frequencies_hz < 1.3 * limit_hz;
  measured_share = fade_in (frequencies_hz(low), 0.7 * limit_hz, 1.3 * limit_hz);
  model = level .* exp (-2i * pi * delay_s .* frequencies_hz(low));
  spectra(low, :, :) = model + measured_share .* (spectra(low, :, :) - model);
endfunction
