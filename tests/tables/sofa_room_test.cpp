// SOFA files as rooms for vmic~.

#include "harness/player.hpp"
#include "harness/process.hpp"
#include "tables.hpp"

namespace orz::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::size_t kSofaRoomFrames = 700;

Signal sofa_room_response(std::size_t measurement, std::size_t receiver) {
  Signal response = noise(kSofaRoomFrames, static_cast<unsigned>(1 + 3 * measurement + receiver));
  for (float& sample : response) {
    sample /= 8;
  }
  return response;
}

/// Two loudspeakers in turn, each at two seats, with three receivers. The fifth measurement is the
/// first again, with the listener turned round.
std::string write_sofa_room(const Scratch& scratch, const std::vector<double>& delays) {
  std::vector<double> samples;
  for (std::size_t index = 0; index < 15; ++index) {
    const Signal response = sofa_room_response(index / 3, index % 3);
    samples.insert(samples.end(), response.begin(), response.end());
  }
  write_sofa(
      scratch.path("room.sofa"), {{'M', 5}, {'R', 3}, {'N', kSofaRoomFrames}},
      {{"SourcePosition", "MC", {5, 1, 0, 5, 1, 0, 5, -1, 0, 5, -1, 0, 5, 1, 0}, "cartesian"},
       {"ListenerPosition", "MC", {0, 0, 0, 2, 0, 1, 0, 0, 0, 2, 0, 1, 0, 0, 0}, "cartesian"},
       {"ListenerView", "MC", {1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0}, "cartesian"},
       {"Data.IR", "MRN", samples},
       {"Data.Delay", "IR", delays},
       {"Data.SamplingRate", "I", {44100}}});
  return scratch.path("room.sofa");
}

TEST(SofaRooms, SeatsArePositionsAndLoudspeakersInputs) {
  const Scratch scratch;
  const std::string path = write_sofa_room(scratch, {0, 0, 40});
  for (const std::size_t seat : {0, 1}) {
    for (const std::size_t speaker : {0, 1}) {
      Player player(
          Text("vmic~ -inputs 2 -outputs 3 -room ", path, " ", 2 * seat, " 0 ", seat).str());
      Signals inputs(2, Signal(1000));
      inputs[speaker][0] = 1;
      const Signals outputs = player.play(inputs);
      for (std::size_t receiver = 0; receiver < 3; ++receiver) {
        EXPECT_LT(difference_db(part(outputs[receiver], receiver == 2 ? 40 : 0),
                                sofa_room_response(2 * speaker + seat, receiver)),
                  -120);
      }
    }
  }
}

TEST(SofaRooms, ADelayMayEndBetweenSamples) {
  const Scratch scratch;
  Player player("vmic~ -outputs 3 -room " + write_sofa_room(scratch, {100.25, 0, 0}));
  const auto change = response_at(player.play({impulses(1000)})[0], 2000, 44100) /
                      response_at(sofa_room_response(0, 0), 2000, 44100);
  EXPECT_LT(std::abs(change - std::polar(1.0, -2 * kPi * 2000 * 100.25 / 44100)), 0.02);
}

TEST(SofaRooms, WhatIsLeftOutIsNamed) {
  const Scratch scratch;
  const std::string path = write_sofa_room(scratch, {0, 0, 0});
  EXPECT_THAT(replies_named(Player("vmic~ -outputs 3 -room " + path).replies(), "warning"),
              ElementsAre(HasSubstr("of its 2 loudspeakers"), HasSubstr("most nearly along x")));
  EXPECT_THAT(run_orz({"info", path}).output,
              AllOf(HasSubstr("kind: room"), HasSubstr("positions: 2")));
}

TEST(SofaRooms, OneThatIsTooLargeIsRefusedUnreadWithItsMemory) {
  const Scratch scratch;
  const auto error_of = [&](std::size_t measurements, std::size_t receivers, std::size_t frames) {
    write_sofa(scratch.path("large.sofa"), {{'M', measurements}, {'R', receivers}, {'N', frames}},
               {{"Data.IR", "MRN", {}}, {"Data.SamplingRate", "I", {48000}}});
    return Player("vmic~ -room " + scratch.path("large.sofa")).errors().at(0);
  };
  EXPECT_THAT(error_of(1, 2, 30 * 48000UL), AllOf(HasSubstr("limit is 20 s"), HasSubstr("24 MB")));
  EXPECT_THAT(error_of(2000, 16, 48000), AllOf(HasSubstr("limit is 2 GB"), HasSubstr("6.2 GB")));
  EXPECT_THAT(error_of(1, 32, 100), HasSubstr("32 receivers"));
}

}  // namespace
}  // namespace orz::test
