#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace orz::test {

using Signal = std::vector<float>;
using Signals = std::vector<Signal>;
using View = std::span<const float>;

/// Uniform from -0.5 to 0.5.
Signal noise(std::size_t frames, unsigned seed = 1);
/// Computed in double precision, with an amplitude of 0.5.
Signal sine(std::size_t frames, double frequency_hz, double rate_hz);
/// A 1 at frame 0, and again every `period_frames` if that is given.
Signal impulses(std::size_t frames, std::size_t period_frames = 0);

/// By the definition, in double precision. Zeros in `signal` cost nothing.
Signal convolve(View signal, View response);

/// A copy of `count` frames from `first` on, as far as there are any.
Signal part(View signal, std::size_t first, std::size_t count = SIZE_MAX);

/// All channels as one signal, since a speaker that is all but silent has no figure of its own.
Signal end_to_end(const Signals& channels);

/// RMS, relative to 1.
double level_db(View signal);
/// The energy of the difference, relative to that of `expected`. The shorter is padded with zeros.
double difference_db(View actual, View expected);
bool is_finite(View signal);

}  // namespace orz::test
