#include "fuzz_target.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "hrtf/filter_bank.hpp"
#include "hrtf/table_conversion.hpp"
#include "hrtf/table_file.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

void play_all_round(const Table& table) {
  const FilterBank bank(table);
  EarFilters filters = bank.blank_filters();
  AlignedVector<float> scratch = bank.blank_scratch();
  std::vector<float> response(bank.response_frames());
  std::vector<Vec3> directions = table.directions();
  for (int step = 0; step < 8; ++step) {
    directions.push_back(direction_of(137.5 * step, 22.0 * step - 80));
  }
  for (const Vec3& direction : directions) {
    for (const double distance_m : {0.15, 1.0, 1000.0}) {
      bank.design(bank.mesh().direction(bank.mesh().nearest(direction)), distance_m, filters,
                  scratch);
      bank.design(direction, distance_m, filters, scratch);
      for (const EarFilter& filter : filters) {
        bank.unfold(filter, response);
        if (!std::all_of(response.begin(), response.end(),
                         [](float tap) { return std::abs(tap) < 1e6F; })) {
          throw std::logic_error("a table that was accepted gives NaN or huge filters");
        }
      }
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
  play_all_round(table);
  play_all_round(with_taps(with_rate(table, 44100), kMinTableTaps));
}

}  // namespace orz::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  orz::test::refuse_or_play(orz::test::with_right_checksum({bytes, size}));
  return 0;
}
