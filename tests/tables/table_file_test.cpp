// The .orz format, as docs/table-format.md gives it.

#include "hrtf/table_file.hpp"

#include <cstring>
#include <filesystem>
#include <random>

#include "fuzz_target.hpp"
#include "harness/process.hpp"
#include "support/files.hpp"
#include "tables.hpp"

namespace orz::test {
namespace {

using testing::HasSubstr;

/// An octahedron at 48 kHz. Each ear hears one impulse, 16 samples earlier and twice as strong for
/// a source on its side as for one in front.
std::string version_1() {
  return read_file(source_path("tests/tables/data/version1.orz"), kMaxHrtfFileBytes);
}

template <class Value>
std::string refusal_with(std::size_t offset, Value value) {
  std::string bytes = version_1();
  std::memcpy(&bytes[offset], &value, sizeof value);
  return refusal_of([&] { parse_table(with_right_checksum(bytes)); });
}

TEST(TableFile, ReadsVersion1) {
  const Table table = parse_table(version_1());
  EXPECT_EQ(table.rate_hz, 48000);
  EXPECT_EQ(table.radius_m, 1.5);
  EXPECT_EQ(table.taps, 8);
  EXPECT_EQ(table.onset_tap, 1);
  EXPECT_EQ(table.credit, "Tête à six points");
  ASSERT_EQ(table.corners.size(), 6);
  EXPECT_EQ(table.triangles.size(), 8);
  EXPECT_EQ(table.corners[2].direction.y, 1);
  EXPECT_EQ(table.corners[2].delay_frames, (std::array{0.0F, 32.0F}));
  EXPECT_EQ(table.response(2, 0)[1], 2);
  EXPECT_EQ(table.response(2, 1)[1], 0.5);
  EXPECT_FALSE(table.corners[4].is_filled);
  EXPECT_TRUE(table.corners[5].is_filled);
  EXPECT_EQ(serialize_table(table), version_1());
}

TEST(TableFile, RefusesEveryCutAndEveryChangedByte) {
  const std::string whole = version_1();
  for (std::size_t index = 0; index < whole.size(); ++index) {
    EXPECT_THAT(refusal_of([&] { parse_table(whole.substr(0, index)); }), HasSubstr("cut short"));
    std::string changed = whole;
    changed[index] = static_cast<char>(changed[index] + 1);
    EXPECT_THROW(parse_table(changed), Error) << index;
  }
  EXPECT_THROW(parse_table(whole + '\0'), Error);
}

TEST(TableFile, NamesWhatIsWrongBehindAGoodChecksum) {
  constexpr std::size_t kCorners = 56;
  constexpr std::size_t kTriangles = 296;
  constexpr std::size_t kSamples = 392;
  EXPECT_THAT(refusal_with(8, 2U), HasSubstr("format version 2"));
  EXPECT_THAT(refusal_with(16, 4'000'000'000U), HasSubstr("4000000000 directions"));
  EXPECT_THAT(refusal_with(24, 2049U), HasSubstr("2049 taps"));
  EXPECT_THAT(refusal_with(28, 8U), HasSubstr("header"));
  EXPECT_THAT(refusal_with(40, double{NAN}), HasSubstr("header"));
  EXPECT_THAT(refusal_with(48, -1.0), HasSubstr("header"));
  EXPECT_THAT(refusal_with(kCorners, 0.5), HasSubstr("unit vector"));
  EXPECT_THAT(refusal_with(kCorners + 24, -1.0F), HasSubstr("delays"));
  EXPECT_THAT(refusal_with(kTriangles, 6U), HasSubstr("triangles"));
  EXPECT_THAT(refusal_with(kTriangles, 1U), HasSubstr("triangles"));
  EXPECT_THAT(refusal_with(kSamples, NAN), HasSubstr("NaN"));
}

TEST(TableFile, RefusesOrPlaysRandomChanges) {
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp,cert-msc32-c): the same on every run
  const std::string whole = version_1();
  for (int trial = 0; trial < 200; ++trial) {
    std::string changed = whole;
    changed[random() % changed.size()] = static_cast<char>(random());
    EXPECT_NO_THROW(refuse_or_play(with_right_checksum(changed))) << trial;
  }
}

TEST(TableFile, RefusesOrPlaysWhatTheFuzzerFound) {
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(source_path("tests/tables/data"))) {
    if (file.is_regular_file()) {
      const std::string bytes = read_file(file.path(), kMaxHrtfFileBytes);
      EXPECT_NO_THROW(refuse_or_play(with_right_checksum(bytes))) << file.path();
    }
  }
}

TEST(TableCommand, SetsLengthAndRate) {
  const Scratch scratch;
  write_sofa(scratch.path("in.sofa"), small_head());
  const std::string out = scratch.path("l'été \"1\".orz");
  ASSERT_EQ(
      run_orz({"table", scratch.path("in.sofa"), "-o", out, "--taps", "48", "--rate", "96000"})
          .status,
      0);
  const Table table = parse_table(read_file(out, kMaxHrtfFileBytes));
  EXPECT_EQ(table.taps, 48);
  EXPECT_EQ(table.rate_hz, 96000);
}

TEST(TableCommand, LeavesTheOldFileWhenItFails) {
  const Scratch scratch;
  const std::string old = scratch.write("old.orz", version_1());
  const std::string cut = scratch.write("cut.orz", version_1().substr(0, 300));
  const Finished orz = run_orz({"table", cut, "-o", old});
  EXPECT_EQ(orz.status, 1);
  EXPECT_THAT(orz.output, HasSubstr("cut.orz: the file is cut short"));
  EXPECT_EQ(read_file(old, kMaxHrtfFileBytes), version_1());
}

TEST(TableCommand, DoesNotReplaceItsSofaFile) {
  const Scratch scratch;
  write_sofa(scratch.path("in.sofa"), small_head());
  EXPECT_EQ(run_orz({"table", scratch.path("in.sofa"), "-o", scratch.path("./in.sofa")}).status, 1);
  EXPECT_EQ(read_head(scratch.path("in.sofa")).directions, small_head().directions);
}

}  // namespace
}  // namespace orz::test
