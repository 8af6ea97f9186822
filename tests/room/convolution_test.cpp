#include <gtest/gtest.h>

#include "dsp/instruction_sets.hpp"
#include "harness/figures.hpp"
#include "harness/measures.hpp"
#include "harness/pd.hpp"
#include "harness/player.hpp"
#include "rooms.hpp"

namespace orz::test {
namespace {

double convolution_error_db(std::size_t response_frames, double rate_hz, std::size_t block_frames) {
  const Scratch scratch;
  const Signal response = noise(response_frames, 7);
  write_sound(scratch.path("response.wav"), {rate_hz, {response}});
  Player player("vmic~ -room " + scratch.path("response.wav"), rate_hz, block_frames);
  const Signal input = sparse_noise(9001, 20);
  const Signal output = player.play({padded(input, input.size() + response_frames + 999)})[0];
  return difference_db(output, convolve(input, response));
}

TEST(RoomConvolution, EqualsTheDefinitionAtAwkwardLengthsAndBlocks) {
  double worst_db = -300;
  for (const auto& [frames, rate_hz, block] :
       std::vector<std::tuple<std::size_t, double, std::size_t>>{{1, 44100, 64},
                                                                 {127, 44100, 1},
                                                                 {129, 48000, 63},
                                                                 {513, 44100, 7},
                                                                 {2049, 48000, 4096},
                                                                 {16384, 44100, 100},
                                                                 {16385, 44100, 3},
                                                                 {30011, 22050, 441},
                                                                 {30011, 32000, 65},
                                                                 {50021, 96000, 1000},
                                                                 {50021, 192000, 64},
                                                                 {20 * 22050, 22050, 64}}) {
    const double error_db = convolution_error_db(frames, rate_hz, block);
    EXPECT_LT(error_db, -130) << frames << " frames at " << rate_hz << " Hz, blocks of " << block;
    worst_db = std::max(worst_db, error_db);
  }
  figure("vmic~ against direct convolution, dB", worst_db);
}

TEST(RoomConvolution, IsRightOnEveryInstructionSet) {
  for_each_instruction_set(
      [] { EXPECT_LT(convolution_error_db(20000, 44100, 50), -90) << instruction_set(); });
}

TEST(RoomConvolution, PlaysEachChannelInPdWithNoLatency) {
  const Scratch scratch;
  Signals responses;
  for (unsigned channel = 0; channel < 16; ++channel) {
    responses.push_back(noise(17000, channel + 1));
  }
  write_sound(scratch.path("hall.wav"), {44100, responses});
  const Signal input = padded(sparse_noise(3000, 20), 20480);
  const PdResult result = run_in_pd({.box = "vmic~ -outputs 16 -room " + scratch.path("hall.wav"),
                                     .inputs = {input},
                                     .cues = {{64, "latency"}},
                                     .outputs = 16});
  for (std::size_t channel = 0; channel < responses.size(); ++channel) {
    EXPECT_LT(difference_db(result.outputs[channel], convolve(input, responses[channel])), -90);
  }
  EXPECT_EQ(replies_named(result.replies, "latency").at(0), "0");
}

/// Two positions, and a switch from the first to the second after a while of sound.
struct Switch {
  Switch(double rate_hz, std::size_t frames, const std::string& interp)
      : before(noise(frames, 2)),
        after(noise(frames, 3)),
        player("vmic~ -room " +
                   write_room(scratch, {{0, 0, 0}, {0.1, 0, 0}}, {{before}, {after}}, rate_hz),
               rate_hz) {
    player.send("interp " + interp);
  }

  Scratch scratch;
  Signal before;
  Signal after;
  Player player;
};

/// How long after a move the output last differs from that of the new position. Another move has
/// just begun when it comes, which is the worst case.
double follow_time_ms(double rate_hz, double response_s, std::size_t move_frame) {
  Switch room(rate_hz, ms_to_frames(1000 * response_s, rate_hz), "linear");
  const std::size_t frames = move_frame + ms_to_frames(response_s < 0.1 ? 60 : 600, rate_hz);
  const Signal input = sparse_noise(frames, response_s < 0.1 ? frames : 40);
  const std::size_t earlier_move = move_frame - 64;
  room.player.play({part(input, 0, earlier_move)});
  room.player.send("x 0.03");
  room.player.play({part(input, earlier_move, 64)});
  room.player.send("x 0.1");
  const Signal output = room.player.play({part(input, move_frame)})[0];
  const Signal expected = part(convolve(input, room.after), move_frame, output.size());
  const double tolerance = db_to_gain(level_db(expected) - 90);
  std::size_t settled = output.size();
  while (settled > 0 && std::abs(output[settled - 1] - expected[settled - 1]) < tolerance) {
    --settled;
  }
  return 1000 * static_cast<double>(settled) / rate_hz;
}

TEST(RoomMoves, TheEarlySoundFollowsIn30MsAndAllOfItIn500) {
  double early_ms = 0;
  double whole_ms = 0;
  for (const double rate_hz : {22050, 32000, 44100, 48000, 96000}) {
    for (const std::size_t move_frame : {2048 + 1, 2048 + 60, 2048 + 200}) {
      early_ms = std::max(early_ms, follow_time_ms(rate_hz, 0.02, move_frame));
    }
    whole_ms = std::max(whole_ms, follow_time_ms(rate_hz, 0.7, 32768 + 1));
  }
  EXPECT_LT(figure("vmic~ first 20 ms follow within, ms", early_ms), 28);
  EXPECT_LT(figure("vmic~ whole response follows within, ms", whole_ms), 470);
}

TEST(RoomMoves, ASwitchEqualsTheTwoConvolutionsSpliced) {
  constexpr std::size_t kSwitchFrame = 30016;
  constexpr std::size_t kSettledFrame = kSwitchFrame + 22050;
  Switch room(44100, 70000, "nearest");
  // All of the sound comes before the switch, so only its history can give the new convolution.
  const Signal input = padded(sparse_noise(kSwitchFrame, 30), 100'032);
  const Signal output =
      run_in_pd({.box = "vmic~ -room " + room.scratch.path("room.csv"),
                 .inputs = {input},
                 .cues = {{0, "interp nearest"}, {kSwitchFrame, "0.06", false, 1}},
                 .outputs = 1})
          .outputs[0];
  EXPECT_LT(difference_db(part(output, 0, kSwitchFrame),
                          part(convolve(input, room.before), 0, kSwitchFrame)),
            -90);
  EXPECT_LT(
      difference_db(part(output, kSettledFrame), part(convolve(input, room.after), kSettledFrame)),
      -90);
}

TEST(RoomMoves, FadingBetweenEqualResponsesChangesNothing) {
  const Scratch scratch;
  const Signal response = noise(20000);
  Player player("vmic~ -room " + write_room(scratch, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                                            std::vector<Signals>(4, {response})));
  const Signal input = sparse_noise(44100, 60);
  const Signal path = noise(3 * 100);
  Signal output;
  for (std::size_t step = 0; step < 100; ++step) {
    player.send(step % 20 < 10 ? "interp linear" : "interp nearest");
    player.send(xyz({0.3 + path[3 * step], 0.3 + path[3 * step + 1], 0.3 + path[3 * step + 2]}));
    const Signal sound = player.play({part(input, 441 * step, 441)})[0];
    output.insert(output.end(), sound.begin(), sound.end());
  }
  EXPECT_LT(difference_db(output, part(convolve(input, response), 0, output.size())), -90);
}

TEST(RoomMoves, TheFadeTakesItsTimeAtAnyBlockSize) {
  const Scratch scratch;
  const std::string room = write_room(scratch, {{0, 0, 0}, {1, 0, 0}}, {{{0.0F}}, {{1.0F}}});
  for (const std::size_t block_frames : {1, 37, 64, 1000}) {
    Player player("vmic~ -room " + room, 44100, block_frames);
    player.play({Signal(640, 1)});
    player.send("fade 100");
    player.send("x 1");
    const Signal gain = player.play({Signal(5000, 1)})[0];
    EXPECT_LT(gain[0], 1e-4);
    EXPECT_NEAR(gain[2204], 0.5, 1e-4);
    EXPECT_NEAR(gain[4409], 1, 1e-5);
    EXPECT_TRUE(std::is_sorted(gain.begin(), gain.begin() + 4300));
  }
}

TEST(RoomMoves, AWalkGoesAtAnEvenPaceUntilAMoveEndsIt) {
  const Scratch scratch;
  Player player("vmic~ -room " + write_room(scratch, {{0, 0, 0}, {1, 0, 0}}, {{{0.0F}}, {{1.0F}}}));
  player.send("walk 1 0 0 2000");
  EXPECT_NEAR(player.play({Signal(22050, 1)})[0].back(), 0.25, 0.01);
  EXPECT_NEAR(player.play({Signal(22050, 1)})[0].back(), 0.5, 0.01);
  player.send("y 0");
  EXPECT_NEAR(player.play({Signal(22050, 1)})[0].back(), 0.5, 0.001);
}

TEST(RoomMoves, WalkingThePolimiLineDoesNotSplatter) {
  SKIP_WITHOUT_DATA();
  constexpr double kRateHz = 44100;
  constexpr std::size_t kStart = 44100;  // The tone's own onset has died away by then.
  const Scratch scratch;
  for (const std::string interp : {"linear", "nearest"}) {
    PdRun walk{.box = "vmic~ -room " + write_polimi_room(scratch, 1),
               .inputs = {},
               .cues = {{0, "interp " + interp}},
               .outputs = 1};
    for (std::size_t step = 0; step <= 186; ++step) {
      walk.cues.push_back({kStart + 882 * step, xyz({0, 0.005 * static_cast<double>(step), 0})});
    }
    double worst_db = -300;
    for (const double tone_hz : {500, 4000}) {
      walk.inputs = {sine(kStart + 882 * 187, tone_hz, kRateHz)};
      worst_db = std::max(worst_db, splatter_db(run_in_pd(walk).outputs, tone_hz, kRateHz, kStart));
    }
    EXPECT_LT(figure("vmic~ splatter, " + interp + ", dB", worst_db),
              interp == "linear" ? -80 : -72.5);
  }
}

}  // namespace
}  // namespace orz::test
