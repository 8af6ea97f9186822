#include "fuzz_target.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "dsp/kernels.hpp"
#include "hrtf/spectral_bank.hpp"
#include "hrtf/table_conversion.hpp"
#include "hrtf/table_file.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

void check_paths(const SpectralBank& bank, const EarPaths& paths) {
  constexpr float kHuge = 1e6;
  const std::size_t floats = bank.partitions() * bank.fft().spectrum_floats();
  bool is_sound = all_within(paths.blend.weights.data(), 1.001F, paths.blend.weights.size());
  for (std::size_t ear = 0; ear < kEars; ++ear) {
    const EarPaths::Ear& path = paths.ears[ear];
    is_sound &= std::abs(path.direct_gain) < kHuge && std::abs(path.bass_gain) < kHuge;
    is_sound &= all_within(path.delay.taps.data(), kHuge, path.delay.taps.size());
    is_sound &= path.delay.whole_frames >= 0 &&
                path.delay.whole_frames + path.delay.taps.size() <= bank.max_delay_frames();
    for (const std::uint32_t corner : paths.blend.corners) {
      is_sound &= all_within(bank.spectra(corner, ear), kHuge, floats);
    }
  }
  if (!is_sound) {
    throw std::logic_error("a table that was accepted gives NaN, huge filters or a wild delay");
  }
}

void design_all_round(const Table& table) {
  const SpectralBank bank(table);
  std::vector<Vec3> directions = table.directions();
  for (int step = 0; step < 8; ++step) {
    directions.push_back(direction_of(137.5 * step, 22.0 * step - 80));
  }
  EarPaths paths;
  for (const Vec3& direction : directions) {
    const Vec3& nearest = bank.mesh().direction(bank.mesh().nearest(direction));
    for (const double distance_m : {0.15, 1.0, 1000.0}) {
      bank.design(nearest, distance_m, {}, paths);
      check_paths(bank, paths);
      bank.design(direction, distance_m, {}, paths);
      check_paths(bank, paths);
    }
  }
}

}  // namespace

std::string with_right_checksum(std::string bytes) {
  constexpr std::size_t kBodyStart = 16;
  if (bytes.size() >= kBodyStart) {
    const std::string_view body = std::string_view(bytes).substr(kBodyStart);
    const std::uint32_t sum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
    std::memcpy(&bytes[kBodyStart - sizeof sum], &sum, sizeof sum);
  }
  return bytes;
}

void refuse_or_play(std::string_view bytes) {
  Table table;
  try {
    table = parse_table(bytes);
  } catch (const Error&) {
    return;
  }
  if (parse_table(serialize_table(table)).samples != table.samples) {
    throw std::logic_error("a table changed on being written again");
  }
  design_all_round(table);
  design_all_round(with_taps(with_rate(table, 44100), kMinTableTaps));
}

}  // namespace orz::test

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  orz::test::refuse_or_play(orz::test::with_right_checksum({bytes, size}));
  return 0;
}
