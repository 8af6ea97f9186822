## A SOFA file (AES69) of impulse responses or spectra. The first receiver is the left ear:
## ReceiverPosition is wrong in many published files, so it is not consulted.
function hrtfs = read_sofa (source, limits)
  sofa = open_sofa (source);
  convention = sofa.attribute ("/", "SOFAConventions");
  if (regexpi (convention, "headphone"))
    refuse ("it holds the responses of headphones (%s), not those of a head to sounds from all round", convention);
  elseif (regexpi (convention, "directivity"))
    refuse ("it holds the directivity of a source (%s), not the responses of a head", convention);
  endif
  frames_per_delay = 1;
  if (sofa.has ("Data.IR"))
    [rate_hz, frames_per_delay] = sofa_timing (sofa);
    [taps, count] = data_size (sofa, "Data.IR");
    check_size (count, taps, rate_hz, limits);
    responses = reshape (sofa.read ("Data.IR"), taps, 2, count);
  elseif (sofa.has ("Data.Real"))
    [bins, count] = data_size (sofa, "Data.Real");
    check_size (count, 2 * (bins - 1), limits.lowest_rate_hz, limits);
    spectra = reshape (complex (sofa.read ("Data.Real"), sofa.read ("Data.Imag")), bins, 2, count);
    frequencies_hz = sofa.read ("N")(:) * [sofa_units(sofa, "N", {"frequency"}).frequency, 1](1);
    [responses, rate_hz] = responses_from_spectra (spectra, frequencies_hz, limits);
  else
    refuse ("it holds neither impulse responses nor spectra in SOFA's form (its DataType is '%s')",
            sofa.attribute ("/", "DataType"));
  endif

  [vectors, has_distance] = sources_from_head (sofa, count);
  [azimuth_deg, elevation_deg, distance_m] = to_angles (vectors);
  hrtfs = make_set (responses, rate_hz, azimuth_deg, elevation_deg, distance_m, read_credit (sofa, source.credits));
  hrtfs.distance_m(! has_distance) = 0;
  hrtfs.delays += frames_per_delay * read_delays (sofa, count);
  if (sofa.has ("EmitterPosition") && any (sofa.read ("EmitterPosition")(:)))
    show_warning ("its EmitterPosition is not used: the sound is taken to come from SourcePosition");
  endif
endfunction

function [samples, count] = data_size (sofa, name)
  if (sofa.length (name, "R") != 2)
    refuse ("it has %d receiver(s), and an HRTF set has two: the ears", sofa.length (name, "R"));
  elseif (sofa.length (name, "E") != 1)
    refuse ("it has %d emitters or spherical harmonics for each measurement; only one is supported",
            sofa.length (name, "E"));
  endif
  samples = sofa.length (name, "N");
  count = sofa.length (name, "M");
endfunction

## Some labs move the source and others turn the listener. externals/engine/hrtf/sofa_positions.cpp follows the same rules.
function [vectors, has_distance] = sources_from_head (sofa, count)
  if (! sofa.has ("SourcePosition"))
    refuse ("it lacks SOFA's variable SourcePosition");
  endif
  [values, coordinates] = read_positions (sofa, "SourcePosition", count, true);
  sources = coordinates.to_points (values, 1);
  has_distance = ! coordinates.is_spherical | values(3, :) != 0;
  [values, coordinates] = read_positions (sofa, "ListenerPosition", count, false);
  sources -= coordinates.to_points (values, 0);
  if (! all (any (sources != 0, 1)))
    refuse ("a source lies at the centre of the head, and so has no direction. Are these the responses of headphones?");
  endif
  [front, left] = listener_axes (sofa, count);
  vectors = [dot(sources, front, 1); dot(sources, left, 1); dot(sources, cross (front, left, 1), 1)];
endfunction

function [front, left] = listener_axes (sofa, count)
  [values, coordinates] = read_positions (sofa, "ListenerView", count, false);
  front = unit (with_default (coordinates.to_points (values, 1), ! any (values, 1), [1; 0; 0]));
  ## The standard gives ListenerUp the Type of ListenerView, but many files leave the Cartesian default of 0 0 1.
  [values, coordinates] = read_positions (sofa, "ListenerUp", count, coordinates);
  is_default = ! any (values, 1) | (all (values == [0; 0; 1], 1) & vecnorm (front(1:2, :), 2, 1) > 1e-3);
  left = cross (with_default (coordinates.to_points (values, 1), is_default, [0; 0; 1]), front, 1);
  if (any (vecnorm (left, 2, 1) < 1e-9))
    refuse ("its ListenerView and ListenerUp are parallel");
  endif
  left = unit (left);
endfunction

function vectors = with_default (vectors, chosen, default)
  vectors(:, chosen) = repmat (default, 1, nnz (chosen));
endfunction

function vectors = unit (vectors)
  vectors ./= vecnorm (vectors, 2, 1);
endfunction

## 3 x count, as they are written. Zeros, if the file lacks the variable.
function [values, coordinates] = read_positions (sofa, name, count, usual)
  values = zeros (3, count);
  if (sofa.has (name))
    given = sofa.read (name);
    if (! any (numel (given) == [3, 3 * count]))
      refuse ("its %s does not give one position for each measurement", name);
    endif
    values += reshape (given, 3, []);
  endif
  coordinates = sofa_coordinates (sofa, name, usual);
endfunction

function delays = read_delays (sofa, count)
  delays = 0;
  if (sofa.has ("Data.Delay"))
    delays = sofa.read ("Data.Delay");
    if (! any (numel (delays) == [2, 2 * count]) || ! all (isfinite (delays(:))))
      refuse ("its Data.Delay is not one number for each ear, or for each ear and measurement");
    endif
    delays = reshape (delays, 2, []);
  endif
endfunction

## The SOFA copies of some older databases name the database but not its authors or terms.
function credit = read_credit (sofa, known_credits)
  parts = cellfun (@(name) sofa.attribute ("/", name), {"DatabaseName", "ListenerShortName", "Organization", "License"},
                   "UniformOutput", false);
  if (isfield (known_credits, parts{1}) && startsWith (parts{4}, "No license provided"))
    parts = {parts{2}, known_credits.(parts{1})};
  endif
  credit = regexprep (strjoin (parts(! cellfun ("isempty", parts)), "; "), '\s+', " ");
endfunction
