## A CIPIC subject's horizontal plane, as 50 rows of taps for each ear: 25 lateral angles in front, then behind.
## The file holds all 50 polar angles, or just those two.
function [left, right] = read_cipic_ring (subject)
  try
    data = load (subject.file, "hrir_l", "hrir_r");
    ears = {data.hrir_l, data.hrir_r};
  catch
    refuse ("subject %s is not a MATLAB file with hrir_l and hrir_r", subject.number);
  end_try_catch
  for ear = 1:2
    responses = ears{ear};
    if (! isreal (responses) || ndims (responses) != 3 || rows (responses) != 25 || ! any (columns (responses) == [2, 50]))
      refuse ("subject %s does not have CIPIC's 25 lateral and 50 (or 2) polar angles", subject.number);
    endif
    if (columns (responses) == 50)
      responses = responses(:, [9, 41], :);
    endif
    ears{ear} = double (reshape (responses, 50, []));
    if (! all (isfinite (ears{ear}(:))) || ! all (any (ears{ear}, 2)))
      refuse ("subject %s has a response that is silent or not finite", subject.number);
    endif
  endfor
  [left, right] = ears{:};
endfunction
