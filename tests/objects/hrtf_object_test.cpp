#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "acoustics/air.hpp"
#include "harness/figures.hpp"
#include "harness/measured_head.hpp"
#include "harness/places.hpp"
#include "harness/player.hpp"
#include "hrtf/hrtf_set.hpp"

namespace orz::test {
namespace {

using Messages = std::vector<std::string>;

Signals heard(const Messages& messages, const Signals& inputs = {impulses(1024)},
              const std::string& box = "orz_hrtf~") {
  Player player(box);
  for (const std::string& message : messages) {
    player.send(message);
  }
  Signals ears = player.play(inputs);
  EXPECT_THAT(player.errors(), testing::IsEmpty());
  return ears;
}

void expect_same_sound(const Signals& actual, const Signals& expected, double limit_db = -100) {
  EXPECT_LT(difference_db(actual[0], expected[0]), limit_db);
  EXPECT_LT(difference_db(actual[1], expected[1]), limit_db);
}

double gain_db_at(View response, double frequency_hz) {
  return gain_to_db(std::abs(response_at(response, frequency_hz, 44100)));
}

TEST(HrtfObject, ConvolvesWithItsImpulseResponse) {
  const Messages place = {"aed 47 13 0.6"};
  const Signal sound = noise(3000);
  const Signals responses = heard(place);
  expect_same_sound(heard(place, {sound}), {part(convolve(sound, responses[0]), 0, 3000),
                                            part(convolve(sound, responses[1]), 0, 3000)});
}

TEST(HrtfObject, PutsLeftOnTheLeftWithinTheFirstBlock) {
  const Signals ears = heard({"azimuth 90"});
  EXPECT_GT(level_db(ears[0]), level_db(ears[1]) + 6);
  EXPECT_NEAR(itd_us({ears[0], ears[1]}, 44100), 700, 100);
  EXPECT_LT(difference_db(part(ears[0], 0, 64), ears[0]), -10);
}

TEST(HrtfObject, TakesOnePositionInManyWords) {
  const Signals expected = heard({"aed -39.22 -21.69 1"});
  for (const Messages& same :
       std::vector<Messages>{{"azimuth 680.78", "elevation -21.69"},
                             {"aed 140.78 -158.31 1"},
                             {"xyz 0.71987 -0.58753 -0.36958"},
                             {"ypr 40 20 -10"},
                             {"roll -10", "yaw 40", "pitch 20"},
                             {"quat -1.8542 0.043 0.3838 -0.6426"},
                             {"ypr 40 20 -10", "listener 3 4 5", "xyz 4 4 5"},
                             {"line -39.22 -21.69 1 0"}}) {
    SCOPED_TRACE(same.front());
    expect_same_sound(heard(same), expected, -50);
  }
  expect_same_sound(heard({}, {impulses(1024)}, "orz_hrtf~ -39.22 -21.69 1"), expected);
}

TEST(HrtfObject, FallsSixDecibelsForEachDoubling) {
  const auto level_at_db = [](double distance_m) {
    return level_db(heard({"air 0", "nearfield 0", Text("distance ", distance_m).str()})[0]);
  };
  EXPECT_NEAR(level_at_db(2) - level_at_db(1), -6.02, 0.01);
  EXPECT_NEAR(level_at_db(0.25) - level_at_db(1), 12.04, 0.01);
  EXPECT_NEAR(level_at_db(0), level_at_db(0.15), 0.001);
  EXPECT_NEAR(level_db(heard({"gain 0.5"})[0]) - level_db(heard({})[0]), -6.02, 0.01);
  EXPECT_EQ(heard({"mute 1"})[0], Signal(1024));
}

TEST(HrtfObject, AbsorbsAsTheAtmosphereDoes) {
  const Signal dry = heard({"distance 40", "air 0"})[0];
  const Signal damp = heard({"distance 40", "atmosphere 10 30 90"})[0];
  for (const double frequency_hz : {1000, 4000, 10000}) {
    EXPECT_NEAR(gain_db_at(dry, frequency_hz) - gain_db_at(damp, frequency_hz),
                40 * absorption_db_per_m({10, 30, 90}, frequency_hz), 0.15);
  }
}

TEST(HrtfObject, DelaysByTheDistanceWithDoppler) {
  const Signals at_once = heard({"distance 34.3"}, {impulses(1024)});
  const Signals late = heard({"distance 34.3", "doppler 1"}, {impulses(4410 + 1024)});
  expect_same_sound({part(late[0], 4410), part(late[1], 4410)}, at_once, -80);
}

/// From the zero crossings of a steady stretch.
double pitch_hz(View tone) {
  std::vector<double> crossings;
  for (std::size_t frame = 1; frame < tone.size(); ++frame) {
    if (tone[frame - 1] < 0 && tone[frame] >= 0) {
      crossings.push_back(static_cast<double>(frame) -
                          tone[frame] / (tone[frame] - tone[frame - 1]));
    }
  }
  return 44100 * static_cast<double>(crossings.size() - 1) / (crossings.back() - crossings.front());
}

double cents_between(double pitch_hz, double expected_hz) {
  return 1200 * std::log2(pitch_hz / expected_hz);
}

TEST(HrtfObject, ShiftsThePitchOfAMovingSourceAsPhysicsDoes) {
  for (const double approach_m_per_s : {100.0, 10.0, -34.3, -100.0}) {
    const double start_m = approach_m_per_s > 0 ? 110 : 5;
    const Signal ear = heard({"doppler 1", Text("distance ", start_m).str(),
                              Text("line 0 0 ", start_m - approach_m_per_s, " 1000").str()},
                             {sine(44100, 1000, 44100)})[0];
    EXPECT_NEAR(cents_between(pitch_hz(part(ear, 26000, 10000)), 343e3 / (343 - approach_m_per_s)),
                0, 1)
        << approach_m_per_s;
  }
}

TEST(HrtfObject, ShiftsThePitchForAMovingListenerAsPhysicsDoes) {
  Player player("orz_hrtf~ 0 0 110");
  player.send("doppler 1");
  const Signal tone = sine(36000, 1000, 44100);
  Signal ear;
  for (std::size_t frame = 0; frame < tone.size(); frame += 64) {
    player.send(Text("listener ", 100.0 * static_cast<double>(frame) / 44100, " 0 0").str());
    const Signal block = player.play({part(tone, frame, 64)})[0];
    ear.insert(ear.end(), block.begin(), block.end());
  }
  EXPECT_NEAR(cents_between(pitch_hz(part(ear, 26000)), 1000 * 443.0 / 343), 0, 1);
}

TEST(HrtfObject, HasTheBassOfARigidSphere) {
  for (const auto& [distance_m, sphere_db] : {std::pair(1, 2.3), std::pair(10, 0.2)}) {
    const Signals ears = heard({Text("aed 90 0 ", distance_m).str()}, {impulses(8192)});
    EXPECT_NEAR(figure(Text("ILD at 50 Hz, ", distance_m, " m (dB)").str(),
                       gain_db_at(ears[0], 50) - gain_db_at(ears[1], 50)),
                sphere_db, 0.15);
  }
}

TEST(HrtfObject, PlaysTheNearestMeasurementOnRequest) {
  expect_same_sound(heard({"interp nearest", "aed 31.5 2 1"}), heard({"aed 30 0 1"}));
  EXPECT_GT(difference_db(heard({"aed 31.5 2 1"})[0], heard({"aed 30 0 1"})[0]), -40);
}

TEST(HrtfObject, SumsItsSources) {
  const Messages ways = {"circle 2", "aed -70 40 3", "arc 100 -100 50"};
  Signals inputs(256, Signal(6000));
  Signals expected(2, Signal(6000));
  Messages addressed;
  for (std::size_t index = 0; index < ways.size(); ++index) {
    const std::size_t source = index == 2 ? 255 : index;
    inputs[source] = noise(6000, index + 1);
    addressed.push_back(Text("source ", source + 1, " ", ways[index]).str());
    const Signals alone = heard({ways[index]}, {inputs[source]});
    for (std::size_t ear = 0; ear < 2; ++ear) {
      std::transform(alone[ear].begin(), alone[ear].end(), expected[ear].begin(),
                     expected[ear].begin(), std::plus());
    }
  }
  expect_same_sound(heard(addressed, inputs, "orz_hrtf~ -sources 256"), expected);
}

TEST(HrtfObject, WakesFromSilenceAsIfItHadNeverRested) {
  Signal bursts = noise(12000);
  Signal never_silent = bursts;
  std::fill(&bursts[1000], &bursts[9001], 0.0F);
  std::fill(&never_silent[1000], &never_silent[9001], 1e-20F);
  const Messages flight = {"doppler 1", "line 170 40 9 300"};
  const Signals ears = heard(flight, {bursts});
  expect_same_sound(ears, heard(flight, {never_silent}));
  EXPECT_EQ(part(ears[0], 5000, 3000), Signal(3000));
}

TEST(HrtfObject, IsTheSameAtAwkwardBlockSizesAndInPlace) {
  const Signal sound = noise(5000);
  const Signals expected = heard({"circle 5"}, {sound});
  for (const std::size_t block_frames : {1, 7, 100, 5000}) {
    Player player("orz_hrtf~", 44100, block_frames);
    player.send("circle 5");
    Signals ears = {sound, Signal(sound.size())};
    for (std::size_t frame = 0; frame < sound.size(); frame += block_frames) {
      const std::array buffers = {&ears[0][frame], &ears[1][frame]};
      player.offline().process(
          {std::span(buffers).first(1), buffers, std::min(block_frames, sound.size() - frame)});
    }
    expect_same_sound(ears, expected);
  }
}

TEST(HrtfObject, TakesItsOwnInfoBack) {
  Player player("orz_hrtf~ -sources 2");
  const Messages settings = {
      "source 2 aed 20 30 4", "source 2 gain 2", "circle 1",  "ypr 10 20 30",
      "listener 1 0 0",       "nearfield 0",     "doppler 1", "atmosphere 5 20"};
  for (const std::string& message : settings) {
    player.send(message);
  }
  player.send("info");
  Messages state = player.replies();
  EXPECT_THAT(state, testing::IsSupersetOf({"sources 2", "taps 128", "latency 0"}));
  std::erase_if(state, [](const std::string& reply) {
    return testing::Matches(
        testing::ContainsRegex("^(sources|taps|directions|duration|loudness|latency)"))(reply);
  });
  const Signals inputs = {noise(2000, 1), noise(2000, 2)};
  expect_same_sound(heard(state, inputs, "orz_hrtf~ -sources 2"), player.play(inputs), -60);
}

TEST(HrtfObject, NeverUsesTheHeapWhilePlaying) {
  Player player("orz_hrtf~ -sources 4");
  EXPECT_GT(player.heap_calls_playing({"doppler 1"}), 0U);
  EXPECT_EQ(player.heap_calls_playing({"azimuth 30",
                                       "elevation 20",
                                       "distance 90",
                                       "aed 1 2 3",
                                       "xyz 1 2 3",
                                       "gain 2",
                                       "mute 1",
                                       "source 4 circle 2",
                                       "source 2 arc 0 90 5",
                                       "source 3 line 5 5 5 9",
                                       "stop",
                                       "ypr 1 2 3",
                                       "yaw 4",
                                       "quat 1 1 0 0",
                                       "listener 1 1 1",
                                       "air 0",
                                       "atmosphere 5 5",
                                       "doppler 0",
                                       "doppler 1",
                                       "nearfield 0",
                                       "interp nearest",
                                       "smooth 5",
                                       "volume -6",
                                       "rolloff 12 0.01",
                                       "gain -60",
                                       "azimut 3",
                                       "info",
                                       "azimuth nan",
                                       "source 9 stop",
                                       "unknown",
                                       "hrtf missing.sofa",
                                       "hrtf " + kDebianKemar},
                                      80),
            0U);
}

TEST(HrtfSet, IsSharedAmongThoseWhoNameOneFile) {
  const HrtfSet set(kDebianKemar);
  const auto bank = set.spectral_bank(48000);
  const HrtfSet by_other_name("/usr/share/../share/libmysofa/MIT_KEMAR_normal_pinna.sofa");
  EXPECT_EQ(by_other_name.spectral_bank(48000), bank);
  EXPECT_NE(by_other_name.spectral_bank(44100), bank);
}

}  // namespace
}  // namespace orz::test
