#include <gtest/gtest.h>

#include <functional>

#include "ctc/listening.hpp"
#include "harness/figures.hpp"
#include "harness/places.hpp"

namespace orz::test {
namespace {

/// In Pd, for the worse of two tones at the left input, while `message_at(time_s)` is sent every
/// `period_frames`.
double speaker_splatter_db(const std::string& box, std::size_t speakers, std::size_t period_frames,
                           const std::function<Text(double)>& message_at) {
  constexpr std::size_t kFrames = 4 * 44100;
  double worst_db = -HUGE_VAL;
  for (const double tone_hz : {500.0, 4000.0}) {
    PdRun run{box, {sine(kFrames, tone_hz, kRateHz)}, {}, speakers};
    for (std::size_t frame = 0; frame < kFrames; frame += period_frames) {
      run.cues.push_back({frame, message_at(static_cast<double>(frame) / kRateHz).str()});
    }
    const double tone_db = splatter_db(run_in_pd(run).outputs, tone_hz, kRateHz);
    worst_db = tone_db < worst_db ? worst_db : tone_db;
  }
  return worst_db;
}

TEST(CtcMotion, FollowsATrackerCleanly) {
  const auto turning = [](double time_s) { return Text("yaw ", 30 * time_s - 30); };
  EXPECT_LT(figure("ctc splatter, tracker (dB)", speaker_splatter_db(kemar_box(), 2, 882, turning)),
            -86.5);
  const auto spinning = [](double time_s) { return Text("ypr ", 90 * time_s, " 10 -5"); };
  EXPECT_LT(speaker_splatter_db("ctc~ 45 -45 135 -135", 4, 882, spinning), -55);
  const auto walking = [](double time_s) { return Text("listener 0 ", 0.3 * time_s - 0.6, " 0"); };
  EXPECT_LT(speaker_splatter_db("ctc~", 2, 882, walking), -55);
}

TEST(CtcMotion, SwitchesWithoutAClick) {
  const std::vector<const char*> changes = {"mode inverse",    "mode race",  "simulate 1",
                                            "mode simple",     "simulate 0", "mode bypass",
                                            "mode inverse",    "boost 3",    "distances 1 4",
                                            "speakers 10 -50", "yaw 170",    "band 900 2000"};
  const auto switching = [&](double time_s) { return Text(changes.at(std::lround(3 * time_s))); };
  EXPECT_LT(speaker_splatter_db("ctc~", 2, 14700, switching), -65);
}

TEST(CtcMotion, ATurnIsDoneWithin30Ms) {
  const Signal input = noise(8192);
  Player turned("ctc~");
  turned.send("yaw 10");
  const Signal expected = part(turned.play({input})[0], 4096);
  Player player("ctc~");
  player.play({part(input, 0, 4096)});
  player.send("yaw 10");
  const Signal output = player.play({part(input, 4096)})[0];
  EXPECT_GT(difference_db(part(output, 0, 300), part(expected, 0, 300)), -20);
  EXPECT_LT(difference_db(part(output, 1323), part(expected, 1323)), -100);
}

TEST(CtcMotion, TwoSpeakersEaseIntoBypassAtOneSide) {
  Player player("ctc~");
  const Filters bypass = filters_of(player, {"mode bypass"});
  player.send("mode inverse");
  const auto crossfeed_db = [&](double yaw_deg) {
    const Filters filters = filters_of(player, {Text("yaw ", yaw_deg).str()});
    return level_db(filters[0][1]) - level_db(bypass[0][0]);
  };
  EXPECT_GT(crossfeed_db(45), -12);
  EXPECT_LT(crossfeed_db(70), crossfeed_db(60) - 6);
  for (const char* turn : {"yaw 80", "yaw 100", "yaw -90", "ypr 0 0 90"}) {
    const Filters filters = filters_of(player, {turn});
    EXPECT_LT(difference_db(filters[0][0], bypass[0][0]), -100) << turn;
    EXPECT_LT(difference_db(filters[1][1], bypass[1][1]), -100) << turn;
  }
  Player backwards(kemar_box());
  EXPECT_GT(separation_db(filters_of(backwards, {"yaw 180"}), kemar_paths({30, -30}, 180)), 45);
}

TEST(CtcMotion, InfoKeepsUpWithTheHead) {
  Player player("ctc~");
  const double ahead_db = info_number(player, "separation");
  player.send("yaw 90");
  const double aside_db = info_number(player, "separation");
  EXPECT_GT(ahead_db, aside_db + 40);

  // A display, asking every 20 ms, is answered without a wait and soon has the new figure.
  const auto polled_db = [&] {
    player.play({Signal(882)});
    return info_number(player, "separation");
  };
  player.send("yaw 0");
  EXPECT_EQ(polled_db(), aside_db);
  for (int poll = 0; poll < 8; ++poll) {
    polled_db();
  }
  EXPECT_EQ(polled_db(), ahead_db);
}

TEST(CtcMotion, IsTheSameAtAnyBlockSize) {
  const auto played = [](std::size_t block_frames) {
    Player player("ctc~ 30 -30 120", kRateHz, block_frames);
    Signal output;
    for (const char* message : {"yaw 5", "yaw 25", "distances 1 2 3", "info", "listener 0 0.1 0"}) {
      player.send(message);
      const Signal piece = player.play({noise(1001, 1), noise(1001, 2)})[2];
      output.insert(output.end(), piece.begin(), piece.end());
    }
    return output;
  };
  const Signal expected = played(64);
  EXPECT_GT(level_db(expected), -40);
  for (const std::size_t block_frames : {1, 37, 2048}) {
    EXPECT_EQ(played(block_frames), expected) << block_frames;
  }
}

TEST(CtcMotion, TakesANewRateAndKeepsItsSettings) {
  Player player("ctc~", 48000);
  player.send("yaw 15");
  player.play({noise(1000)});
  player.offline().instance().prepare({96000, 64, 2});
  Player fresh("ctc~", 96000);
  fresh.send("yaw 15");
  EXPECT_EQ(player.play({noise(8000)}), fresh.play({noise(8000)}));
  EXPECT_EQ(replies_named(player.replies(), "latency"), (std::vector<std::string>{"768", "1536"}));
}

TEST(CtcMotion, NeverTouchesTheHeap) {
  const Scratch scratch;
  const std::string plant = write_plant(scratch.path("plant.wav"), kemar_paths({20, -20}));
  const std::vector<std::string> messages = {
      "yaw 10",     "quat 1 0 0.2 0", "listener 0 1 0",  "mode race",      "race 3 80",
      "simulate 1", "info",           "mode simple",     "boost 6",        "band 300 5000",
      "simulate 0", "mode inverse",   "speakers 20 -20", "distances 1 90", "band 9 1"};
  for (const double rate_hz : {44100.0, 192000.0}) {
    Player player("ctc~ 30 -30 110 -110", rate_hz);
    EXPECT_EQ(player.heap_calls_playing(messages, 40), 0) << rate_hz;
    player.send("plant " + plant);
    EXPECT_EQ(player.heap_calls_playing({"info", "geometry"}, 40), 0) << rate_hz;
  }
  for (const char* box : {"ctc~ -taps 128", "ctc~ -taps 777", "ctc~ -taps 16384"}) {
    EXPECT_EQ(Player(box).heap_calls_playing(messages, 40), 0) << box;
  }
}

}  // namespace
}  // namespace orz::test
