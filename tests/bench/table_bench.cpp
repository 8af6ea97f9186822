// How long a SOFA file takes to become ready to play.

#include <cstdio>

#include "bench/bench.hpp"
#include "harness/measured_head.hpp"
#include "harness/places.hpp"
#include "hrtf/spectral_bank.hpp"
#include "hrtf/table_conversion.hpp"
#include "hrtf/table_loader.hpp"

namespace orz::test {
namespace {

/// Evenly spread directions, each with a part of KEMAR's nearest response.
MeasuredHead head_of_size(const MeasuredHead& kemar, int directions, std::size_t taps) {
  constexpr std::size_t kSilentTaps = 20;
  constexpr double kGoldenAngleDeg = 137.50776405;
  MeasuredHead head{{kemar.rate_hz, {}}, {}};
  for (int index = 0; index < directions; ++index) {
    const double azimuth_deg = std::fmod(kGoldenAngleDeg * index, 360);
    const double elevation_deg = std::asin((2 * index + 1.0) / directions - 1) * 180 / kPi;
    const EarPair& ears = kemar.at(azimuth_deg, elevation_deg);
    head.positions.push_back({azimuth_deg, elevation_deg, 1.4});
    head.directions.push_back({part(ears[0], kSilentTaps, taps), part(ears[1], kSilentTaps, taps)});
  }
  return head;
}

void bench_loading() {
  const MeasuredHead kemar = read_head(kDebianKemar);
  const Scratch scratch;
  const auto loading_s = [&](int directions, std::size_t taps) {
    const std::string path = scratch.path("head.sofa");
    write_sofa(path, head_of_size(kemar, directions, taps));
    const auto load = [&] { const SpectralBank bank(with_rate(load_table(path), 48000)); };
    return Rounds({[&] { return cpu_seconds_of(load); }}, 3).median_of(0);
  };
  std::printf("Reading, aligning, triangulating and resampling a SOFA file\n");
  std::printf("   2,700 directions, 256 taps  %5.2f s\n", loading_s(2700, 256));
  const double small_s = loading_s(2700, 72);
  const double large_s = loading_s(27000, 72);
  std::printf("   2,700 directions,  72 taps  %5.2f s\n", small_s);
  std::printf("  27,000 directions,  72 taps  %5.2f s, %.1f times as long\n", large_s,
              large_s / small_s);
}

const Benchmark kTableBenchmark("table", bench_loading);

}  // namespace
}  // namespace orz::test
