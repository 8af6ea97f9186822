## The response of each microphone of one recording, synchronised, with the noise still on it.
function responses = recover_take (take, sweep, timing, limits)
  [recording, rate_hz] = read_sound (take.path, take.name, limits.recording_frames);
  if (rate_hz != sweep.rate_hz)
    refuse ("%s is at %d Hz, but the sweep is at %d Hz", take.name, rate_hz, sweep.rate_hz);
  endif
  channels = arrayfun (@(microphone) channels_of (microphone, take.name, columns (recording), timing.loopback),
                       take.microphones, "UniformOutput", false);
  warn_of_clipping (recording(:, [channels{:}]), take.name);
  deconvolved = deconvolve_sweep (recording, sweep.samples);
  arrivals = cellfun (@(own) arrival_at (deconvolved(:, own), rate_hz, take.name), channels);

  if (! isempty (timing.loopback))
    start = arrival_at (deconvolved(:, timing.loopback), rate_hz, ["the loopback channel of ", take.name]);
  elseif (! isempty (timing.source_m))
    speed_m_per_s = 331.3 * sqrt (1 + timing.celsius / 273.15);
    distances_m = vecnorm ([take.microphones.position_m] - timing.source_m, 2, 1);
    start = median (arrivals(:) - distances_m(:) / speed_m_per_s * rate_hz);
  else
    start = numel (sweep.samples);
  endif
  check_arrivals ((arrivals - start) / rate_hz, take.name, timing);

  ## Later than this, the recording had stopped before the top of the sweep came back.
  frames = min (floor (rows (recording) - start), limits.length_s * rate_hz);
  if (start + frames < max (arrivals) + 0.05 * rate_hz)
    refuse ("%s stops too soon: record until the room has fallen silent after the sweep", take.name);
  endif
  responses = cellfun (@(own) frames_from (deconvolved(:, own), start, frames), channels, "UniformOutput", false);
endfunction

function channels = channels_of (microphone, name, count, loopback)
  if (any ([microphone.channel, loopback] > count))
    refuse ("%s has no channel %d", name, max ([microphone.channel, loopback]));
  endif
  channels = microphone.channel;
  if (isempty (channels))
    channels = 1:count;
  endif
  channels = setdiff (channels, loopback)(:)';
  if (isempty (channels))
    refuse ("line %d gives no channel but the loopback", microphone.line);
  endif
endfunction

function warn_of_clipping (samples, name)
  at_top = abs (samples) >= 0.999 & abs (samples) <= 1;
  if (any (any (at_top(2:end, :) & at_top(1:end - 1, :) & diff (samples) == 0)))
    show_warning ("%s is clipped; record it again with less gain", name);
  endif
endfunction

## A pair is centred on its position. Of more channels, the first is the one that is sure to hear the source.
function arrival = arrival_at (responses, rate_hz, name)
  ## A response towers over the rest of the deconvolution. Noise and other sounds give no such peak.
  if (max (abs (responses(:))) <= 20 * sqrt (meansq (responses(:))))
    refuse ("the sweep was not found in %s: is it silent, or a recording of another sweep?", name);
  endif
  arrival = direct_arrival (responses(:, 1), rate_hz);
  if (columns (responses) == 2)
    other = direct_arrival (responses(:, 2), rate_hz);
    arrival = merge (abs (other - arrival) < 0.003 * rate_hz, (arrival + other) / 2, arrival);
  endif
endfunction

function check_arrivals (arrivals_s, name, timing)
  misplaced_s = arrivals_s(find (arrivals_s < -0.001 | arrivals_s > 0.5, 1));
  if (isempty (misplaced_s))
    return;
  elseif (! isempty (timing.loopback))
    advice = "is --loopback the right channel?";
  elseif (! isempty (timing.source_m))
    advice = "are the positions and --source right, and in metres?";
  else
    advice = "synchronise it with --loopback or --source";
  endif
  refuse ("in %s the direct sound would arrive at %.3f s; %s", name, misplaced_s, advice);
endfunction
