## The pieces in preprocess/octave/common.

%!test
%! responses = reshape (sin (1:96), 16, 2, 3);
%! assert (to_responses (to_spectra (responses, 16)), responses, 1e-12);

%!test
%! late = to_spectra ([0; 0; 0.5; 1], 256);
%! assert (to_responses (minimum_phase (abs (late)))(1:4), [1; 0.5; 0; 0], 1e-9);

%!error <100%s is not a sound file> read_sound ("missing.wav", "100%s", 10)
%!error <absent package is not installed> require_package ("absent")

%!test
%! audiowrite ("long.wav", zeros (11, 2), 48000);
%! fail ('read_sound ("long.wav", "take", 10)', "take is 11 samples long; the limit is 10");
