#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/figures.hpp"
#include "harness/measures.hpp"
#include "harness/places.hpp"
#include "rigs.hpp"

namespace orz::test {
namespace {

Player with_two_subwoofers(const std::string& object, double rate_hz = kRateHz) {
  Player player(object + " -ring 6", rate_hz);
  player.send("speakers 0 90 180 -90 0 0");
  player.send("types speaker speaker speaker speaker sub sub");
  return player;
}

TEST(Subwoofers, TheCrossoverIsLinkwitzAndRileysAndSumsFlat) {
  double worst_db = 0;
  for (const auto& [rate_hz, crossover_hz] :
       {std::pair(44100.0, 80.0), {192000, 40}, {48000, 200}}) {
    Player player = with_two_subwoofers("retrospat~", rate_hz);
    EXPECT_THAT(info_numbers(player, "crossover"), testing::ElementsAre(80));
    player.send("air 0");
    player.send(Text("crossover ", crossover_hz).str());
    const Signals outlets = player.play({impulses(static_cast<std::size_t>(rate_hz / 4))});
    EXPECT_EQ(outlets[4], outlets[5]);
    for (const double frequency_hz : {20, 40, 57, 80, 113, 160, 200, 500, 5000}) {
      const std::complex<double> bass = 2.0 * response_at(outlets[4], frequency_hz, rate_hz);
      const std::complex<double> sum = bass + response_at(outlets[0], frequency_hz, rate_hz);
      EXPECT_NEAR(std::abs(bass), 1 / (1 + std::pow(frequency_hz / crossover_hz, 4)), 0.002);
      worst_db = std::max(worst_db, std::abs(gain_to_db(std::abs(sum))));
    }
  }
  EXPECT_LT(figure("subwoofers, sum of all outlets, worst (dB)", worst_db), 0.05);
}

TEST(Subwoofers, GetNoMoreOfAWideSourceThanOfAPoint) {
  const auto bass_db = [](const std::string& spread) {
    Player player = with_two_subwoofers("retrospat~");
    player.send(spread);
    return level_db(player.play({sine(22050, 40, kRateHz)})[4]);
  };
  EXPECT_NEAR(bass_db("spread 360"), bass_db("spread 0"), 0.01);
}

TEST(Subwoofers, GetTheBassOfASoundFieldUnlessTheCrossoverIsOff) {
  for (const bool is_on : {true, false}) {
    Player player = with_two_subwoofers("orz_ambi~");
    player.send(is_on ? "crossover 80" : "crossover 0");
    const Signals outlets = player.play({sine(22050, 30, kRateHz)});
    EXPECT_EQ(level_db(outlets[4]) > level_db(outlets[0]) + 20, is_on);
    EXPECT_EQ(level_db(outlets[4]) < -200, !is_on);
  }
}

TEST(Subwoofers, AnLfeSourceGoesToThemWholeAndSoloToOneOutlet) {
  Player player = with_two_subwoofers("retrospat~");
  player.send("air 0");
  player.send("lfe 1");
  EXPECT_THAT(settled_gains(player),
              testing::Pointwise(testing::DoubleNear(1e-5), {0.0, 0.0, 0.0, 0.0, 0.5, 0.5}));
  player.send("solo 2");
  player.play({Signal(4096)});
  EXPECT_THAT(settled_gains(player),
              testing::Pointwise(testing::DoubleNear(1e-5), {0.0, 1.0, 0.0, 0.0, 0.0, 0.0}));
  player.send("solo 7");
  EXPECT_THAT(player.errors(), testing::ElementsAre(testing::HasSubstr("6 outlets")));
}

TEST(Subwoofers, ChangesWhileItPlaysDoNotClick) {
  Player player = with_two_subwoofers("retrospat~");
  const Signal tone = sine(std::size_t{6} * 8192, 500, kRateHz);
  Signals outlets(6);
  std::size_t frame = 0;
  for (const char* message :
       {"azimuth 20", "crossover 300", "crossover 0", "lfe 1", "lfe 0", "solo 5"}) {
    player.send(message);
    const Signals played = player.play({part(tone, std::exchange(frame, frame + 8192), 8192)});
    for (std::size_t outlet = 0; outlet < outlets.size(); ++outlet) {
      outlets[outlet].insert(outlets[outlet].end(), played[outlet].begin(), played[outlet].end());
    }
  }
  EXPECT_LT(splatter_db(outlets, 500, kRateHz), -65);
}

}  // namespace
}  // namespace orz::test
