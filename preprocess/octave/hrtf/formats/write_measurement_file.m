## Writes the private, little-endian file that hands a set to `orz table`:
##   "ORZMEAS1"; u32 directions; u32 taps; f32 rate in Hz; u32 bytes of credit; the credit in UTF-8;
##   for each direction, f32: azimuth, elevation, distance, filled, left delay, right delay;
##   for each direction, f32: the left response, then the right.
function write_measurement_file (path, hrtfs)
  delays = hrtfs.delays - min (hrtfs.delays(:));
  directions = [hrtfs.azimuth_deg; hrtfs.elevation_deg; hrtfs.distance_m; hrtfs.filled; delays];
  fields = {"ORZMEAS1", "uint8"; [columns(directions), rows(hrtfs.responses)], "uint32"; hrtfs.rate_hz, "float32";
            numel(hrtfs.credit), "uint32"; uint8(hrtfs.credit), "uint8";
            directions, "float32"; hrtfs.responses, "float32"};
  file = fopen (path, "wb", "ieee-le");
  is_whole = file >= 0 && all (cellfun (@(data, type) fwrite (file, data, type) == numel (data),
                                        fields(:, 1), fields(:, 2)));
  if (! is_whole || fclose (file) != 0)
    refuse ("cannot write the temporary file %s; is the disk full?", path);
  endif
endfunction
