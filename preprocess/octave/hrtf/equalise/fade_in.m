## 0 up to `from`, 1 past `to`, and a raised cosine between.
function gain = fade_in (values, from, to)
  gain = sin (pi / 2 * min (max ((values - from) / (to - from), 0), 1)) .^ 2;
endfunction
