#include <gtest/gtest.h>

#include <numeric>

#include "ctc/listening.hpp"
#include "dsp/resample.hpp"
#include "harness/figures.hpp"
#include "harness/places.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

double mean_of(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

TEST(CtcSeparation, StereoPairInPd) {
  const std::vector<Filters> filters = filters_in_pd(kemar_box(), 2, {"yaw 0", "yaw 20"});
  const Paths ahead = kemar_paths({30, -30});
  const Paths turned = kemar_paths({30, -30}, 20);
  EXPECT_GT(figure("ctc separation, ±30° (dB)", separation_db(filters[0], ahead)), 65);
  EXPECT_GT(figure("ctc separation, turned 20° (dB)", separation_db(filters[1], turned)), 66.5);
  EXPECT_NEAR(figure("ctc separation, untracked (dB)", separation_db(filters[0], turned)), 14, 0.5);

  for (std::size_t ear = 0; ear < 2; ++ear) {
    const std::vector<double> levels_db =
        band_levels_db(at_ears(filters[0][ear], ahead)[ear], kRateHz, kThirdOctaves);
    const double mean_db = mean_of(levels_db);
    const auto [lowest_db, highest_db] = std::minmax_element(levels_db.begin(), levels_db.end());
    EXPECT_GT(figure("ctc ear level, lowest band (dB)", *lowest_db - mean_db), -2.4);
    EXPECT_LT(figure("ctc ear level, highest band (dB)", *highest_db - mean_db), 0.35);
  }
}

TEST(CtcSeparation, FourSpeakersAtAnyYawInPd) {
  std::vector<std::string> turns;
  for (int yaw_deg = 0; yaw_deg < 360; yaw_deg += 15) {
    turns.push_back(Text("yaw ", yaw_deg).str());
  }
  for (const std::vector<double>& azimuths :
       {std::vector<double>{45, -45, 135, -135}, std::vector<double>{30, -30, 110, -110}}) {
    const Text numbers(azimuths[0], " ", azimuths[1], " ", azimuths[2], " ", azimuths[3]);
    const std::vector<Filters> filters = filters_in_pd(kemar_box(numbers.str()), 4, turns);
    double worst_db = HUGE_VAL;
    for (std::size_t index = 0; index < turns.size(); ++index) {
      const Paths paths = kemar_paths(azimuths, 15 * static_cast<double>(index));
      worst_db = std::min(worst_db, separation_db(filters[index], paths));
    }
    EXPECT_GT(figure("ctc separation, worst yaw, " + numbers.str() + " (dB)", worst_db), 63.5);
  }
}

TEST(CtcSeparation, AnyLayout) {
  const std::vector<std::vector<double>> layouts = {
      {-30, 30},
      {10, -10},
      {20, -45},
      {150, -150},
      {90, -90},
      {0, 30, -30},
      {0, 20, 45, 70, 90, 110, 135, 160, 180, 200, 225, 250, 270, 290, 315, 340}};
  for (const std::vector<double>& azimuths : layouts) {
    Text numbers;
    for (const double azimuth_deg : azimuths) {
      numbers.append(Text(azimuth_deg, " "));
    }
    Player player(kemar_box(numbers.str()));
    const Filters filters = filters_of(player);
    EXPECT_GT(separation_db(filters, kemar_paths(azimuths)), 55) << numbers.str();
    EXPECT_LT(peak_gain_db(filters), 12.1) << numbers.str();
  }
}

TEST(CtcSeparation, OtherHeadsWithTheirOwnFiles) {
  SKIP_WITHOUT_DATA();
  for (const char* name : {"sofa/HRIR_CIRC360.sofa", "sofa/3DTI_HRTF_IRC1008_256s_48000Hz.sofa"}) {
    const MeasuredHead head = read_head(data_path(name));
    Player player("ctc~ -hrtf " + data_path(name), head.rate_hz);
    EXPECT_GT(separation_db(filters_of(player), {head.at(30), head.at(-30)}, head.rate_hz), 65);
  }
}

TEST(CtcSeparation, UnequalDistances) {
  for (const double far_m : {1.03, 2.7, 30.0}) {
    Player player(kemar_box());
    Paths paths = kemar_paths({30, -30});
    for (Signal& response : paths[1]) {
      response = delayed(response, (far_m - 1) / 343 * kRateHz, 1 / far_m);
    }
    const Filters filters = filters_of(player, {Text("distances 1 ", far_m).str()}, 8192);
    EXPECT_GT(separation_db(filters, paths), 50) << far_m;
  }
}

// The speakers are placed so that the head, off centre, sees them in measured directions.
TEST(CtcSeparation, FollowsAHeadThatMovesAndTurns) {
  const Vec3 head_m{0.2, -0.3, 0};
  const Vec3 left_m = head_m + 2 * direction_of(40, 0);
  const Vec3 right_m = head_m + 1.5 * direction_of(-25, 0);
  Paths paths = kemar_paths({40, -25}, 10);
  for (Signal& response : paths[0]) {
    response = delayed(response, 0.5 / 343 * kRateHz, 0.75);
  }
  Player player(kemar_box());
  player.send(Text("speakers ", azimuth_deg_of(left_m), " ", azimuth_deg_of(right_m)).str());
  player.send(Text("distances ", length(left_m), " ", length(right_m)).str());
  EXPECT_LT(separation_db(filters_of(player, {"quat 0.9961947 0 0 0.0871557"}), paths), 10);
  EXPECT_GT(separation_db(filters_of(player, {"listener 0.2 -0.3 0"}), paths), 50);
}

TEST(CtcSeparation, AnyRate) {
  for (const double rate_hz : {22050.0, 48000.0, 96000.0, 192000.0}) {
    Paths paths = kemar_paths({30, -30});
    for (EarPair& ears : paths) {
      for (Signal& response : ears) {
        response = resample_response(delayed(response, 200, 1), kRateHz, rate_hz);
      }
    }
    Player player(kemar_box(), rate_hz);
    const Filters filters = filters_of(player, {}, 16384);
    EXPECT_GT(figure(Text("ctc separation at ", rate_hz, " Hz (dB)").str(),
                     separation_db(filters, paths, rate_hz)),
              60);
    EXPECT_NEAR(1000 * info_number(player, "latency") / rate_hz, 17, 1.1);
  }
}

TEST(CtcSeparation, FewerTapsAreSoonerAndLessExact) {
  for (const auto& [taps, least_db] : {std::pair{256, 23}, {512, 28}, {1000, 42}, {4096, 100}}) {
    Player player(kemar_box(Text("-taps ", taps).str()));
    const double measured_db = separation_db(filters_of(player), kemar_paths({30, -30}));
    EXPECT_GT(figure(Text("ctc separation, ", taps, " taps (dB)").str(), measured_db), least_db);
    EXPECT_EQ(info_number(player, "latency"), taps * 3 / 8);
  }
}

/// Plays two ear signals in Pd. Returns the separation between what each ear should get and all
/// else that it gets, over the inputs that sound.
double programme_separation_db(Signals inputs) {
  const Paths paths = kemar_paths({30, -30});
  for (Signal& input : inputs) {
    input.resize(input.size() + 4096);
  }
  const EarPair ears = at_ears(run_in_pd({kemar_box(), inputs}).outputs, paths);
  Player player(kemar_box());
  const Filters filters = filters_of(player);
  std::array<std::vector<double>, 2> wanted_db;
  std::array<std::vector<double>, 2> leaked_db;
  for (std::size_t ear = 0; ear < 2; ++ear) {
    Signal heard = filtered(inputs[ear], at_ears(filters[ear], paths)[ear]);
    wanted_db[ear] = band_levels_db(heard, kRateHz, kThirdOctaves);
    std::transform(ears[ear].begin(), ears[ear].end(), heard.begin(), heard.begin(), std::minus());
    leaked_db[ear] = band_levels_db(heard, kRateHz, kThirdOctaves);
  }
  double worst_db = HUGE_VAL;
  for (std::size_t input = 0; input < 2; ++input) {
    if (level_db(inputs[input]) > -100) {
      worst_db = std::min(worst_db, mean_of(wanted_db[input]) - mean_of(leaked_db[1 - input]));
    }
  }
  return worst_db;
}

void expect_published_separation(const std::string& name, const Signals& inputs) {
  const double measured_db = programme_separation_db(inputs);
  EXPECT_TRUE(std::isfinite(measured_db)) << name;
  EXPECT_GT(figure("ctc separation, " + name + " (dB)", measured_db), 65);
}

// Santoianni's five tests (2020).
TEST(CtcPublished, NoiseOnOneSide) {
  expect_published_separation("noise right", {Signal(44100), noise(44100)});
  expect_published_separation("noise left", {noise(44100), Signal(44100)});
}

TEST(CtcPublished, Songs) {
  SKIP_WITHOUT_DATA();
  const auto excerpt = [](const char* name, std::size_t first) {
    Signal samples = part(SoundReader(data_path(name)).read_all().channels[0], first, 50'000);
    samples.resize(50'000);
    return samples;
  };
  const Signal song = excerpt("audio/singing.wav", 24000);
  const Signal other = excerpt("audio/castanets_dry.wav", 0);
  Signals stereo{song, song};
  for (std::size_t frame = 0; frame < song.size(); ++frame) {
    stereo[0][frame] = song[frame] + 0.3F * other[frame];
    stereo[1][frame] = 0.5F * song[frame] + other[frame];
  }
  expect_published_separation("stereo song", stereo);
  expect_published_separation("song left", {song, Signal(song.size())});
  expect_published_separation("two songs", {song, other});
}

TEST(CtcLayout, UsesElevationsAndLeavesGapsAndSubwoofersSilent) {
  const Scratch scratch;
  const Paths raised = {kemar().at(30, 30), kemar().at(-30, 30)};
  Player level(kemar_box("30 -30"));
  const double level_db = separation_db(filters_of(level), raised);
  Player player(kemar_box(
      "-layout " +
      scratch.write("a.csv", "azimuth,elevation,channel,type\n30,30,2\n-30,30,4\n,,1,sub\n")));
  EXPECT_EQ(replies_named(player.replies(), "warning").size(), 1);
  Filters filters = filters_of(player);
  for (Signals& outlets : filters) {
    EXPECT_EQ(end_to_end({outlets[0], outlets[2]}), Signal(2 * outlets[0].size()));
    outlets = {outlets[1], outlets[3]};
  }
  EXPECT_GT(separation_db(filters, raised), 50);
  EXPECT_LT(level_db, 25);
  EXPECT_EQ(separation_db(filters_of(level, {"elevations 30 30"}), raised),
            separation_db(filters, raised));
}

}  // namespace
}  // namespace orz::test
