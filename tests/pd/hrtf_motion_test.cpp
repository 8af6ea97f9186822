#include <gtest/gtest.h>

#include <functional>

#include "harness/figures.hpp"
#include "harness/places.hpp"
#include "pd/binaural.hpp"

namespace orz::test {
namespace {

constexpr double kMotionRateHz = 44100;

double worst_splatter_db(std::size_t period_frames, const std::function<Text(double)>& message_at,
                         const std::vector<Cue>& more_cues = {}) {
  return test::worst_splatter_db({"orz_hrtf~", {}, more_cues}, 0, period_frames, message_at);
}

Text turning(double time_s) {
  return Text("azimuth ", 90 * time_s);
}

TEST(HrtfMotion, GlidesCleanly) {
  EXPECT_LT(figure("splatter, glide (dB)", worst_splatter_db(64, turning)), -92);
}

TEST(HrtfMotion, FollowsATrackerCleanly) {
  EXPECT_LT(figure("splatter, tracker (dB)", worst_splatter_db(882, turning)), -83);
  const auto head = [](double time_s) { return Text("ypr ", 90 * time_s, " 20 -10"); };
  EXPECT_LT(worst_splatter_db(882, head), -75);
}

TEST(HrtfMotion, JumpsCleanly) {
  const auto jumping = [](double time_s) { return Text("azimuth ", 360 * time_s); };
  EXPECT_LT(figure("splatter, jump (dB)", worst_splatter_db(11025, jumping)), -51);
}

TEST(HrtfMotion, PassesThePolesCleanly) {
  const auto over = [](double time_s) { return Text("aed 20 ", 90 * time_s, " 1"); };
  EXPECT_LT(worst_splatter_db(882, over), -70);
}

TEST(HrtfMotion, FliesPastCleanly) {
  const auto past = [](double time_s) { return Text("xyz ", 10 - 5 * time_s, " 1 0"); };
  EXPECT_LT(worst_splatter_db(882, past), -60);
  EXPECT_LT(worst_splatter_db(882, past, {{0, "doppler 1"}}), -55);
}

TEST(HrtfMotion, SwitchesWithoutAClick) {
  for (const char* name : {"mute", "air", "nearfield", "doppler"}) {
    const auto toggling = [name](double time_s) {
      return Text(name, " ", std::lround(2 * time_s) % 2);
    };
    EXPECT_LT(worst_splatter_db(22050, toggling, {{0, "aed 70 0 0.3"}}), -60) << name;
  }
  EXPECT_LT(worst_splatter_db(882, turning, {{0, "interp nearest"}}), -60);
}

/// How far the level difference between the ears has gone, so long after a step in direction.
TEST(HrtfMotion, AStepIsHalfDoneIn15AndSettledIn60Ms) {
  constexpr std::size_t kStepFrame = 4096;
  const Signal tone = sine(3 * kStepFrame, 4410, kMotionRateHz);
  const auto ild_db = [&](const std::vector<Cue>& cues, std::size_t after_frames) {
    const Signals ears = run_in_pd({"orz_hrtf~", {tone}, cues}).outputs;
    const std::size_t first = kStepFrame + after_frames - 10;
    return level_db(part(ears[0], first, 20)) - level_db(part(ears[1], first, 20));
  };
  const std::vector<Cue> step = {{0, "azimuth -20"}, {kStepFrame, "azimuth 20"}};
  const double final_db = ild_db({{0, "azimuth 20"}}, 0);
  ASSERT_GT(final_db, 3);
  EXPECT_LT(ild_db(step, 0), -0.95 * final_db);
  EXPECT_GT(ild_db(step, 661), 0);
  EXPECT_NEAR(ild_db(step, 2646), final_db, 0.02 * final_db);
}

TEST(HrtfMotion, IsTheSameAtAnyBlockSize) {
  PdRun run{"orz_hrtf~",
            {noise(20480)},
            {{0, "doppler 1"}, {0, "aed 10 20 2"}, {0, "line 200 -30 0.4 400"}}};
  std::fill_n(run.inputs[0].begin() + 3000, 5000, 0.0F);
  const Signals expected = run_in_pd(run).outputs;
  for (const std::size_t block_frames : {1, 16, 1024}) {
    run.block_frames = block_frames;
    const Signals ears = run_in_pd(run).outputs;
    EXPECT_LT(figure(Text("blocks of ", block_frames, " against 64 (dB)").str(),
                     difference_db(ears[0], expected[0])),
              -130);
    EXPECT_LT(difference_db(ears[1], expected[1]), -130);
  }
}

TEST(HrtfMotion, SwapsFilesWithoutAGap) {
  constexpr double kToneHz = 1000;
  const Cue swap{16384, "hrtf " + kDebianKemar, true};
  const PdResult result =
      run_in_pd({"orz_hrtf~ 30", {sine(40000, kToneHz, kMotionRateHz)}, {swap}});
  EXPECT_EQ(result.replies, std::vector<std::string>{"loaded " + kDebianKemar});
  EXPECT_LT(splatter_db(result.outputs, kToneHz, kMotionRateHz), -70);
  const Signal& left = result.outputs[0];
  const double quieter_db =
      std::min(level_db(part(left, 8000, 441)), level_db(part(left, 39000, 441)));
  for (std::size_t frame = 8000; frame < 39000; frame += 100) {
    EXPECT_GT(level_db(part(left, frame, 441)), quieter_db - 6) << frame;
  }
  const Signal direct =
      run_in_pd({"orz_hrtf~ -hrtf " + kDebianKemar + " 30", {sine(40000, kToneHz, kMotionRateHz)}})
          .outputs[0];
  EXPECT_LT(difference_db(part(left, 24000), part(direct, 24000)), -100);
}

}  // namespace
}  // namespace orz::test
