#include <gtest/gtest.h>

#include <random>

#include "ctc/listening.hpp"
#include "dsp/resample.hpp"
#include "harness/figures.hpp"
#include "harness/places.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

TEST(CtcPlant, InvertsMeasuredResponsesAtAnyLevelDelayAndRate) {
  const Scratch scratch;
  Paths paths = kemar_paths({20, -40});
  Paths resampled = paths;
  for (std::size_t ear = 0; ear < 2; ++ear) {
    paths[0][ear] = delayed(paths[0][ear], 3000, 0.001);
    paths[1][ear] = delayed(paths[1][ear], 3400.5, -0.0004);
    for (std::size_t speaker = 0; speaker < 2; ++speaker) {
      resampled[speaker][ear] = resample_response(paths[speaker][ear], kRateHz, 96000);
    }
  }
  for (const std::string& file : {write_plant(scratch.path("a.wav"), paths),
                                  write_plant(scratch.path("b.wav"), resampled, 96000)}) {
    Player player("ctc~");
    const Filters filters = filters_of(player, {"plant " + file, "yaw 40"});
    EXPECT_EQ(replies_named(player.replies(), "loaded"), std::vector{file});
    EXPECT_GT(figure("ctc separation, plant (dB)", separation_db(filters, paths)), 67);
    EXPECT_NEAR(peak_gain_db(filters), 7, 5.1);
  }
}

TEST(CtcPlant, AsAFlagItSetsTheOutletsAndGeometryEndsIt) {
  const Scratch scratch;
  const Paths paths = kemar_paths({40, -40, 120, -120});
  Player player("ctc~ -plant " + write_plant(scratch.path("four.wav"), paths));
  EXPECT_GT(separation_db(filters_of(player), paths), 55);
  const Filters filters = filters_of(player, {"geometry"});
  Player plain("ctc~");
  EXPECT_EQ(filters[0][1], filters_of(plain)[0][1]);
  EXPECT_EQ(filters[0][3], Signal(4096));
  EXPECT_NE(filters_of(player, {"speakers 40 -40 120 -120"})[0][3], Signal(4096));
}

TEST(CtcPlant, ReadsHesuvisOrderAndSaysSo) {
  const Scratch scratch;
  const Paths paths = kemar_paths({30, 90, 135, 0, -30, -90, -135});
  Signals hesuvi;
  for (std::size_t near_ear = 0; near_ear < 2; ++near_ear) {
    for (std::size_t pair = 0; pair < 3; ++pair) {
      hesuvi.push_back(paths[4 * near_ear + pair][near_ear]);
      hesuvi.push_back(paths[4 * near_ear + pair][1 - near_ear]);
    }
    hesuvi.push_back(paths[3][near_ear]);
  }
  write_sound(scratch.path("hesuvi.wav"), {kRateHz, hesuvi});
  Player player("ctc~ -plant " + scratch.path("hesuvi.wav"));
  EXPECT_NE(replies_named(player.replies(), "warning").at(0).find("are in HeSuVi's order"),
            std::string::npos);
  EXPECT_GT(separation_db(filters_of(player), paths), 55);
}

TEST(CtcPlant, KnowsWhatARealRoomAllows) {
  SKIP_WITHOUT_DATA();
  Paths paths;
  for (const char* name : {"brir/air/stairway_1_60.wav", "brir/air/stairway_1_120.wav"}) {
    const Signals ears = SoundReader(data_path(name)).read_all().channels;
    paths.push_back({ears[0], ears[1]});
  }
  const Scratch scratch;
  Player player("ctc~ -plant " + write_plant(scratch.path("room.wav"), paths, 48000), 48000);
  const double measured_db = separation_db(filters_of(player), paths, 48000);
  EXPECT_NEAR(info_number(player, "separation"), measured_db, 1.5);
  const double plain_db = separation_db(filters_of(player, {"mode bypass"}), paths, 48000);
  EXPECT_GT(figure("ctc separation, stairway (dB)", measured_db), 9.5);
  EXPECT_GT(measured_db, plain_db + 3);
}

TEST(CtcPlant, RefusesWhatCannotBeInvertedAndPlaysOn) {
  const Scratch scratch;
  const Paths good = kemar_paths({30, -30});
  const Signal silence(512);
  Paths with_nan = good;
  with_nan[1][0][100] = NAN;
  write_sound(scratch.path("stereo.wav"), {kRateHz, {good[0][0], good[0][1]}});
  const auto plant = [&](const char* name, const Paths& paths) {
    return "plant " + write_plant(scratch.path(name), paths);
  };
  const EarPair farther{delayed(good[0][0], 50, 0.5), delayed(good[0][1], 50, 0.5)};
  const EarPair late{delayed(good[1][0], 20000, 1), delayed(good[1][1], 20000, 1)};
  const std::vector<std::pair<std::string, std::string>> cases = {
      {plant("a.wav", {{silence, silence}, {silence, silence}}), "a.wav is silent"},
      {plant("b.wav", {good[0], {silence, silence}}), "speaker 2 is silent"},
      {plant("c.wav", {{good[0][0], silence}, {good[1][0], silence}}), "right ear is silent"},
      {plant("d.wav", with_nan), "channel 3 holds NaN"},
      {plant("e.wav", {good[0], farther}), "one angle"},
      {plant("f.wav", {good[0], late}), "ms apart"},
      {plant("g.wav", kemar_paths({30, -30, 0})), "has 2 outlets"},
      {plant("h.wav", Paths(2)), "h.wav"},
      {"plant " + scratch.path("stereo.wav"), "has 2 channels"},
      {"plant " + scratch.write("text.wav", "no sound"), "text.wav"},
      {"hrtf " + scratch.path("stereo.wav"), "sound file of 2 channels"},
      {"speakers 30 390", "same angle"},
      {"band 4000 300", "LOW must be below HIGH"},
      {"race 3", "or neither"},
      {"boost 90", "boost"}};
  Player player("ctc~");
  Player untouched("ctc~");
  for (const auto& [message, cause] : cases) {
    player.replies().clear();
    player.send(message);
    EXPECT_EQ(player.play({noise(2048)}), untouched.play({noise(2048)})) << message;
    ASSERT_EQ(player.errors().size(), 1) << message;
    EXPECT_NE(player.errors()[0].find(cause), std::string::npos) << player.errors()[0];
  }
}

TEST(CtcPlant, NoGeometryGivesABlast) {
  std::mt19937 random(5);
  const auto any = [&](double limit) {
    return std::uniform_real_distribution(-limit, limit)(random);
  };
  Player player("ctc~ 0 0.1 180");
  std::vector<std::string> changes = {"band 0 30000",   "speakers 0 0.1",        "speakers 0 180",
                                      "listener 1 0 0", "listener 1e6 -1e6 1e6", "speakers 60 120"};
  for (int index = 0; index < 10; ++index) {
    changes.push_back(Text("speakers ", any(400), " ", any(400), " ", any(400)).str());
    changes.push_back(Text("listener ", any(2), " ", any(2), " ", any(1)).str());
    changes.push_back(Text("ypr ", any(400), " ", any(90), " ", any(90)).str());
  }
  for (const std::string& change : changes) {
    EXPECT_LT(peak_gain_db(filters_of(player, {change})), 12.1) << change;
    EXPECT_TRUE(std::isfinite(info_number(player, "separation"))) << change;
  }
  Signal spoilt = noise(4096);
  spoilt[100] = NAN;
  EXPECT_TRUE(is_finite(player.play({spoilt})[0]));
}

}  // namespace
}  // namespace orz::test
