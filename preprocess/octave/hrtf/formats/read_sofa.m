## A SOFA file (AES69) of impulse responses or spectra. The first receiver is the left ear:
## ReceiverPosition is wrong in many published files, so it is not consulted.
function hrtfs = read_sofa (source, limits)
  sofa = open_sofa (source.path);
  if (sofa.has ("Data.IR"))
    rate_hz = sofa.read ("Data.SamplingRate");
    if (any (rate_hz(:) != rate_hz(1)) && all (isfinite (rate_hz(:))))
      refuse ("its measurements have different sample rates");
    endif
    [taps, count] = data_size (sofa, "Data.IR");
    check_size (count, taps, rate_hz(1), limits);
    responses = reshape (sofa.read ("Data.IR"), taps, 2, count);
  elseif (sofa.has ("Data.Real"))
    [bins, count] = data_size (sofa, "Data.Real");
    check_size (count, 2 * (bins - 1), limits.lowest_rate_hz, limits);
    spectra = reshape (complex (sofa.read ("Data.Real"), sofa.read ("Data.Imag")), bins, 2, count);
    [responses, rate_hz] = responses_from_spectra (spectra, sofa.read ("N")(:), limits);
  else
    refuse ("it holds neither impulse responses nor spectra in SOFA's form (its DataType is '%s')",
            sofa.attribute ("/", "DataType"));
  endif

  [azimuth_deg, elevation_deg, distance_m] = to_angles (sources_from_head (sofa, count));
  hrtfs = make_set (responses, rate_hz(1), azimuth_deg, elevation_deg, distance_m, read_credit (sofa, source.credits));
  hrtfs.distance_m(hrtfs.distance_m < 0.01) = 0;
  hrtfs.delays += read_delays (sofa, count);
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

## Some labs move the source and others turn the listener.
function vectors = sources_from_head (sofa, count)
  sources = read_points (sofa, "SourcePosition", count) - read_points (sofa, "ListenerPosition", count, [0; 0; 0]);
  front = unit (read_points (sofa, "ListenerView", count, [1; 0; 0]));
  left = unit (cross (read_points (sofa, "ListenerUp", count, [0; 0; 1]), front, 1));
  vectors = [dot(sources, front, 1); dot(sources, left, 1); dot(sources, cross (front, left, 1), 1)];
endfunction

function vectors = unit (vectors)
  vectors ./= vecnorm (vectors, 2, 1);
endfunction

## Cartesian, 3 x count.
function points = read_points (sofa, name, count, default)
  if (nargin > 3 && ! (sofa.has (name) && any (sofa.read (name)(:))))
    points = repmat (default, 1, count);
    return;
  endif
  points = sofa.read (name);
  if (! any (numel (points) == [3, 3 * count]))
    refuse ("its %s does not give one position for each measurement", name);
  endif
  points = reshape (points, 3, []) + zeros (3, count);

  type = sofa.attribute (name, "Type");
  if (isempty (type) && strcmp (name, "ListenerUp") && points(2) != 0)
    type = sofa.attribute ("ListenerView", "Type");
  endif
  if (strcmpi (type, "spherical") || (isempty (type) && strcmp (name, "SourcePosition")))
    ## A source of unknown distance keeps its direction.
    radii = points(3, :) + 1e-3 * (points(3, :) == 0 & ! strcmp (name, "ListenerPosition"));
    points = to_vectors (points(1, :), points(2, :)) .* radii;
  endif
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
