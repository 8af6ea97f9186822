// What sets the level, and what warns of one that would hurt.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "dsp/units.hpp"
#include "harness/figures.hpp"
#include "harness/measures.hpp"
#include "harness/places.hpp"
#include "harness/player.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

double level_after_db(const std::string& box, const std::vector<std::string>& messages) {
  Player player(box);
  for (const std::string& message : messages) {
    player.send(message);
  }
  EXPECT_THAT(player.errors(), testing::IsEmpty());
  return level_db(player.play({noise(8192)})[0]);
}

std::vector<std::string> warnings_after(const std::string& box,
                                        const std::vector<std::string>& messages) {
  Player player(box);
  for (const std::string& message : messages) {
    player.send(message);
  }
  return replies_named(player.replies(), "warning");
}

/// Tones of one level, evenly spaced in pitch.
Signal pink_noise(std::size_t frames) {
  Signal sum(frames);
  for (int step = 0; step < 220; ++step) {
    const Signal tone = sine(frames, 30 * std::pow(1.03, step), 44100);
    std::transform(sum.begin(), sum.end(), tone.begin(), sum.begin(),
                   [](float so_far, float sample) { return so_far + sample / 100; });
  }
  return sum;
}

TEST(Volume, ScalesEveryObjectInDecibels) {
  for (const char* box : {"orz_hrtf~", "retrospat~", "ctc~", "vmic~"}) {
    EXPECT_NEAR(level_after_db(box, {"volume -20"}) - level_after_db(box, {}), -20, 0.001) << box;
  }
}

TEST(Volume, ChangesWithoutAClick) {
  Player player("orz_hrtf~");
  const Signal tone = sine(44100, 1000, 44100);
  Signal ear;
  for (std::size_t step = 0; step < 10; ++step) {
    player.send(step % 2 == 0 ? "volume 0" : "volume -40");
    const Signal more = player.play({part(tone, 4410 * step, 4410)})[0];
    ear.insert(ear.end(), more.begin(), more.end());
  }
  EXPECT_LT(figure("splatter, steps of volume (dB)", splatter_db({ear}, 1000, 44100)), -69.5);
}

TEST(Rolloff, SetsTheFallForEachDoublingAndWhereItStopsRising) {
  for (const char* box : {"orz_hrtf~", "retrospat~"}) {
    const auto level_at_db = [&](const char* rolloff, double distance_m) {
      std::vector<std::string> messages = {"air 0", rolloff, Text("distance ", distance_m).str()};
      if (box == std::string("orz_hrtf~")) {
        messages.emplace_back("nearfield 0");
      }
      return level_after_db(box, messages) -
             level_after_db(box, {messages[0], messages.back(), "distance 1"});
    };
    EXPECT_NEAR(level_at_db("rolloff 3", 4), -6, 0.01) << box;
    EXPECT_NEAR(level_at_db("rolloff 0", 30), 0, 0.01) << box;
    EXPECT_NEAR(level_at_db("rolloff 6 0.5", 0.1), 6, 0.01) << box;
  }
}

TEST(Gain, SaysOnceThatItIsLinear) {
  EXPECT_THAT(warnings_after("orz_hrtf~", {"gain -60", "gain -12"}),
              testing::ElementsAre(testing::HasSubstr("gain is linear")));
  EXPECT_THAT(warnings_after("retrospat~", {"gain 2", "gain -1", "gain 0"}), testing::IsEmpty());
}

TEST(Normalise, KeepsPinkNoiseAtItsLevelWhereALoudRoomWarns) {
  const Scratch scratch;
  const std::string room = "room " + scratch.path("hall.wav");
  write_sound(scratch.path("hall.wav"), {44100, {noise(8000)}});
  EXPECT_THAT(warnings_after("vmic~", {room}),
              testing::ElementsAre(testing::AllOf(testing::HasSubstr("28 dB louder"),
                                                  testing::HasSubstr("normalise"))));
  EXPECT_THAT(warnings_after("vmic~", {"normalise 1", room}), testing::IsEmpty());

  Player player("vmic~ -normalise 1");
  player.send(room);
  const Signal pink = pink_noise(44100);
  EXPECT_NEAR(level_db(part(player.play({pink})[0], 8000)), level_db(part(pink, 8000)), 1);
}

TEST(Normalise, LetsNoLoudMomentThroughWhileTheRoomChanges) {
  const Scratch scratch;
  write_sound(scratch.path("loud.wav"), {44100, {{100.0F}}});
  write_sound(scratch.path("soft.wav"), {44100, {{0.001F}}});
  Player player("vmic~ -normalise 1 -room " + scratch.path("soft.wav"));
  for (const char* name : {"loud.wav", "soft.wav", "loud.wav"}) {
    player.play({noise(4096)});
    player.send("room " + scratch.path(name));
    EXPECT_THAT(player.play({noise(8192)})[0], testing::Each(testing::FloatNear(0, 0.75)));
  }
}

}  // namespace
}  // namespace orz::test
