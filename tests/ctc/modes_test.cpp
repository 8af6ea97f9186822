#include <gtest/gtest.h>

#include "ctc/listening.hpp"
#include "harness/figures.hpp"
#include "harness/places.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

double gain_db_at(View response, double frequency_hz) {
  return gain_to_db(std::abs(response_at(response, frequency_hz, kRateHz)));
}

/// For pink noise in the judged bands.
double loudness_db(View response) {
  const std::vector<double> levels_db = band_levels_db(response, kRateHz, kThirdOctaves);
  double power = 0;
  for (const double level_db : levels_db) {
    power += std::pow(10, level_db / 10) / static_cast<double>(levels_db.size());
  }
  return power_to_db(power);
}

/// The gain of plain speakers with the built-in head.
float bypass_gain() {
  Player player("ctc~");
  return filters_of(player, {"mode bypass"})[0][0][kLatencyFrames];
}

Signal scaled(Signal signal, float gain) {
  for (float& sample : signal) {
    sample *= gain;
  }
  return signal;
}

TEST(CtcModes, BypassIsTheReportedDelayFromTheFirstSample) {
  const Signals inputs{noise(4096, 1), noise(4096, 2)};
  const PdResult result = run_in_pd({"ctc~ -30 30", inputs, {{0, "mode bypass"}}});
  EXPECT_EQ(result.replies, std::vector<std::string>{"latency 768"});
  for (std::size_t speaker = 0; speaker < 2; ++speaker) {
    Signal expected(kLatencyFrames);
    expected.insert(expected.end(), inputs[1 - speaker].begin(), inputs[1 - speaker].end());
    EXPECT_LT(
        difference_db(result.outputs[speaker], scaled(part(expected, 0, 4096), bypass_gain())),
        -100);
  }
}

TEST(CtcModes, AllMatchInLevelAndDelayAtTheEars) {
  for (const std::string& box : {std::string("ctc~"), kemar_box()}) {
    Player player(box);
    const Signal inverse = filters_of(player, {"simulate 1"})[0][0];
    EXPECT_EQ(peak_frame(inverse), kLatencyFrames);
    for (const char* mode : {"mode simple", "mode race", "mode bypass"}) {
      const Signal ear = filters_of(player, {mode})[0][0];
      EXPECT_NEAR(figure(Text("ctc level, ", mode, " less inverse (dB)").str(),
                         loudness_db(ear) - loudness_db(inverse)),
                  0, 3);
      EXPECT_NEAR(peak_frame(ear), kLatencyFrames, 0.0005 * kRateHz) << mode;
    }
  }
}

TEST(CtcModes, SimpleIsOneAndMinusTheRatio) {
  Player player(kemar_box());
  const Filters filters = filters_of(player, {"mode simple"});
  const Paths paths = kemar_paths({30, -30});
  for (const double frequency_hz : {500.0, 1500.0, 4000.0}) {
    const auto at = [=](View response) { return response_at(response, frequency_hz, kRateHz); };
    const std::complex<double> ratio = at(paths[0][1]) / at(paths[1][1]);
    EXPECT_LT(std::abs(at(filters[0][1]) / at(filters[0][0]) + ratio), 0.02) << frequency_hz;
    EXPECT_NEAR(gain_db_at(filters[0][0], frequency_hz), gain_db_at(filters[0][0], 1000), 0.1);
  }
  EXPECT_GT(figure("ctc separation, simple (dB)", separation_db(filters, paths)), 72);
}

TEST(CtcModes, RaceIsTheRecursion) {
  Player player("ctc~ 10 -10");
  const Filters filters =
      filters_of(player, {"mode race", "race 3 90.7029", "band 0 30000", "boost 40"});
  constexpr std::size_t kLoopFrames = 4;
  const auto loop_gain = static_cast<float>(db_to_gain(-3));
  Signals expected(2, Signal(4096));
  expected[0][kLatencyFrames] = bypass_gain();
  for (std::size_t frame = kLoopFrames; frame < 4096; ++frame) {
    expected[0][frame] -= loop_gain * expected[1][frame - kLoopFrames];
    expected[1][frame] -= loop_gain * expected[0][frame - kLoopFrames];
  }
  for (const double frequency_hz : {100.0, 1000.0, 5500.0, 15000.0}) {
    for (std::size_t speaker = 0; speaker < 2; ++speaker) {
      EXPECT_LT(std::abs(response_at(filters[0][speaker], frequency_hz, kRateHz) -
                         response_at(expected[speaker], frequency_hz, kRateHz)),
                0.01);
    }
  }
}

TEST(CtcModes, RaceFollowsTheGeometryUnlessSet) {
  Player player(kemar_box("10 -10"));
  player.send("race 6 300");
  player.send("race");
  player.send("info");
  EXPECT_EQ(replies_named(player.replies(), "race"), std::vector<std::string>{"2 88.8"});
  for (const auto& [azimuth_deg, stated_race_db, stated_plain_db] :
       {std::array{10.0, 15.0, 2.5}, {30, 13, 7}}) {
    const Paths paths = kemar_paths({azimuth_deg, -azimuth_deg});
    player.send(Text("speakers ", azimuth_deg, " ", -azimuth_deg).str());
    const double plain_db = separation_db(filters_of(player, {"mode bypass"}), paths);
    const double race_db = separation_db(filters_of(player, {"mode race"}), paths);
    EXPECT_GT(figure(Text("ctc separation, race ±", azimuth_deg, " (dB)").str(), race_db),
              stated_race_db - 0.5);
    EXPECT_NEAR(figure(Text("ctc separation, bypass ±", azimuth_deg, " (dB)").str(), plain_db),
                stated_plain_db, 0.5);
  }
}

TEST(CtcModes, BoostCapsEveryMode) {
  Player player(kemar_box("3 -3"));
  player.send("band 0 30000");
  player.send("race 0 80");
  for (const char* mode : {"mode inverse", "mode simple", "mode race"}) {
    for (const double boost_db : {0.0, 6.0, 20.0}) {
      const double peak_db =
          peak_gain_db(filters_of(player, {mode, Text("boost ", boost_db).str()}));
      EXPECT_LT(peak_db, boost_db + 0.1) << mode;
      EXPECT_NEAR(info_number(player, "boost"), peak_db, 0.2) << mode;
      EXPECT_EQ(info_number(player, "limit"), boost_db);
    }
  }
  EXPECT_GT(peak_gain_db(filters_of(player, {"mode inverse"})), 19);
}

TEST(CtcModes, OutsideTheBandSoundPassesToTheNearestSpeakers) {
  Player player("ctc~ 135 -135 45 -45");
  player.send("band 600 4000");
  const float gain = bypass_gain();
  for (const auto& [turn, nearest] : {std::pair{"yaw 0", 2U}, {"yaw 90", 0U}, {"yaw 180", 1U}}) {
    const Signals speakers = filters_of(player, {turn})[0];
    for (const double frequency_hz : {50.0, 300.0, 5500.0, 15000.0}) {
      const auto delay =
          std::polar<double>(gain, -2 * kPi * frequency_hz * kLatencyFrames / kRateHz);
      for (std::size_t speaker = 0; speaker < 4; ++speaker) {
        EXPECT_LT(std::abs(response_at(speakers[speaker], frequency_hz, kRateHz) -
                           (speaker == nearest ? delay : 0)),
                  0.01)
            << turn << ", " << frequency_hz << " Hz, speaker " << speaker;
      }
    }
  }
}

TEST(CtcModes, TheBandsEdgesLeaveNoHole) {
  Player player("ctc~");
  const auto centre_levels_db = [&](const char* mode) {
    const Filters filters = filters_of(player, {"simulate 1", mode});
    Signal ear = filters[0][0];
    std::transform(ear.begin(), ear.end(), filters[1][0].begin(), ear.begin(), std::plus());
    return band_levels_db(ear, kRateHz, {3, 50, 16000});
  };
  const std::vector<double> plain_db = centre_levels_db("mode bypass");
  const std::vector<double> inverse_db = centre_levels_db("mode inverse");
  for (std::size_t band = 0; band < plain_db.size(); ++band) {
    EXPECT_GT(inverse_db[band], std::min(plain_db[band], 0.0) - 5) << band;
  }
}

TEST(CtcModes, SimulateGivesWhatTheEarsWouldGet) {
  Player player(kemar_box("30 -30 110"));
  player.send("yaw 10");
  player.send("mode race");
  const EarPair ears = at_ears(filters_of(player)[0], kemar_paths({30, -30, 110}, 10));
  const Signals simulated = filters_of(player, {"distances 1 2.5 2", "simulate 1"})[0];
  const double gain_db = gain_db_at(simulated[0], 1000) - gain_db_at(ears[0], 1000);
  for (const double frequency_hz : {300.0, 700.0, 2000.0, 6000.0}) {
    for (std::size_t ear = 0; ear < 2; ++ear) {
      EXPECT_NEAR(gain_db_at(simulated[ear], frequency_hz),
                  gain_db_at(ears[ear], frequency_hz) + gain_db, 0.2);
    }
  }
  EXPECT_EQ(simulated[2], Signal(4096));
}

TEST(CtcModes, InfoPredictsTheSeparation) {
  Player player(kemar_box("-taps 512"));
  for (const char* mode : {"mode bypass", "mode race", "mode inverse"}) {
    player.send(mode);
    const double predicted_db = info_number(player, "separation");
    EXPECT_NEAR(predicted_db, separation_db(filters_of(player), kemar_paths({30, -30})), 1) << mode;
  }
  EXPECT_EQ(replies_named(player.replies(), "speakers").at(0), "30 -30");
  EXPECT_EQ(replies_named(player.replies(), "distances").at(0), "1 1");
}

TEST(CtcModes, RendersAFileWithALayoutAndNoLatency) {
  const Scratch scratch;
  const Signals inputs{noise(3000, 1), noise(3000, 2)};
  write_sound(scratch.path("in.wav"), {kRateHz, inputs});
  const std::string layout = scratch.write("ring.csv", "azimuth,gain\n180,1\n40,0.5\n-40,1\n");
  const Finished orz = run_orz({"render", scratch.path("in.wav"), scratch.path("out.wav"), "--with",
                                "ctc~", "--layout", layout, "--mode", "bypass"});
  ASSERT_EQ(orz.status, 0) << orz.output;
  const Signals speakers = SoundReader(scratch.path("out.wav")).read_all().channels;
  ASSERT_EQ(speakers.size(), 3);
  EXPECT_LT(difference_db(speakers[1], scaled(inputs[0], bypass_gain() / 2)), -100);
  EXPECT_LT(difference_db(speakers[2], scaled(inputs[1], bypass_gain())), -100);
}

}  // namespace
}  // namespace orz::test
