## Writes a WAV for each position, and maps.png. Returns each position's place, file and measures.
function result = prepare_room (job)
  if (isfield (job, "sofa"))
    show_progress ("Reading the responses");
    room = read_sofa_room (job.sofa, job.limits);
  else
    room = recover_room (job);
  endif
  responses = cellfun (@(response) cut_to_length (response, room.rate_hz, job), room.responses, "UniformOutput", false);
  gain = 1;
  if (job.normalise)
    gain /= sqrt (max ([cellfun(@(response) max (sumsq (double (response), 1)), responses), 1e-12]));
  endif

  result = struct ("channels", columns (responses{1}), "positions", {{}});
  measures = zeros (numel (responses), 3);
  for index = 1:numel (responses)
    file = sprintf ("response-%03d.wav", index);
    write_float_wav (file, gain * responses{index}, room.rate_hz);
    [c80_db, drr_db, decay_s] = measure_response (responses{index}, room.rate_hz);
    measures(index, :) = [c80_db, drr_db, decay_s];
    position_m = room.positions_m(:, index);
    result.positions{index} = struct ("x", position_m(1), "y", position_m(2), "z", position_m(3), "file", file,
                                      "length_s", rows (responses{index}) / room.rate_hz,
                                      "c80_db", c80_db, "drr_db", drr_db, "decay_s", decay_s);
  endfor

  if (job.draw_maps)
    show_progress ("Drawing the maps");
    draw_png ("maps.png", 1500, 480, @() draw_room_maps (room.positions_m, measures));
  endif
endfunction

function response = cut_to_length (response, rate_hz, job)
  if (! isempty (job.length_s))
    frames = round (job.length_s * rate_hz);
    if (frames < rows (response))
      response = fade_out (response(1:frames, :), round (min (0.01 * rate_hz, frames / 10)));
    endif
  elseif (rows (response) > job.limits.length_s * rate_hz)
    refuse ("its responses last %.1f s; the limit is %d. Cut them with --length", rows (response) / rate_hz,
            job.limits.length_s);
  endif
endfunction
