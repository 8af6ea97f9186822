// An error names its cause, and what was probably meant.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/player.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

using Causes = std::vector<std::pair<std::string, std::string>>;

TEST(Advice, SuggestsTheFlagThatABoxLacks) {
  for (const auto& [box, advice] : Causes{{"orz_hrtf~ mine.sofa", "did you mean -hrtf mine.sofa?"},
                                          {"vmic~ hall.wav", "did you mean -room hall.wav?"},
                                          {"retrospat~ ring.csv", "did you mean -layout ring.csv?"},
                                          {"orz_osc 9000", "did you mean -port 9000?"},
                                          {"orz_hrtf~ sources 4", "did you mean -sources 4?"},
                                          {"orz_hrtf~ -source 4", "did you mean -sources?"},
                                          {"orz_hrtf~ -doppler 1", "send doppler as a message"}}) {
    EXPECT_THAT(Player(box).errors(), testing::ElementsAre(testing::HasSubstr(advice))) << box;
  }
}

TEST(Advice, SuggestsTheMessageThatWasMeant) {
  for (const auto& [message, advice] : Causes{{"azimut 30", "did you mean azimuth?"},
                                              {"Elevation 30", "did you mean elevation?"},
                                              {"open a.sofa", "did you mean hrtf?"},
                                              {"source 1 yaw 3", "without \"source K\""},
                                              {"taps 64", "put -taps in the object's box"}}) {
    Player player("orz_hrtf~");
    player.send(message);
    EXPECT_THAT(player.errors(), testing::ElementsAre(testing::HasSubstr(advice))) << message;
  }
}

TEST(Advice, InfoNamesWhatIsWrongWithAFile) {
  const Scratch scratch;
  std::string huge = "azimuth\n";
  while (huge.size() < 20'000'000) {
    huge += "30\n";
  }
  for (const auto& [path, cause] :
       Causes{{scratch.write("room.csv", "x,y,filename\n0,0,a.wav\n"), R"("filename" be "file")"},
              {scratch.write("huge.csv", huge), "limit"},
              {scratch.write("ring.json", R"({"LoudspeakerLayout": {}})"), "is JSON"},
              {scratch.write("head.sofa", "<!DOCTYPE html>"), "download it again"}}) {
    const Finished orz = run_orz({"info", path});
    EXPECT_EQ(orz.status, 1);
    EXPECT_THAT(orz.output, testing::HasSubstr(cause));
  }
}

TEST(Advice, TheCommandLineSuggestsCommandsAndObjects) {
  const Scratch scratch;
  write_sound(scratch.path("in.wav"), {44100, {noise(100)}});
  EXPECT_THAT(run_orz({"rendr"}).output, testing::HasSubstr("did you mean render?"));
  EXPECT_THAT(
      run_orz({"render", scratch.path("in.wav"), scratch.path("out.wav"), "--room", "a.wav"})
          .output,
      testing::HasSubstr("--with vmic~"));
}

#ifndef __SANITIZE_ADDRESS__
TEST(Advice, ARoomThatDoesNotFitSaysHowMuchItNeeds) {
  const Scratch scratch;
  write_sound(scratch.path("long.wav"), {48000, {noise(480'000)}});
  std::string csv = "x,y,file\n";
  for (int position = 0; position < 300; ++position) {
    csv += Text(position, ",0,long.wav\n").view();
  }
  const Finished orz =
      run({"prlimit", "--as=500000000", built_path("bin/orz"), "render", scratch.path("long.wav"),
           scratch.path("out.wav"), "--with", "vmic~", "--room", scratch.write("room.csv", csv)});
  EXPECT_THAT(orz.output, testing::ContainsRegex("needs [0-9]+ MB of memory"));
}
#endif

}  // namespace
}  // namespace orz::test
