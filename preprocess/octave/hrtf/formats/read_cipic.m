## A CIPIC subject: hrir_l and hrir_r, lateral angles x polar angles x taps, at 44.1 kHz and 1 m.
## Two polar angles mean the front and the back of the horizontal plane.
function hrtfs = read_cipic (source, limits)
  try
    subject = load (source.path, "hrir_l", "hrir_r");
    left = subject.hrir_l;
    right = subject.hrir_r;
  catch
    refuse ("it is damaged, or it is not a CIPIC subject: a MATLAB file with the arrays hrir_l and hrir_r");
  end_try_catch
  lateral_deg = [-80, -65, -55, -45:5:45, 55, 65, 80];
  if (! (isnumeric (left) && isreal (left) && isnumeric (right) && isreal (right) && size_equal (left, right)
         && ndims (left) == 3 && rows (left) == numel (lateral_deg) && any (columns (left) == [2, 50])))
    refuse ("hrir_l and hrir_r must both be 25 x 50 x taps, as in CIPIC, or 25 x 2 x taps; they are %s and %s",
            mat2str (size (left)), mat2str (size (right)));
  endif
  rate_hz = 44100;
  taps = size (left, 3);
  check_size (numel (left) / taps, taps, rate_hz, limits);

  if (columns (left) == 2)
    polar_deg = [0, 180];
  else
    polar_deg = -45 + 5.625 * (0:49);
  endif
  [lateral_deg, polar_deg] = ndgrid (lateral_deg, polar_deg);
  ## CIPIC's lateral angle is negative on the left.
  vectors = [cosd(lateral_deg(:)) .* cosd(polar_deg(:)), -sind(lateral_deg(:)), ...
             cosd(lateral_deg(:)) .* sind(polar_deg(:))]';
  [azimuth_deg, elevation_deg] = to_angles (vectors);
  responses = permute (cat (3, reshape (left, [], taps), reshape (right, [], taps)), [2, 3, 1]);
  hrtfs = make_set (responses, rate_hz, azimuth_deg, elevation_deg, 1, source.credit);
endfunction
