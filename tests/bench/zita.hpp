#pragma once

#include "bench/bench.hpp"
#include "harness/signals.hpp"

namespace orz::test {

/// zita-convolver at blocks of 64, in nanoseconds a frame, with whichever of its options and
/// largest partitions is the fastest here. `filters` are [input][output], all of one length.
Trial fastest_zita(const std::vector<Signals>& filters, std::size_t blocks);

}  // namespace orz::test
