## A set that Ruby has laid out (lib/orz_prepare/hrtf_sets/recordings.rb). Each recording is a sound file or its
## interleaved samples; `channels` picks each direction's left and right ear from all their channels in a row.
function hrtfs = read_recordings (source, limits)
  recordings = source.recordings;
  count = numel (source.azimuth_deg);
  sounds = cell (1, numel (recordings));
  for k = 1:numel (recordings)
    [sounds{k}, rate_hz] = read_recording (recordings(k), limits);
    check_size (count, rows (sounds{k}), rate_hz, limits);
    if (k == 1)
      first_rate_hz = rate_hz;
    elseif (rate_hz != first_rate_hz)
      refuse ("%s is at %d Hz, but %s is at %d Hz; all must have one rate", recordings(k).name, rate_hz,
              recordings(1).name, first_rate_hz);
    endif
    if (mod (k, 2000) == 0)
      show_progress ("Read %d of %d files", k, numel (recordings));
    endif
  endfor

  taps = max (cellfun ("rows", sounds));
  channels = cell2mat (cellfun (@(sound) postpad (single (sound), taps, 0, 1), sounds, "UniformOutput", false));
  hrtfs = make_set (reshape (channels(:, source.channels), taps, 2, count), rate_hz, source.azimuth_deg,
                  source.elevation_deg, source.distance_m, source.credit);
endfunction

function [samples, rate_hz] = read_recording (recording, limits)
  if (isempty (recording.path))
    samples = reshape (recording.samples, recording.channels, [])';
    rate_hz = recording.rate_hz;
  else
    [samples, rate_hz] = read_sound (recording.path, recording.name, limits.taps);
  endif
  if (columns (samples) != recording.channels)
    refuse ("%s has %d channel(s); it must have %s", recording.name, columns (samples),
            {"one", "two: the left ear, then the right"}{recording.channels});
  endif
endfunction
