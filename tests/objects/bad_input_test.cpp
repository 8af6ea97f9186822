#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/pd.hpp"
#include "harness/places.hpp"
#include "harness/player.hpp"
#include "support/files.hpp"

namespace orz::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// One error with these words, and the very sound that there would have been without it.
void expect_harmless(const std::string& arguments, const std::string& message,
                     const std::string& words) {
  SCOPED_TRACE(arguments + message);
  Player calm("orz_hrtf~ 30");
  Player troubled("orz_hrtf~ " + arguments + " 30");
  const Signals sound = {noise(640)};
  ASSERT_EQ(troubled.play(sound), calm.play(sound));
  for (int repeat = 0; repeat < 3 && !message.empty(); ++repeat) {
    troubled.send(message);
  }
  EXPECT_EQ(troubled.play(sound), calm.play(sound));
  EXPECT_THAT(troubled.errors(), ElementsAre(HasSubstr(words)));
}

TEST(BadInput, AWrongMessageGetsOneError) {
  for (const auto& [message, words] : std::vector<std::pair<std::string, std::string>>{
           {"azimuth nan", "must be a finite number, not nan"},
           {"aed 10 inf 1", "ELEVATION must be a finite number"},
           {"azimuth left", "not left"},
           {"aed 10 20", "it takes AZIMUTH ELEVATION METRES"},
           {"distance -1", "from 0 to"},
           {"quat 0 0 0 0", "no orientation"},
           {"interp cubic", "barycentric|nearest"},
           {"stop 1", "no arguments"},
           {"source 2 azimuth 5", "there is no source 2"},
           {"source 0 azimuth 5", "a number from 1"},
           {"source 1 yaw 5", "no message \"yaw\""},
           {"speakers 30 -30", "no message \"speakers\""}}) {
    expect_harmless("", message, words);
  }
}

TEST(BadInput, AWrongArgumentGetsOneError) {
  expect_harmless("-sources 257", "", "from 1 to 256");
  expect_harmless("-taps 1.5", "", "whole number");
  expect_harmless("-source 2", "", "there is no flag -source");
  expect_harmless("-hrtf", "", "it takes FILE");
}

TEST(BadInput, AWrongFileGetsOneError) {
  const Scratch scratch;
  const std::string table = read_file(source_path("hrtf_db/kemar.orz"), SIZE_MAX);
  std::string flipped = table;
  flipped[table.size() / 2] ^= 1;
  for (const auto& [path, words] : std::vector<std::pair<std::string, std::string>>{
           {scratch.path("none.orz"), "no such file"},
           {scratch.path(), "folder"},
           {scratch.write("empty.orz", ""), "is empty"},
           {scratch.write("short.orz", table.substr(0, 9999)), "cut short"},
           {scratch.write("flipped.orz", flipped), "checksum"},
           {scratch.write("short.sofa", read_file_start(kDebianKemar, 99999)), "damaged"},
           {scratch.write("foreign.sofa", "Dear listener,"), "neither"}}) {
    expect_harmless("-hrtf " + path, "", words);
    expect_harmless("", "hrtf " + path, words);
  }
}

TEST(BadInput, ABadSampleInPdIsSilenceAndOneError) {
  Signal clean = noise(8192);
  Signal bad = clean;
  for (const auto& [frame, sample] : {std::pair(100, NAN), {3000, INFINITY}, {5000, -3e38F}}) {
    clean[frame] = 0;
    bad[frame] = sample;
  }
  const PdResult result = run_in_pd({"orz_hrtf~", {bad}});
  EXPECT_EQ(result.outputs, run_in_pd({"orz_hrtf~", {clean}}).outputs);
  EXPECT_THAT(result.replies, ElementsAre(HasSubstr("error the input signal holds NaN")));
}

TEST(BadInput, PdHearsOfAMissingFileInTheConsoleAndAtTheOutlet) {
  const PdResult result = run_in_pd({"orz_hrtf~ -hrtf nowhere.sofa", {noise(1024)}});
  EXPECT_THAT(result.console, HasSubstr("error: orz_hrtf~: nowhere.sofa: no such file"));
  EXPECT_THAT(result.replies, ElementsAre(HasSubstr("error nowhere.sofa")));
  EXPECT_EQ(result.outputs, run_in_pd({"orz_hrtf~", {noise(1024)}}).outputs);
}

}  // namespace
}  // namespace orz::test
