#include "osc/steering.hpp"

namespace orz::test {
namespace {

TEST(OscAdm, ObjectsBecomeSourceMessages) {
  for (const auto& [message, expected] : std::vector<std::pair<std::string, std::string>>{
           {"/adm/obj/4/aed 30 -10 0.5", "source 4 aed 30 -10 0.5"},
           {"list adm obj 4 aed 30 -10 0.5", "source 4 aed 30 -10 0.5"},
           {"/adm/obj/1/aed 200 -100 2", "source 1 aed 180 -90 1"},
           {"/adm/obj/1/azim -181", "source 1 azimuth -180"},
           {"/adm/obj/1/elev 45", "source 1 elevation 45"},
           {"/adm/obj/1/dist -1", "source 1 distance 0"},
           {"/adm/obj/1/xyz 0.1 0.2 0.3", "source 1 xyz 0.2 -0.1 0.3"},
           {"/adm/obj/1/xy 5 -5", "source 1 xyz -1 -1 0"},
           {"/adm/obj/1/x 0.5", "source 1 xyz 1 -0.5 0"},
           {"/adm/obj/256/gain 1e20", "source 256 gain 4"},
           {"/adm/obj/1/gain -1", "source 1 gain 0"},
           {"/adm/obj/1/mute 7", "source 1 mute 1"},
           {"/adm/lis/xyz 0.5 2 0", "listener 1 -0.5 0"},
           {"/orz/obj/2/circle -1000", "source 2 circle -20"},
           {"/orz/obj/2/arc 0 720 -5", "source 2 arc 0 720 0"},
           {"/orz/obj/2/line 1 2 1e9 4", "source 2 line 1 2 1000 4"},
           {"/adm/obj/1/w 0.5", "source 1 spread 180"},
           {"/orz/obj/2/stop", "source 2 stop"},
       }) {
    EXPECT_EQ(Steering().answer_to({message}), Lines({expected})) << message;
  }
  EXPECT_EQ(Steering().answer_to({"list adm obj 1 name a b"}), Lines());
  for (const std::string number : {"0", "257", "-1", "1x", "", "99999999999"}) {
    EXPECT_TRUE(is_one_error_with(Steering().answer_to({"/adm/obj/" + number + "/mute 1"}), "256"));
  }
}

TEST(OscAdm, DmaxScalesWhatAdmHasPlaced) {
  Steering osc;
  EXPECT_EQ(osc.answer_to({"/adm/obj/1/dmax 10", "/adm/obj/1/dist 0.5", "/adm/obj/2/dist 0.5",
                           "/adm/obj/1/dmax 4", "/adm/obj/1/z 1"}),
            Lines({"source 1 distance 5", "source 2 distance 0.5", "source 1 distance 2",
                   "source 1 xyz 2 0 4"}));
  EXPECT_EQ(osc.answer_to({"dmax 8", "/adm/obj/3/dist 0.5", "/adm/lis/xyz 0 0.25 0"}),
            Lines({"source 3 distance 4", "listener 2 0 0"}));
}

TEST(OscAdm, InsideDrefTheLevelStays) {
  Steering osc;
  osc.answer_to({"dmax 8", "/adm/obj/1/dist 1", "/adm/obj/1/gain 2", "/adm/obj/1/dref 0.5"});
  EXPECT_EQ(osc.answer_to({"/adm/obj/1/dist 0.125"}),
            Lines({"source 1 distance 1", "source 1 gain 0.5"}));
  EXPECT_EQ(osc.answer_to({"source 1 gain 0.5", "/adm/obj/1/dist 0.75"}),
            Lines({"source 1 distance 6", "source 1 gain 2"}));
}

TEST(OscAdm, AStarStandsForAllSources) {
  Steering osc;
  EXPECT_EQ(osc.answer_to({"/adm/obj/*/mute 1"}).size(), 64);
  EXPECT_EQ(osc.answer_to({"sources 2", "/adm/obj/*/mute 0"}),
            Lines({"source 1 mute 0", "source 2 mute 0"}));
}

TEST(OscAdm, ARenderersRepliesCorrectTheSceneAndAreNotSentOn) {
  Player renderer("orz_hrtf~ -sources 2");
  renderer.send("source 2 xyz 0.5 0.25 0");
  renderer.send("info");
  Steering osc;
  EXPECT_EQ(osc.answer_to(renderer.replies()), Lines());
  EXPECT_EQ(osc.answer_to({"/adm/obj/2/z 1"}), Lines({"source 2 xyz 0.5 0.25 1"}));
  EXPECT_TRUE(is_one_error_with(Steering().answer_to({"zeor"}), "zeor"));
}

TEST(OscMap, FadersAndPadsReachAnglesAndSources) {
  Steering osc;
  EXPECT_TRUE(faces(osc.head_after({"map /1/fader1 yaw 180 -180", "map /tilt 2 pitch -90 90 -1 1",
                                    "map /r roll", "list 1 fader1 0.25", "/tilt 9 0.5", "/r 7"}),
                    {90, 45, 7}));
  EXPECT_EQ(osc.answer_to({"map /pad 1 source 3 y 2 -2", "map /pad 2 source 3 x -2 2", "/pad 0 9"}),
            Lines({"source 3 xyz 1 2 0", "source 3 xyz 2 2 0"}));
  EXPECT_EQ(osc.answer_to({"map /g gain 0 1 0 127", "map /g gain 0 2 0 100", "/g 25"}),
            Lines({"source 1 gain 0.5"}));
  EXPECT_EQ(osc.answer_to({"map /d source 2 distance", "/d -4"}), Lines({"source 2 distance 0"}));
  EXPECT_EQ(osc.answer_to({"map /button zero", "/button 0"}), Lines());
  EXPECT_TRUE(faces(osc.head_after({"/button 1"}), {}));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"unmap /g", "/g 1"}), "unknown address /g"));
}

TEST(OscMap, WholePosesCanBeMappedEvenOverAKnownAddress) {
  for (const Lines& messages : std::vector<Lines>{
           {"map /q quat", "/q .9271 -.0215 -.1919 .3213"},
           {"map /q 2 quat xyzw phone", "/q 5 .1919 -.0215 .3213 .9271"},
           {"map /q quat scene", "/q .9271 .0215 .1919 -.3213"},
           {"map /adm/lis/ypr ypr -100 100 -1 1", "/adm/lis/ypr .4 .2 -.1"},
       }) {
    EXPECT_TRUE(faces(Steering().head_after(messages), {40, 20, -10})) << messages[0];
  }
}

TEST(OscMap, BadRulesAreRefused) {
  for (const std::string rule :
       {"", "fader yaw", "/a", "/a hrtf", "/a 0 yaw", "/a source 0 gain", "/a source 1 yaw",
        "/a source", "/a yaw 1", "/a yaw 0 1 2 2", "/a yaw a b", "/a quat 1"}) {
    EXPECT_TRUE(is_one_error_with(Steering().answer_to({"map " + rule}), "map: ")) << rule;
  }
}

}  // namespace
}  // namespace orz::test
