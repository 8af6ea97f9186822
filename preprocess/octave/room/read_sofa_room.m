## A room from a SOFA file of impulse responses, as recover_room gives one: one source, heard at each ListenerPosition.
function room = read_sofa_room (file, limits)
  sofa = open_sofa (file);
  if (! sofa.has ("Data.IR"))
    refuse ("it holds no impulse responses (its DataType is '%s')", sofa.attribute ("/", "DataType"));
  endif
  [room.rate_hz, frames_per_delay] = sofa_timing (sofa);
  if (! (room.rate_hz >= 1000 && room.rate_hz <= 768000))
    refuse ("it must have one sample rate, from 1000 to 768000 Hz");
  endif
  count = sofa.length ("Data.IR", "M");
  listeners_m = sofa_points (sofa, "ListenerPosition", count, [0; 0; 0]);
  views = sofa_points (sofa, "ListenerView", count, [1; 0; 0]);
  [measurements, emitter] = choose_speaker (sofa, count, file.speaker);
  measurements = one_view_each (measurements, listeners_m, views);
  check_sofa_size (sofa, numel (measurements), file.split, limits);

  room.positions_m = listeners_m(:, measurements);
  read = @(measurement) read_measurement (file.path, sofa, measurement, emitter, room.rate_hz, frames_per_delay);
  room.responses = arrayfun (read, measurements, "UniformOutput", false);
  if (file.split)
    room = split_receivers (room, sofa, views(:, measurements));
  elseif (max (place_numbers (views(:, measurements) ./ vecnorm (views(:, measurements), 2, 1))) > 1)
    show_warning ("its ListenerView differs between positions, and a room does not keep that");
  endif
endfunction

## Cartesian, 3 x count. Of receivers that move, it gives the first places.
function points = sofa_points (sofa, name, count, default)
  points = default;
  if (sofa.has (name))
    points = sofa.read (name);
    if (ndims (points) == 3)
      points = points(1, :, :);
    endif
    if (! any (numel (points) == [3, 3 * count]) || ! all (isfinite (points(:))))
      refuse ("its %s does not hold %d usable positions", name, count);
    endif
    points = reshape (points, 3, []);
    ## A source or a view at a radius of 0 still has its direction.
    unknown_m = any (strcmp (name, {"SourcePosition", "ListenerView"}));
    points = sofa_coordinates (sofa, name).to_points (points, unknown_m);
  endif
  points = points + zeros (3, count);
endfunction

## For each column, the number of its place among the different ones, in the order in which they first appear.
function numbers = place_numbers (points)
  [~, firsts, groups] = unique (round (1e4 * points'), "rows", "first");
  [~, ~, numbers] = unique (firsts(groups));
  numbers = numbers(:)';
endfunction

## A file's loudspeakers are its source's positions, times the emitters of that.
function [measurements, emitter] = choose_speaker (sofa, count, speaker)
  places = place_numbers (sofa_points (sofa, "SourcePosition", count, [0; 0; 0]));
  emitters = sofa.length ("Data.IR", "E");
  speakers = max (places) * emitters;
  if (isempty (speaker))
    speaker = 1;
    if (speakers > 1)
      show_warning ("it has %d loudspeakers; taking the first. --speaker N takes another", speakers);
    endif
  elseif (speaker < 1 || speaker > speakers)
    refuse ("--speaker must be from 1 to %d for this file", speakers);
  endif
  [emitter, place] = ind2sub ([emitters, max(places)], speaker);
  measurements = find (places == place);
endfunction

function measurements = one_view_each (measurements, listeners_m, views)
  [~, order] = sort (views(1, measurements) ./ vecnorm (views(:, measurements), 2, 1), "descend");
  measurements = measurements(order);
  [~, firsts] = unique (place_numbers (listeners_m(:, measurements)), "first");
  if (numel (firsts) < numel (measurements))
    show_warning ("it has several measurements at one position; taking the one that faces most nearly along x");
  endif
  measurements = sort (measurements(firsts));
endfunction

function check_sofa_size (sofa, count, split, limits)
  receivers = sofa.length ("Data.IR", "R");
  frames = sofa.length ("Data.IR", "N");
  if (receivers > limits.channels && ! split)
    refuse ("it has %d receivers; the limit is %d. If each is a position, add --split-receivers",
            receivers, limits.channels);
  elseif (count * merge (split, receivers, 1) > limits.positions)
    refuse ("it has more than the limit of %d positions", limits.positions);
  elseif (count * receivers * frames > limits.samples)
    refuse ("it holds more than the limit of %d samples", limits.samples);
  endif
endfunction

## Frames x receivers. Conventions differ in the order of the dimensions, so they are found by name.
function response = read_measurement (path, sofa, measurement, emitter, rate_hz, frames_per_delay)
  response = single (read_slice (path, sofa, "Data.IR", measurement, emitter));
  if (! all (isfinite (response(:))))
    refuse ("its measurement %d holds samples that are not numbers (NaN or infinity)", measurement);
  endif
  if (sofa.has ("Data.Delay"))
    delays = read_slice (path, sofa, "Data.Delay", measurement, emitter)(:)' * frames_per_delay;
    delays = delays + zeros (1, columns (response));
    if (! all (delays >= 0 & delays < rate_hz))
      refuse ("its Data.Delay must be from 0 to 1 s");
    endif
    frames = rows (response) + ceil (max (delays));
    response = single (cell2mat (arrayfun (@(receiver) frames_from (response(:, receiver), -delays(receiver), frames),
                                           1:columns (response), "UniformOutput", false)));
  endif
endfunction

function values = read_slice (path, sofa, variable, measurement, emitter)
  dimensions = sofa.dimensions (variable);
  names = [dimensions.Name];
  starts = 1 + (measurement - 1) * (names == "M") + (emitter - 1) * (names == "E");
  counts = merge (names == "M" | names == "E", 1, [dimensions.Length]);
  [~, order] = sort (names != "N");
  values = permute (reshape (ncread (path, variable, starts, counts), [counts, 1]), [order, numel(order) + 1])(:, :);
endfunction

## Receivers' positions are relative to the listener, who is taken to be upright.
function room = split_receivers (room, sofa, views)
  offsets_m = sofa_points (sofa, "ReceiverPosition", sofa.length ("Data.IR", "R"), [0; 0; 0]);
  positions_m = [];
  for index = 1:columns (views)
    yaw = atan2 (views(2, index), views(1, index));
    turn = [cos(yaw), -sin(yaw), 0; sin(yaw), cos(yaw), 0; 0, 0, 1];
    positions_m = [positions_m, room.positions_m(:, index) + turn * offsets_m];
  endfor
  if (max (place_numbers (positions_m)) < columns (positions_m))
    refuse ("some of its receivers are at one position, so they cannot be split");
  endif
  room.positions_m = positions_m;
  channels = cellfun (@(response) num2cell (response, 1), room.responses, "UniformOutput", false);
  room.responses = [channels{:}];
endfunction
