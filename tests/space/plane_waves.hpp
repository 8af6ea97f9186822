#pragma once

#include <vector>

#include "geometry/source_path.hpp"
#include "harness/signals.hpp"

namespace orz::test {

/// The gain of each AmbiX channel, from Rodrigues's formula.
std::vector<double> ambix_gains(std::size_t order, const Spherical& from);
/// The same for Furse and Malham's 16 channels, from their table.
std::vector<double> fuma_gains(const Spherical& from);

Signals encoded(View sound, const std::vector<double>& gains);

}  // namespace orz::test
