## 1:count as a cell array of ranges, so that large sets are worked on in bounded memory.
function blocks = in_blocks (count, block_size)
  blocks = arrayfun (@(first) first:min (first + block_size - 1, count), 1:block_size:count, "UniformOutput", false);
endfunction
