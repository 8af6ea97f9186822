#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sndfile.h>

#include "harness/measures.hpp"
#include "harness/pd.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

class Render : public testing::Test {
 protected:
  Signals rendered(std::vector<std::string> options) {
    options.insert(options.begin(), {"render", in, out});
    const Finished orz = run_orz(options);
    EXPECT_EQ(orz.status, 0) << orz.output;
    return SoundReader(out).read_all().channels;
  }

  /// Each channel of the file in turn must sound as one source at its azimuth does.
  void expect_speakers(const std::vector<double>& azimuths_deg, std::vector<int> channel_map = {}) {
    constexpr std::size_t kGap = 1024;
    const std::size_t channels = azimuths_deg.size();
    Signal interleaved(channels * channels * kGap);
    for (std::size_t channel = 0; channel < channels; ++channel) {
      interleaved[channel * kGap * channels + channel] = 0.25F;
    }
    SF_INFO info{0,
                 44100,
                 static_cast<int>(channels),
                 (channel_map.empty() ? SF_FORMAT_WAV : SF_FORMAT_WAVEX) | SF_FORMAT_FLOAT,
                 0,
                 0};
    SNDFILE* file = sf_open(in.c_str(), SFM_WRITE, &info);
    sf_command(file, SFC_SET_CHANNEL_MAP_INFO, channel_map.data(),
               static_cast<int>(channel_map.size() * sizeof(int)));
    sf_write_float(file, interleaved.data(), std::ssize(interleaved));
    sf_close(file);
    const Signals ears = rendered({});
    for (std::size_t channel = 0; channel < channels; ++channel) {
      Player alone(Text("orz_hrtf~ ", azimuths_deg[channel]).str());
      alone.send("gain 0.25");
      EXPECT_LT(difference_db(part(ears[0], channel * kGap, kGap), alone.play({impulses(kGap)})[0]),
                -100)
          << "channel " << channel + 1 << " of " << channels;
    }
  }

  Scratch scratch;
  std::string in = scratch.path("it's a \"canción\".wav");
  std::string out = scratch.path("out put.wav");
};

TEST_F(Render, GivesWhatPdPlays) {
  const Signal sound = noise(12800);
  write_sound(in, {44100, {sound}});
  const Signals ears = rendered({"--aed", "-30", "10", "2", "--taps", "64", "--circle=-1", "--at",
                                 "0.1451247", "--yaw", "40"});
  const Signals in_pd = run_in_pd({"orz_hrtf~ -taps 64",
                                   {sound},
                                   {{0, "aed -30 10 2"}, {0, "circle -1"}, {6400, "yaw 40"}}})
                            .outputs;
  ASSERT_GT(ears[0].size(), sound.size() + 64);
  EXPECT_LT(difference_db(part(ears[0], 0, sound.size()), in_pd[0]), -100);
  EXPECT_LT(difference_db(part(ears[1], 0, sound.size()), in_pd[1]), -100);
}

TEST_F(Render, PutsEachChannelWhereItsSpeakerStands) {
  expect_speakers({30, -30});
  expect_speakers({30, -30, 0, 0, 110, -110});
  expect_speakers({30, -30, 0, 0, 135, -135, 90, -90});
  expect_speakers(
      {30, -30, 0, 180, 110, -110},
      {SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_RIGHT, SF_CHANNEL_MAP_CENTER, SF_CHANNEL_MAP_REAR_CENTER,
       SF_CHANNEL_MAP_SIDE_LEFT, SF_CHANNEL_MAP_SIDE_RIGHT});
}

TEST_F(Render, MixesToMonoForOnePosition) {
  write_sound(in, {48000, {noise(2000), noise(2000)}});
  const Signals from_stereo = rendered({"--azimuth", "70"});
  write_sound(in, {48000, {noise(2000)}});
  EXPECT_EQ(from_stereo, rendered({"--azimuth", "70"}));
}

TEST_F(Render, LeavesTheOldFileWhenItFails) {
  write_sound(in, {44100, {noise(44100)}});
  scratch.write("out put.wav", "old");
  for (const auto& [options, words] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"--azimut", "3"}, "has no --azimut"},
           {{"--with", "nothing"}, "no object named nothing"},
           {{"--hrtf", "none.sofa"}, "none.sofa: no such file"},
           {{"--at", "0.5", "--distance", "-1"}, "distance: METRES must be"}}) {
    std::vector<std::string> command = {"render", in, out};
    command.insert(command.end(), options.begin(), options.end());
    const Finished orz = run_orz(command);
    EXPECT_EQ(orz.status, 1);
    EXPECT_THAT(orz.output, testing::HasSubstr(words));
    EXPECT_EQ(read_file(out, 100), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 2);
  }
}

TEST(Info, DescribesATableAndRefusesAnythingElse) {
  EXPECT_THAT(run_orz({"info", source_path("hrtf_db/kemar.orz")}).output,
              testing::AllOf(testing::HasSubstr("taps: 128"), testing::HasSubstr("710 measured")));
  EXPECT_EQ(run_orz({"info", source_path("LICENSE")}).status, 1);
}

}  // namespace
}  // namespace orz::test
