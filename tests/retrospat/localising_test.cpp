#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstring>
#include <filesystem>

#include "acoustics/air.hpp"
#include "harness/figures.hpp"
#include "harness/pd.hpp"
#include "harness/process.hpp"
#include "listening.hpp"
#include "localise/localiser.hpp"
#include "support/files.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

constexpr std::array kCipicLateralsDeg = {80,  65,  55,  45,  40,  35,  30,  25,  20,
                                          15,  10,  5,   0,   -5,  -10, -15, -20, -25,
                                          -30, -35, -40, -45, -55, -65, -80};

Signals noise_from(const MeasuredHead& head, int azimuth_deg) {
  return heard_through(head.at(azimuth_deg),
                       noise(static_cast<std::size_t>(head.rate_hz / 2), 200 + azimuth_deg));
}

Errors azimuth_errors(Player& player, const MeasuredHead& head, int widest_deg, int step_deg = 5) {
  Errors errors;
  for (int azimuth_deg = -widest_deg; azimuth_deg <= widest_deg; azimuth_deg += step_deg) {
    errors.add(localise(player, noise_from(head, azimuth_deg))[0][0] - azimuth_deg);
  }
  return errors;
}

/// The frontal half of each of these CIPIC files, by way of Octave.
std::vector<MeasuredHead> cipic_heads(const std::vector<std::string>& paths) {
  constexpr std::size_t kTaps = 200;
  const Scratch scratch;
  std::vector<std::string> command = {"octave-cli", "--norc", "--no-history",
                                      scratch.write("dump.m", R"(
    out = fopen (argv (){1}, "w");
    for path = argv ()(2:end)'
      load (path{1});
      fwrite (out, permute ([hrir_l(:, 1, :), hrir_r(:, 1, :)], [3, 2, 1]), "float32");
    endfor
    fclose (out);)"),
                                      scratch.path("taps")};
  command.insert(command.end(), paths.begin(), paths.end());
  EXPECT_EQ(run(command).status, 0);
  const std::string bytes = read_file(scratch.path("taps"), 1U << 24U);
  Signal taps(bytes.size() / sizeof(float));
  std::memcpy(taps.data(), bytes.data(), bytes.size());
  std::vector<MeasuredHead> heads(paths.size(), {{44100, {}}, {}});
  std::size_t first = 0;
  for (MeasuredHead& head : heads) {
    for (const double azimuth_deg : kCipicLateralsDeg) {
      head.positions.push_back({azimuth_deg, 0, 1});
      head.directions.push_back({part(taps, first, kTaps), part(taps, first + kTaps, kTaps)});
      first += 2 * kTaps;
    }
  }
  return heads;
}

/// Noise of its own from every tenth degree.
Signals diffuse_noise(unsigned seed) {
  Signals ears(2, Signal(22050));
  for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 10) {
    const Signals one =
        heard_through(mit_kemar().at(azimuth_deg), noise(22050, 1000 * seed + azimuth_deg));
    mix_into(ears[0], one[0]);
    mix_into(ears[1], one[1]);
  }
  return ears;
}

Signal noise_through_air(double distance_m, double rate_hz, const Atmosphere& atmosphere) {
  const auto frames = static_cast<std::size_t>(rate_hz / 2);
  Fft fft(frames);
  const auto bins = fft.forward(noise(frames, static_cast<unsigned>(distance_m)));
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    const double loss_db =
        distance_m * absorption_db_per_m(atmosphere, 2 * static_cast<double>(bin));
    bins[bin] *= static_cast<float>(db_to_gain(-loss_db));
  }
  return part(fft.inverse(), 0);
}

TEST(Localising, OnMitsKemar) {
  Player player("retroloc~");
  EXPECT_LT(figure("retroloc~ robust, MIT KEMAR, worst deg",
                   azimuth_errors(player, mit_kemar(), 80).worst),
            1.1);
  player.send("method retrospat");
  EXPECT_LT(figure("retroloc~ retrospat, MIT KEMAR to 65, worst deg",
                   azimuth_errors(player, mit_kemar(), 65).worst),
            3.4);
  EXPECT_LT(figure("retroloc~ retrospat, MIT KEMAR to 80, worst deg",
                   azimuth_errors(player, mit_kemar(), 80).worst),
            12.5);
}

TEST(Localising, TheHistogramHasNoFalsePeakAtTheSides) {
  Player player("retroloc~");
  const Signal& array = player.offline().arrays()["view"] = Signal(181);
  player.send("method retrospat");
  player.send("histogram view");
  for (const int azimuth_deg : {-45, 0, 30}) {
    localise(player, noise_from(mit_kemar(), azimuth_deg));
    EXPECT_LT(std::max(array.front(), array.back()), array[90 + azimuth_deg] / 5);
  }
}

TEST(Localising, OnCipicsKemar) {
  SKIP_WITHOUT_DATA();
  const MeasuredHead kemar = cipic_heads({data_path("cipic/horizontal/subject_021.mat")})[0];
  Player player("retroloc~");
  Errors robust;
  Errors published;
  for (const int azimuth_deg : kCipicLateralsDeg) {
    player.send("method robust");
    robust.add(localise(player, noise_from(kemar, azimuth_deg))[0][0] - azimuth_deg);
    player.send("method retrospat");
    player.send("bang");
    if (std::abs(azimuth_deg) <= 65) {
      published.add(numbers_named(player.replies(), "azimuth").back()[0] - azimuth_deg);
    }
  }
  EXPECT_LT(figure("retroloc~ robust, CIPIC KEMAR, worst deg", robust.worst), 3.5);
  EXPECT_LT(figure("retroloc~ retrospat, CIPIC KEMAR to 65, worst deg", published.worst), 9.5);
}

TEST(Localising, OnPeopleLeftOutOfTheFit) {
  SKIP_WITHOUT_DATA();
  std::vector<std::filesystem::path> people(
      std::filesystem::directory_iterator(data_path("cipic/horizontal")), {});
  std::erase_if(people, [](const auto& path) { return path.stem() == "subject_021"; });
  std::sort(people.begin(), people.end());
  const Scratch fitted;
  std::vector<std::string> left_out;
  for (std::size_t index = 0; index < people.size(); ++index) {
    if (index % 3 == 0) {
      left_out.push_back(people[index]);
    } else {
      std::filesystem::copy(people[index], fitted.path());
    }
  }
  const Finished fit = run({source_path("preprocess/bin/orz-prepare"), "cues", fitted.path(), "-o",
                            fitted.path("cues.csv")});
  ASSERT_EQ(fit.status, 0) << fit.output;

  const CueMap map(CueModel(read_file(fitted.path("cues.csv"), 1U << 16U)), 44100);
  LocalisingOptions options;
  Localiser localiser(map, options);
  Errors robust;
  Errors published;
  for (const MeasuredHead& head : cipic_heads(left_out)) {
    for (const int azimuth_deg : kCipicLateralsDeg) {
      const Signals ears = noise_from(head, azimuth_deg);
      localiser.reset();
      localiser.listen(ears[0].data(), ears[1].data(), ears[0].size());
      options.method = LocalisingMethod::kRobust;
      robust.add(localiser.find().peaks.strongest_first[0].azimuth_deg - azimuth_deg);
      options.method = LocalisingMethod::kRetrospat;
      published.add(localiser.find().peaks.strongest_first[0].azimuth_deg - azimuth_deg);
    }
  }
  EXPECT_LT(figure("retroloc~ robust, people left out, mean deg", robust.mean()), 3.1);
  EXPECT_LT(figure("retroloc~ retrospat, people left out, mean deg", published.mean()), 5.6);
}

TEST(Localising, InARealStairway) {
  SKIP_WITHOUT_DATA();
  for (const std::string method : {"robust", "retrospat"}) {
    Player player("retroloc~", 48000);
    player.send("method " + method);
    Errors errors;
    for (int angle_deg = 15; angle_deg <= 165; angle_deg += 15) {
      const EarPair response = aachen_response("stairway_1_" + std::to_string(angle_deg));
      const auto peak = localise(player, heard_through(response, noise(24000, angle_deg)))[0];
      errors.add(peak[0] - (90 - angle_deg));
      EXPECT_TRUE(method != "robust" || peak[1] > 0.3) << angle_deg;
    }
    EXPECT_LT(figure("retroloc~ " + method + ", stairway, mean deg", errors.mean()),
              method == "robust" ? 2.5 : 10.8);
  }
}

TEST(Localising, WithTheListenersOwnCues) {
  SKIP_WITHOUT_DATA();
  const std::string path = data_path("sofa/HRIR_CIRC360.sofa");
  const MeasuredHead head = read_head(path);
  Player general("retroloc~", head.rate_hz);
  Player own("retroloc~ -hrtf " + path, head.rate_hz);
  EXPECT_NEAR(figure("retroloc~ KU 100, average head, worst deg",
                     azimuth_errors(general, head, 80, 10).worst),
              7.1, 0.2);
  EXPECT_LT(
      figure("retroloc~ KU 100, own cues, worst deg", azimuth_errors(own, head, 80, 10).worst),
      0.35);
  EXPECT_NEAR(localise(own, noise_from(head, 130))[0][0], 50, 1);
  localise(own, heard_through(head.at(40), noise_through_air(15, head.rate_hz, {})));
  EXPECT_NEAR(numbers_named(own.replies(), "distance")[0][0], 15, 1.5);
  own.send("method retrospat");
  EXPECT_LT(azimuth_errors(own, head, 60, 20).mean(), 5);
}

TEST(Localising, TwoTalkers30DegreesApart) {
  SKIP_WITHOUT_DATA();
  const Signal speech = SoundReader(data_path("audio/xmas.wav")).read_all().channels[0];
  const std::size_t half = speech.size() / 2;
  Player player("retroloc~");
  player.send("peaks 2");
  Errors errors;
  for (int right_deg = -75; right_deg <= 45; right_deg += 15) {
    Signals ears = heard_through(mit_kemar().at(right_deg), part(speech, 0, half));
    const Signals other = heard_through(mit_kemar().at(right_deg + 30), part(speech, half, half));
    mix_into(ears[0], other[0]);
    mix_into(ears[1], other[1]);
    auto peaks = localise(player, ears);
    EXPECT_EQ(peaks.size(), 2) << right_deg;
    peaks.resize(2, {0, 0});
    std::sort(peaks.begin(), peaks.end());
    errors.add(peaks[0][0] - right_deg);
    errors.add(peaks[1][0] - right_deg - 30);
  }
  EXPECT_LT(figure("retroloc~ two talkers, worst deg", errors.worst), 1.7);
}

TEST(Localising, InventsNoAngle) {
  const std::vector<Signals> directionless = {{Signal(22050), Signal(22050)},
                                              {noise(22050), Signal(22050)},
                                              {noise(22050, 1), noise(22050, 2)},
                                              diffuse_noise(1),
                                              diffuse_noise(2)};
  for (const std::string method : {"robust", "retrospat"}) {
    Player player("retroloc~");
    player.send("method " + method);
    for (const Signals& ears : directionless) {
      EXPECT_EQ(localise(player, ears), (std::vector<std::vector<double>>{{0, 0}})) << method;
    }
    EXPECT_GT(localise(player, noise_from(mit_kemar(), 30))[0][1], 0.5) << method;
  }
}

TEST(Localising, DistanceFromBrightness) {
  const auto worst_m = [](double rate_hz, const Atmosphere& atmosphere) {
    Player player("retroloc~", rate_hz);
    player.send(
        Text("atmosphere ", atmosphere.temperature_celsius, " ", atmosphere.humidity_percent)
            .str());
    Errors errors;
    for (int distance_m = 1; distance_m <= 25; distance_m += 2) {
      const Signal sound = noise_through_air(distance_m, rate_hz, atmosphere);
      localise(player, {sound, sound});
      errors.add(numbers_named(player.replies(), "distance").at(0)[0] - distance_m);
    }
    return errors.worst;
  };
  EXPECT_LT(figure("retroloc~ distance, worst m", worst_m(44100, {})), 0.5);
  EXPECT_LT(worst_m(96000, {30, 30}), 1);
  EXPECT_LT(figure("retroloc~ distance at 22.05 kHz, worst m", worst_m(22050, {})), 2);
}

TEST(Localising, FindsWhatRetrospatPlacesAtAnyRateAndBlockSize) {
  for (const double rate_hz : {22050, 48000, 192000}) {
    Player placer("retrospat~", rate_hz);
    placer.send("mode binaural");
    placer.send("aed -40 0 12");
    const Signals ears = placer.play({noise(static_cast<std::size_t>(rate_hz / 2))});
    std::vector<std::string> expected;
    for (const std::size_t block_frames : {64, 7, 1000}) {
      Player player("retroloc~", rate_hz, block_frames);
      player.send("method retrospat");
      player.send("poll 100");
      player.play(ears);
      player.send("bang");
      expected = expected.empty() ? player.replies() : expected;
      EXPECT_EQ(player.replies(), expected);
    }
    EXPECT_NEAR(numbers_named(expected, "azimuth").back()[0], -40, 1);
    EXPECT_NEAR(numbers_named(expected, "distance").back()[0], 12, rate_hz > 40000 ? 1 : 3)
        << rate_hz;
  }
}

TEST(Localising, TheLongestSearchAnswersInEveryShortestPeriod) {
  for (const double rate_hz : {8000, 44100, 192000}) {
    const Signal sound = noise(static_cast<std::size_t>(0.509 * rate_hz));
    const Signals ears = Player("orz_hrtf~ -hrtf " + kDebianKemar + " 40", rate_hz).play({sound});
    Player player("retroloc~ -hrtf " + kDebianKemar, rate_hz, 16);
    player.send("peaks 8");
    player.send("poll 10");
    player.play(ears);
    const auto answers = replies_named(player.replies(), "distance").size();
    EXPECT_THAT(answers, testing::AnyOf(49, 50)) << rate_hz;  // The last may be on its way.
    player.send("peaks 1");
    player.play({part(ears[0], 0, ears[0].size() / 4), part(ears[1], 0, ears[0].size() / 4)});
    EXPECT_NEAR(numbers_named(player.replies(), "azimuth").back()[0], 40, 2) << rate_hz;
  }
}

TEST(Localising, InPdPollFollowsTheSourceAndFallsSilent) {
  Signals ears(2, Signal(3 * 22050 + 500));
  for (std::size_t ear = 0; ear < 2; ++ear) {
    mix_into(ears[ear], noise_from(mit_kemar(), 50)[ear]);
    mix_into(ears[ear], noise_from(mit_kemar(), -20)[ear], 22050);
  }
  const auto peaks =
      numbers_named(run_in_pd({"retroloc~", ears, {{0, "poll 100"}}, 0}).replies, "azimuth");
  ASSERT_EQ(peaks.size(), 15);
  EXPECT_NEAR(peaks[4][0], 50, 3);
  EXPECT_NEAR(peaks[6][0], -20, 3);
  EXPECT_EQ(peaks[14][1], 0);
}

TEST(Localising, DrawsTheHistogramLiveWithoutAllocating) {
  Player player("retroloc~");
  Signal& array = player.offline().arrays()["view"] = Signal(181);
  player.send("histogram view");
  player.play(noise_from(mit_kemar(), 30));
  EXPECT_NEAR(std::max_element(array.begin(), array.end()) - array.begin(), 90 + 30, 2);
  EXPECT_EQ(player.heap_calls_playing(
                {"peaks 8", "bang", "poll 10", "method retrospat", "reset", "info"}, 100),
            0);
  player.send("histogram missing");
  player.play(noise_from(mit_kemar(), 30));
  EXPECT_EQ(player.errors().size(), 1);
}

TEST(Localising, OrzLocalize) {
  const Scratch scratch;
  write_sound(scratch.path("ears.wav"), {44100, noise_from(mit_kemar(), -35)});
  write_sound(scratch.path("mono.wav"), {44100, {noise(100)}});
  const std::string found = run_orz({"localize", scratch.path("ears.wav")}).output;
  ASSERT_TRUE(found.starts_with("azimuth ")) << found;
  EXPECT_NEAR(numbers_named({found}, "azimuth")[0][0], -35, 2);
  EXPECT_NE(run_orz({"localize", scratch.path("ears.wav"), "--poll", "200"})
                .output.find("0.4 s: azimuth -3"),
            std::string::npos);
  const Finished refused = run_orz({"localize", scratch.path("mono.wav")});
  EXPECT_EQ(refused.status, 1);
  EXPECT_NE(refused.output.find("1 channel"), std::string::npos);
}

}  // namespace
}  // namespace orz::test
