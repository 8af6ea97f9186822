## Octave's half of lib/orz_prepare/octave.rb. In the current folder, job.json names a function and
## holds its one argument; the result goes to result.json. Every folder beside this file is on the path.

crash_dumps_octave_core (false);
sighup_dumps_octave_core (false);
sigterm_dumps_octave_core (false);
addpath (genpath (fileparts (mfilename ("fullpath"))));

try
  request = jsondecode (fileread ("job.json"));
  result = struct ();
  if (nargout (request.name) == 0)
    feval (request.name, request.job);
  else
    result = feval (request.name, request.job);
  endif
  write_bytes ("result.json", jsonencode (result));
catch failure
  message = strrep (failure.message, "\n", " ");
  if (! strcmp (failure.identifier, "orz:refused") && ! isempty (failure.stack))
    message = sprintf ("Octave failed in %s: %s", failure.stack(1).name, message);
  endif
  printf ("orz-error: %s\n", message);
  exit (1);
end_try_catch
