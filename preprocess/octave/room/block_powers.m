## The mean of a column of powers over each 10 ms, as a row, and the frames in that time.
function [means, block] = block_powers (power, rate_hz)
  block = round (0.01 * rate_hz);
  count = floor (numel (power) / block);
  means = mean (reshape (power(1:count * block), block, count), 1);
endfunction
