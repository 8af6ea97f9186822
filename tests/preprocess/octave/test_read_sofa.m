## SOFA files as labs write them.

%!function path = write_sofa (varargin)
%!  ## Arguments in fours: a variable's name, dimensions (fastest first), values and Type.
%!  pkg load netcdf;
%!  path = [tempname("."), ".sofa"];
%!  for variable = reshape (varargin, 4, [])
%!    [name, dimensions, values, type] = variable{:};
%!    lengths = size (values, 1:numel (dimensions));
%!    nccreate (path, name, "Dimensions", [num2cell(dimensions); num2cell(lengths)](:)', "Format", "netcdf4");
%!    ncwrite (path, name, values);
%!    ncwriteatt (path, name, "Type", type);
%!  endfor
%!  ncwriteatt (path, "/", "Organization", char ([75, 246, 108, 110]));
%!endfunction

%!function hrtfs = read (varargin)
%!  limits = struct ("directions", 20, "taps", 1024, "bytes", 2^30, "lowest_rate_hz", 8000, "highest_rate_hz", 384000);
%!  hrtfs = read_sofa (struct ("path", write_sofa (varargin{:}), "credits", struct ()), limits);
%!endfunction

%!shared responses, rate, front
%! responses = {"Data.IR", "NRM", reshape(1:16, 4, 2, 2), ""};
%! rate = {"Data.SamplingRate", "I", 48000, ""};
%! front = {"SourcePosition", "CI", [0; 0; 2], "spherical"};

%!test
%! hrtfs = read (responses{:}, rate{:}, "SourcePosition", "CM", [0, 1; 2, 0; 0, 1], "cartesian",
%!               "Data.Delay", "RM", [1, 3; 2, 4], "");
%! assert ([hrtfs.azimuth_deg; hrtfs.elevation_deg; hrtfs.distance_m], [90, 0; 0, 45; 2, sqrt(2)], 1e-9);
%! assert (hrtfs.delays, [1, 3; 2, 4]);
%! assert (hrtfs.responses, single (responses{3}));
%! assert (hrtfs.credit, "Köln");

%!test # a listener who turns left hears a fixed source on the right
%! hrtfs = read (responses{:}, rate{:}, front{:}, "ListenerView", "CM", [0, 30; 0, 0; 1, 1], "spherical",
%!               "ListenerUp", "CI", [0; 0; 1], "", "Data.Delay", "RI", [5; 7], "");
%! assert (hrtfs.azimuth_deg, [0, -30], 1e-9);
%! assert (hrtfs.delays, [5, 5; 7, 7]);

%!test # spectra: referred to the head's centre, without 0 Hz, in either sign of phase, evenly spaced or not
%! azimuth_deg = [0, 90, 180, 270];
%! leftness = reshape (sind (azimuth_deg), 1, 1, []) .* [1, -1];
%! for frequencies_hz = {(200:200:16000)', 16000 * (1:80)' .^ 2 / 6400}
%!   for phase_sign = [1, -1]
%!     spectra = 2 .^ leftness .* exp (phase_sign * 2i * pi * frequencies_hz{1} .* leftness * 300e-6);
%!     hrtfs = read ("Data.Real", "NRM", real (spectra), "", "Data.Imag", "NRM", imag (spectra), "",
%!                   "N", "N", frequencies_hz{1}, "", "SourcePosition", "CM", [azimuth_deg; 0, 0, 0, 0; 1, 1, 1, 1],
%!                   "spherical");
%!     assert (hrtfs.rate_hz, 32000);
%!     heard = respond (hrtfs, 700);
%!     assert (heard(1, 1, 2) / heard(1, 2, 2), 4 * exp (2i * pi * 700 * 600e-6), 0.1);
%!   endfor
%! endfor

%!error <1 receiver> read ("Data.IR", "NRM", ones (4, 1, 2), "", rate{:}, front{:})
%!error <21 directions; the limit is 20> read ("Data.IR", "NRM", ones (4, 2, 21), "", rate{:}, front{:})
%!error <the limit is 1024> read ("Data.IR", "NRM", ones (1025, 2, 2), "", rate{:}, front{:})
%!error <sample rate is 0 Hz> read (responses{:}, "Data.SamplingRate", "I", 0, "", front{:})
%!error <lacks SOFA's variable SourcePosition> read (responses{:}, rate{:})
%!error <neither impulse responses nor spectra> read (rate{:}, front{:})
