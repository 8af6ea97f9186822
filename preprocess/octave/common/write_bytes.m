## Writes text or uint8 data as a whole file.
function write_bytes (path, bytes)
  file = fopen (path, "wb");
  if (file < 0 || fwrite (file, bytes) != numel (bytes) || fclose (file) != 0)
    refuse ("cannot write the temporary file %s; is the disk full?", path);
  endif
endfunction
