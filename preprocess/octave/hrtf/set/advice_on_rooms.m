## Ends a message about responses that are too long for a table.
function text = advice_on_rooms ()
  text = ". orz_hrtf~ plays a room whole, straight from its SOFA or HeSuVi file";
endfunction
