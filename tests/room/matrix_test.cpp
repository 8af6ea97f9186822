// vmic~ -inputs N, against the definition of convolution.

#include <gmock/gmock.h>

#include "harness/figures.hpp"
#include "harness/pd.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "rooms.hpp"

namespace orz::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Signals quiet_noises(std::size_t count, std::size_t frames, unsigned seed = 0) {
  Signals all;
  while (all.size() < count) {
    for (float& sample : all.emplace_back(noise(frames, ++seed))) {
      sample /= 32;
    }
  }
  return all;
}

Signals sparse_inputs(std::size_t count, std::size_t frames) {
  Signals all;
  for (unsigned seed = 1; seed <= count; ++seed) {
    all.push_back(padded(sparse_noise(3000, 3, seed), 3000 + frames));
  }
  return all;
}

double matrix_error_db(const Signals& outputs, const Signals& inputs, const Signals& matrix) {
  double worst_db = -300;
  for (std::size_t output = 0; output < outputs.size(); ++output) {
    Signal expected(outputs[output].size());
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      const Signal path = convolve(inputs[input], matrix[input * outputs.size() + output]);
      std::transform(expected.begin(), expected.end(), path.begin(), expected.begin(), std::plus());
    }
    worst_db = std::max(worst_db, difference_db(outputs[output], expected));
  }
  return worst_db;
}

TEST(RoomMatrix, EqualsTheDefinitionFromAFile) {
  const Scratch scratch;
  double worst_db = -300;
  for (const auto& [inputs, outputs, frames] :
       {std::array<std::size_t, 3>{2, 2, 40000}, {3, 1, 3000}, {4, 9, 1000}, {16, 16, 2500}}) {
    const Signals matrix = quiet_noises(inputs * outputs, frames);
    const std::string path = scratch.path(Text(inputs, ".wav").str());
    write_sound(path, {44100, matrix});
    Player player(Text("vmic~ -inputs ", inputs, " -outputs ", outputs, " -room ", path).str(),
                  44100, 100);
    const Signals sound = sparse_inputs(inputs, frames);
    worst_db = std::max(worst_db, matrix_error_db(player.play(sound), sound, matrix));
    EXPECT_THAT(replies_named(player.replies(), "warning"), IsEmpty());
  }
  EXPECT_LT(figure("vmic~ -inputs against direct convolution, dB", worst_db), -130);
}

TEST(RoomMatrix, EqualsItFromArraysAndInARoom) {
  const Signals matrix = quiet_noises(4, 3000);
  const Signals sound = sparse_inputs(2, 3000);
  Player arrays("vmic~ -inputs 2");
  for (std::size_t channel = 0; channel < matrix.size(); ++channel) {
    arrays.offline().arrays()[Text("a", channel).str()] = matrix[channel];
  }
  arrays.send("set a0 a1 a2 a3");
  EXPECT_LT(matrix_error_db(arrays.play(sound), sound, matrix), -125);

  const Scratch scratch;
  const std::string csv = write_room(scratch, {{}, {1, 0, 0}}, {quiet_noises(4, 3000, 9), matrix});
  const PdResult in_pd = run_in_pd({"vmic~ -inputs 2 -room " + csv + " 1 0", sound});
  EXPECT_LT(matrix_error_db(in_pd.outputs, sound, matrix), -125);
  EXPECT_THAT(replies_named(in_pd.replies, "warning"), IsEmpty());
}

TEST(RoomMatrix, StereoStaysApartInAStereoOrMonoResponse) {
  const Scratch scratch;
  const Signals pair = quiet_noises(2, 3000);
  const Signal nothing(3000);
  const Signals sound = sparse_inputs(2, 3000);
  for (const Signals& channels : {pair, Signals{pair[0]}}) {
    const std::string path = scratch.path(Text(channels.size(), ".wav").str());
    write_sound(path, {44100, channels});
    Player player("vmic~ -inputs 2 -room " + path);
    EXPECT_LT(
        matrix_error_db(player.play(sound), sound, {pair[0], nothing, nothing, channels.back()}),
        -125);
    EXPECT_THAT(replies_named(player.replies(), "warning"), IsEmpty());
  }
}

TEST(RoomMatrix, NumbersThatDoNotFitAreNamed) {
  const Scratch scratch;
  const auto warnings_of = [&](const char* flags, std::size_t channels) {
    write_sound(scratch.path("room.wav"), {44100, quiet_noises(channels, 10)});
    Player player(Text("vmic~ ", flags, " -room ", scratch.path("room.wav")).str());
    return replies_named(player.replies(), "warning");
  };
  EXPECT_THAT(warnings_of("-inputs 2", 3), ElementsAre(HasSubstr("inputs are mixed")));
  EXPECT_THAT(warnings_of("-inputs 2", 8), ElementsAre(HasSubstr("-outputs 4")));
  EXPECT_THAT(warnings_of("-outputs 2", 4), ElementsAre(HasSubstr("-inputs 2")));
}

TEST(RoomMatrix, RenderKeepsChannelsApartWhenAskedAndSaysWhenItMixes) {
  SKIP_WITHOUT_DATA();
  const Scratch scratch;
  const std::string room = data_path("brir/true_stereo/EFOtech_MLV-04096.wav");
  const Signals sound = sparse_inputs(2, 0);
  write_sound(scratch.path("in.wav"), {48000, sound});
  std::vector<std::string> command = {
      "render", scratch.path("in.wav"), scratch.path("out.wav"), "--with", "vmic~", "--room", room};
  EXPECT_THAT(run_orz(command).output, HasSubstr("mixed down to mono. --inputs"));
  for (const char* word : {"--inputs", "2"}) {
    command.emplace_back(word);
    EXPECT_THAT(run_orz(command).output, testing::Not(HasSubstr("mixed")));
    EXPECT_LT(matrix_error_db(SoundReader(scratch.path("out.wav")).read_all().channels, sound,
                              SoundReader(room).read_all().channels),
              -125);
  }
}

TEST(RoomMatrix, AWalkStopsWhereItIsAndNeedsNoHeap) {
  Player player("vmic~ -inputs 2");
  player.send("walk 0.6 0 0 1000");
  player.play({Signal(22050)});
  player.send("stop");
  player.play({Signal(22050)});
  player.send("info");
  EXPECT_NEAR(std::stod(replies_named(player.replies(), "xyz").at(0)), 0.3, 0.002);
  EXPECT_EQ(player.heap_calls_playing({"walk 0 1 0 100", "stop", "x 0.2"}, 100), 0U);
}

}  // namespace
}  // namespace orz::test
