#pragma once

// The measures behind the figures in the docs. They share nothing with the product but the FFT.

#include <array>
#include <complex>
#include <vector>

#include "harness/signals.hpp"

namespace orz::test {

using EarPair = std::array<Signal, 2>;

/// By the definition of the Fourier transform.
std::complex<double> response_at(View response, double frequency_hz, double rate_hz);

struct Bands {
  double per_octave = 6;
  double lowest_hz = 200;
  double highest_hz = 14400;
};

/// The mean power of a response in each band, in dB.
std::vector<double> band_levels_db(View response, double rate_hz, const Bands& bands = {});

/// The share of all channels' power that lies more than 400 Hz from the tone (Welch, 4,096 points,
/// Kaiser 16), after the first `skip_frames`.
double splatter_db(const Signals& channels, double tone_hz, double rate_hz,
                   std::size_t skip_frames = 4096);

/// The peak of the interaural cross-correlation from 200 to 1,500 Hz, oversampled 32 times.
/// Positive when the left ear is the earlier.
double itd_us(const EarPair& ears, double rate_hz);

struct Responses {
  double rate_hz = 0;
  std::vector<EarPair> directions;
};

/// RMS over bands and ears, then the mean over directions, with one overall gain removed.
double spectral_error_db(const Responses& actual, const Responses& expected,
                         const Bands& bands = {});

/// The mean absolute difference.
double itd_error_us(const Responses& actual, const Responses& expected);

}  // namespace orz::test
