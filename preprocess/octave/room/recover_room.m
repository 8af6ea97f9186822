## A room from recordings of a sweep: positions_m (3 x count), responses (a cell of frames x channels) and rate_hz.
function room = recover_room (job)
  sweep = read_sweep (job.sweep, job.limits);
  if (isempty (job.timing.loopback) && isempty (job.timing.source_m) && numel (job.takes) > 1)
    show_warning ("without --loopback or --source, every recording must have started together with the sweep");
  endif
  room = struct ("positions_m", [], "responses", {{}}, "rate_hz", sweep.rate_hz);
  lines = [];
  for take = job.takes(:)'
    show_progress ("Deconvolving %s", take.name);
    responses = recover_take (take, sweep, job.timing, job.limits);
    for index = 1:numel (responses)
      response = responses{index};
      lines(end + 1) = take.microphones(index).line;
      if (isempty (job.length_s))
        response = trim_noise (response, room.rate_hz, sprintf ("line %d", lines(end)));
      endif
      room.responses{end + 1} = single (response);
      room.positions_m(:, end + 1) = take.microphones(index).position_m;
      check_room (room, lines, job.limits);
    endfor
  endfor
  [~, order] = sort (lines);
  room.responses = room.responses(order);
  room.positions_m = room.positions_m(:, order);
endfunction

function check_room (room, lines, limits)
  channels = columns (room.responses{end});
  if (channels > limits.channels)
    refuse ("line %d gives %d channels; the limit is %d. If each is a position, add the column channel",
            lines(end), channels, limits.channels);
  elseif (channels != columns (room.responses{1}))
    refuse ("mixed channel counts: line %d gives %d, but line %d gives %d",
            lines(end), channels, lines(1), columns (room.responses{1}));
  elseif (sum (cellfun ("numel", room.responses)) > limits.samples)
    refuse ("by line %d the room holds more than the limit of %d samples", lines(end), limits.samples);
  endif
endfunction
