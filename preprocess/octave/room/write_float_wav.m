## Writes frames x channels as 32-bit floats. audiowrite would clip them at 1, which a response may pass.
function write_float_wav (path, samples, rate_hz)
  channels = columns (samples);
  data = typecast (single (samples.')(:)', "uint8");
  word = @(values) typecast (uint16 (values), "uint8");
  long = @(values) typecast (uint32 (values), "uint8");
  ieee_float = 3;
  format = [word([ieee_float, channels]), long([rate_hz, 4 * channels * rate_hz]), word([4 * channels, 32, 0])];
  chunk = @(name, bytes) [uint8(name), long(numel (bytes)), bytes];
  write_bytes (path, chunk ("RIFF", [uint8("WAVE"), chunk("fmt ", format), chunk("fact", long (rows (samples))), ...
                                     chunk("data", data)]));
endfunction
