## The first sample of each response that is within 12 dB of its peak; 2 x M, counted from 0.
## Only a band round 5 kHz is heeded: sets cut by zero-phase filters ring above and below it before the sound arrives.
function onsets = find_onsets (hrtfs)
  band_pass = conv (hanning (2 * round (hrtfs.rate_hz / 14000) + 3), [1; -1]);
  levels = abs (conv2 (hrtfs.responses(:, :), band_pass, "same"));
  [~, first] = max (levels >= 10^(-12 / 20) * max (levels, [], 1), [], 1);
  onsets = reshape (first - 1, 2, []);
endfunction
