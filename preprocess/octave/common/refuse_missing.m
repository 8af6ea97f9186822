## Refuses for want of a package. lib/orz_prepare/octave.rb knows how to install them all.
function refuse_missing (what)
  refuse ("%s is not installed. %s", what, getenv ("ORZ_INSTALL_ADVICE"));
endfunction
