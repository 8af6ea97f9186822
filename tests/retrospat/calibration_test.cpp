#include <gtest/gtest.h>

#include <functional>

#include "dsp/spectrum.hpp"
#include "geometry/vec3.hpp"
#include "harness/allocations.hpp"
#include "harness/figures.hpp"
#include "harness/pd.hpp"
#include "harness/places.hpp"
#include "listening.hpp"
#include "objects/catalogue.hpp"
#include "speakers/layout_file.hpp"
#include "speakers/speaker_layout.hpp"

namespace orz::test {
namespace {

constexpr double kRoundtripMs = 10;
constexpr std::array kAzimuthsDeg = {10, 45, 75, 130, 175, -145, -105, -35};
constexpr std::array kDistancesM = {3.1, 2.4, 4.0, 2.75, 5.2, 3.6, 1.9, 4.45};

/// What retroloc~ plays during a calibration. That does not depend on what it hears, as long as
/// it hears something, so the ears can be worked out beforehand.
struct Probes {
  Probes(std::size_t speakers, double rate_hz) {
    Player player(Text("retroloc~ -speakers ", speakers).str(), rate_hz);
    player.send("pause 200");
    player.send("calibrate");
    outputs.resize(speakers);
    Signal echo(256);
    while (replies_named(player.replies(), "speakers").empty() && player.errors().empty()) {
      const Signals played = player.play({echo, echo});
      echo.assign(echo.size(), 0);
      for (std::size_t outlet = 0; outlet < speakers; ++outlet) {
        mix_into(echo, played[outlet]);
        outputs[outlet].insert(outputs[outlet].end(), played[outlet].begin(), played[outlet].end());
      }
      turn_frame = replies_named(player.replies(), "turn").empty() ? outputs[0].size() : turn_frame;
    }
  }

  /// The ears' signals, given `response(speaker, pass)`.
  Signals heard(const std::function<EarPair(std::size_t, std::size_t)>& response,
                double noise_gain) const {
    Signals ears(2, Signal(outputs[0].size()));
    for (std::size_t speaker = 0; speaker < outputs.size(); ++speaker) {
      for (std::size_t pass = 0; pass < 2; ++pass) {
        const Signal& played = outputs[speaker];
        const auto sounds = [](float sample) { return sample != 0; };
        const auto turn = played.begin() + static_cast<std::ptrdiff_t>(turn_frame);
        const auto first = std::find_if(pass == 0 ? played.begin() : turn, played.end(), sounds);
        const auto last = std::find_if(pass == 0 ? std::reverse_iterator(turn) : played.rbegin(),
                                       played.rend(), sounds);
        const EarPair pair = response(speaker, pass);
        for (std::size_t ear = 0; ear < 2; ++ear) {
          mix_into(ears[ear], fast_convolve(View(first, last.base()), pair[ear]),
                   first - played.begin());
        }
      }
    }
    mix_into(ears[0], noise(ears[0].size(), 1), 0, noise_gain);
    mix_into(ears[1], noise(ears[0].size(), 2), 0, noise_gain);
    return ears;
  }

  Signals outputs;
  std::size_t turn_frame = 0;
};

const Probes& eight_probes() {
  static const Probes probes(8, 44100);
  return probes;
}

/// Time of flight, a floor reflection, and half a second of reverberation that is as strong as the
/// direct sound at 2 m.
EarPair hall_response(const MeasuredHead& head, int azimuth_deg, double distance_m) {
  const auto frames_of = [&](double path_m) {
    return ms_to_frames(kRoundtripMs + path_m / 0.343, head.rate_hz);
  };
  // The set's own lead: when sound from the front gets to a fifth of its peak.
  const Signal& front = head.at(0)[0];
  const auto by_size = [](float a, float b) { return std::abs(a) < std::abs(b); };
  const float peak = std::abs(*std::max_element(front.begin(), front.end(), by_size));
  const std::size_t lead = std::find_if(front.begin(), front.end(),
                                        [&](float tap) { return std::abs(tap) > peak / 5; }) -
                           front.begin();
  const double unit = 1 / std::sqrt(energy(front));
  const double floor_m = std::hypot(distance_m, 2.4);
  EarPair response;
  for (std::size_t ear = 0; ear < 2; ++ear) {
    Signal tail = noise(ms_to_frames(400, head.rate_hz), 1000 + 2 * azimuth_deg + ear);
    for (std::size_t frame = 0; frame < tail.size(); ++frame) {
      tail[frame] *=
          static_cast<float>(db_to_gain(-120 * static_cast<double>(frame) / head.rate_hz));
    }
    response[ear].resize(frames_of(floor_m) + tail.size());
    mix_into(response[ear], head.at(azimuth_deg)[ear], frames_of(distance_m) - lead,
             unit / distance_m);
    mix_into(response[ear], head.at(azimuth_deg, -30)[ear], frames_of(floor_m) - lead,
             0.7 * unit / floor_m);
    mix_into(response[ear], tail, frames_of(floor_m), 0.5 / std::sqrt(energy(tail)));
  }
  return response;
}

Signals ring_heard(const MeasuredHead& head, const Probes& probes, int turn_deg,
                   std::size_t dead_speaker = SIZE_MAX) {
  return probes.heard(
      [&](std::size_t speaker, std::size_t pass) {
        const int azimuth_deg = kAzimuthsDeg[speaker] - (pass == 1 ? turn_deg : 0);
        return speaker == dead_speaker ? EarPair{Signal(1), Signal(1)}
                                       : hall_response(head, azimuth_deg, kDistancesM[speaker]);
      },
      0.02);
}

void expect_ring(const std::vector<std::string>& replies, const std::string& name,
                 double nearest_m) {
  ASSERT_EQ(replies_named(replies, "error"), std::vector<std::string>());
  const auto azimuths_deg = numbers_named(replies, "speakers").at(0);
  const auto distances_m = numbers_named(replies, "distances").at(0);
  Errors azimuths;
  Errors distances;
  for (std::size_t speaker = 0; speaker < 8; ++speaker) {
    EXPECT_EQ(std::abs(azimuths_deg[speaker]) < 90, std::abs(kAzimuthsDeg[speaker]) < 90)
        << name << speaker;
    azimuths.add(wrapped_deg(azimuths_deg[speaker] - kAzimuthsDeg[speaker]));
    distances.add(distances_m[speaker] - (kDistancesM[speaker] - 1.9 + nearest_m));
  }
  EXPECT_LT(figure("calibration, " + name + ", mean deg", azimuths.mean()), 1.45);
  EXPECT_LT(figure("calibration, " + name + ", worst cm", 100 * distances.worst), 3.7);
}

void calibrate(Player& player, const Signals& ears, const std::string& message = "calibrate") {
  player.send("pause 200");
  player.send(message);
  player.play(ears);
}

TEST(Calibration, InPdFindsEightSpeakersWithATrackedTurn) {
  const Probes& probes = eight_probes();
  const PdResult result = run_in_pd({"retroloc~ -speakers 8",
                                     ring_heard(mit_kemar(), probes, -35),
                                     {{0, "pause 200"},
                                      {0, "roundtrip 10"},
                                      {0, "calibrate"},
                                      {probes.turn_frame + 1000, "ypr -35 0 0"}},
                                     8});
  for (std::size_t outlet = 0; outlet < 8; ++outlet) {
    EXPECT_LT(difference_db(result.outputs[outlet], probes.outputs[outlet]), -120);
  }
  expect_ring(result.replies, "KEMAR, tracked", 1.9);
  EXPECT_EQ(replies_named(result.replies, "progress").size(), 17);
  EXPECT_EQ(replies_named(result.replies, "turn"), std::vector<std::string>{"left"});

  Player renderer("retrospat~ 1 2 3 4 5 6 7 8");
  for (const std::string& reply : result.replies) {
    renderer.send(reply);
  }
  renderer.send("info");
  EXPECT_TRUE(renderer.errors().empty());
  EXPECT_EQ(numbers_named(renderer.replies(), "distances"),
            numbers_named(result.replies, "distances"));
}

TEST(Calibration, AnUntrackedTurnWillDoAndTheLayoutIsSaved) {
  Player player("retroloc~ -speakers 8", 44100, 333);
  const Scratch scratch;
  calibrate(player, ring_heard(mit_kemar(), eight_probes(), 50));
  expect_ring(player.replies(), "KEMAR, untracked and relative", 2);
  player.send("write " + scratch.path("hall.csv"));
  EXPECT_EQ(read_layout(scratch.path("hall.csv")).layout[3].azimuth_deg,
            numbers_named(player.replies(), "speakers")[0][3]);
}

TEST(Calibration, OnOtherHeads) {
  SKIP_WITHOUT_DATA();
  const Probes probes(8, 48000);
  for (const std::string name : {"dtf_nh2", "HRIR_CIRC360"}) {
    Player player("retroloc~ -speakers 8", 48000);
    calibrate(player, ring_heard(read_head(data_path("sofa/" + name + ".sofa")), probes, 30));
    expect_ring(player.replies(), name + ", relative", 2);
  }
}

TEST(Calibration, DistancesInRealRooms) {
  SKIP_WITHOUT_DATA();
  const std::array names = {"office_1",  "office_2",  "office_3",  "meeting_1",
                            "meeting_2", "meeting_3", "meeting_4", "meeting_5"};
  const std::array stated_m = {1.0, 2.0, 3.0, 1.45, 1.7, 1.9, 2.25, 2.8};
  Player player("retroloc~ -speakers 8", 48000);
  player.send("roundtrip 0");
  calibrate(
      player,
      Probes(8, 48000).heard([&](std::size_t speaker,
                                 std::size_t /*pass*/) { return aachen_response(names[speaker]); },
                             0),
      "calibrate front");
  const auto distances_m = numbers_named(player.replies(), "distances").at(0);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const double error_m = distances_m[index] - stated_m[index];
    // In that one file the first sound comes 11 cm later than the stated distance would have it.
    EXPECT_NEAR(figure(Text("calibration, ", names[index], ", error cm").str(), 100 * error_m), 0,
                index == 4 ? 12.5 : 5);
  }
}

TEST(Calibration, WorksInNoiseAsLoudAsTheFarthestSpeaker) {
  Signals ears = ring_heard(mit_kemar(), eight_probes(), 40);
  for (std::size_t ear = 0; ear < 2; ++ear) {
    mix_into(ears[ear], noise(ears[ear].size(), 7 + ear), 0, 0.05);
  }
  Player player("retroloc~ -speakers 8");
  calibrate(player, ears);
  expect_ring(player.replies(), "KEMAR, in loud noise", 2);
}

TEST(Calibration, NamesASpeakerThatItCannotHear) {
  Player player("retroloc~ -speakers 8");
  calibrate(player, ring_heard(mit_kemar(), eight_probes(), 40, 2));
  EXPECT_EQ(replies_named(player.replies(), "unheard"), std::vector<std::string>{"3"});
  EXPECT_NE(player.errors().at(0).find("could not hear speaker 3."), std::string::npos);
  EXPECT_EQ(replies_named(player.replies(), "speaker").size(), 7);
  EXPECT_TRUE(replies_named(player.replies(), "speakers").empty());
}

TEST(Calibration, SaysSoIfTheHeadDidNotTurnOrAMicrophoneIsDead) {
  const Probes probes(2, 44100);
  Signals ears = ring_heard(mit_kemar(), probes, 0);
  Player player("retroloc~ -speakers 2");
  calibrate(player, ears);
  EXPECT_NE(replies_named(player.replies(), "warning").at(0).find("did not turn"),
            std::string::npos);
  EXPECT_NEAR(numbers_named(player.replies(), "speakers").at(0)[1], 45, 3);

  ears[1] = noise(ears[1].size());
  calibrate(player, ears);
  EXPECT_NE(player.errors().at(0).find("could not hear any speaker"), std::string::npos);
}

TEST(Calibration, WorksAtTheLowestAndHighestRates) {
  for (const double rate_hz : {22050, 192000}) {
    Player model("retrospat~", rate_hz);
    model.send("mode binaural");
    model.send("smooth 0");
    Player player("retroloc~ -speakers 2", rate_hz, 100);
    calibrate(
        player,
        Probes(2, rate_hz)
            .heard(
                [&](std::size_t speaker, std::size_t pass) {
                  model.send(
                      Text("azimuth ", (speaker == 0 ? 20 : 170) - (pass == 0 ? 0 : 35)).str());
                  model.play({Signal(1024)});
                  const Signals ears = model.play({impulses(1024)});
                  return EarPair{ears[0], ears[1]};
                },
                0));
    const auto azimuths_deg = numbers_named(player.replies(), "speakers").at(0);
    EXPECT_NEAR(azimuths_deg[0], 20, 6);
    EXPECT_NEAR(azimuths_deg[1], 170, 6);
  }
}

TEST(Calibration, TheTestSignalIsQuietAndFadesEvenWhenStopped) {
  const Signal& played = eight_probes().outputs[0];
  EXPECT_NEAR(*std::max_element(played.begin(), played.end()), 0.1, 1e-3);
  EXPECT_LT(level_db(part(played, 0, 1024 + 441)), -55);

  Player player("retroloc~ -speakers 2");
  player.send("calibrate");
  Signal sound = player.play({Signal(6000)})[0];
  player.send("stop");
  const Signals after = player.play({Signal(88200)});
  sound.insert(sound.end(), after[0].begin(), after[0].end());
  EXPECT_LT(splatter_db({sound}, 350, 44100, 0), -60);
  EXPECT_LT(level_db(part(after[0], 1024)), -150);
  EXPECT_LT(level_db(after[1]), -200);
}

TEST(Calibration, NothingAllocates) {
  const Signals ears = ring_heard(mit_kemar(), Probes(2, 44100), 40);
  bool has_layout = false;
  OfflinePlayer player(declaration_named("retroloc~"), Words("-speakers 2"), 44100, 256,
                       [&](Outlet /*outlet*/, const char* selector, Atoms /*atoms*/) {
                         has_layout = has_layout || std::string_view(selector) == "distances";
                       });
  player.send(Words("pause 200"));
  Signals outputs(2, Signal(256));
  const std::array out = {outputs[0].data(), outputs[1].data()};
  EXPECT_EQ(heap_calls_during([&] {
              player.instance().receive("calibrate", {});
              for (std::size_t frame = 0; frame < ears[0].size(); frame += 256) {
                player.process({std::array{&ears[0][frame], &ears[1][frame]}, out, 256});
              }
            }),
            0);
  EXPECT_TRUE(has_layout);
}

}  // namespace
}  // namespace orz::test
