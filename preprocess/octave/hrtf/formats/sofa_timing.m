## A SOFA file's one sample rate, and the number of samples that one unit of its Data.Delay stands for.
function [rate_hz, frames_per_delay] = sofa_timing (sofa)
  rates = sofa.read ("Data.SamplingRate");
  if (any (rates(:) != rates(1)) && all (isfinite (rates(:))))
    refuse ("its measurements have different sample rates");
  endif
  rate_hz = rates(1) * [sofa_units(sofa, "Data.SamplingRate", {"frequency"}).frequency, 1](1);
  frames_per_delay = [rate_hz * sofa_units(sofa, "Data.Delay", {"time"}).time, 1](1);
endfunction
