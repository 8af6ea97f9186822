#include "osc/steering.hpp"

namespace orz::test {
namespace {

// ypr 40 20 -10 is the quaternion .9271 -.0215 -.1919 .3213, so a phone's x y z w is as follows.
const std::string kPhoneXyzw = " .1919 -.0215 .3213 .9271";
const std::string kPhoneWxyz = " .9271 .1919 -.0215 .3213";
constexpr YawPitchRoll kKnownPose{40, 20, -10};

TEST(OscSenders, AddressesWithOneMeaningNeedNoProfile) {
  for (const std::string& message : Lines{
           "/adm/lis/ypr 40 20 -10",
           "/rotationvector" + kPhoneXyzw,
           "/rotationvector" + kPhoneXyzw + " -1",
           "/rotationvector .1919 -.0215 .3213",
           "/gamerotationvector" + kPhoneXyzw,
           "/ZIGSIM/Ab3-x/quaternion" + kPhoneXyzw,
           "/Ab3-x/quaternion" + kPhoneXyzw,
           "/gyrosc/quat" + kPhoneWxyz,
           "/gyrosc/anna/quat" + kPhoneWxyz,
           "/gyrosc/gyro .34907 -.17453 .69813",
           "/gyrosc/anna/gyro .34907 -.17453 .69813",
           "/SceneRotator/ypr 40 -20 -10",
           "/SceneRotator/quaternions .9271 .0215 .1919 -.3213",
           "/quaternion .9271 .0215 .1919 -.3213",
           "/bridge/quat .9271 .1919 -.3213 -.0215",
           "list adm lis ypr 40 20 -10",
           "list ZIGSIM 7 quaternion" + kPhoneXyzw,
       }) {
    EXPECT_TRUE(faces(Steering().head_after({message}), kKnownPose)) << message;
  }
  EXPECT_TRUE(faces(Steering().head_after({"/roll -10", "/yaw 40", "/pitch 20"}), kKnownPose));
  for (const Lines& angles :
       {Lines{"/adm/lis/yaw 40", "/adm/lis/pitch 20", "/adm/lis/roll -10"},
        Lines{"/SceneRotator/yaw 40", "/SceneRotator/pitch -20", "/SceneRotator/roll -10"}}) {
    EXPECT_TRUE(faces(Steering().head_after(angles), kKnownPose)) << angles[0];
  }
}

TEST(OscSenders, AndroidRollsToTheLeft) {
  EXPECT_TRUE(faces(Steering("-profile sensors2osc-degrees").head_after({"/orientation 0 0 20"}),
                    {0, 0, -20}));
}

TEST(OscSenders, NormalisedAnglesHaveProfilesAndAHint) {
  EXPECT_TRUE(faces(Steering("-profile bridgehead-normalised").head_after({"/yaw 0.5"}), {90}));
  EXPECT_TRUE(faces(Steering("-profile bridgehead-unipolar").head_after({"/yaw 0.75"}), {90}));
  const auto hints_after = [](const std::string& first) {
    Lines messages(200, "/yaw 0.5");
    messages[0] = first;
    const Lines answers = Steering().answer_to(messages);
    return std::count_if(answers.begin(), answers.end(), [](const std::string& line) {
      return line.find("bridgehead-normalised") != std::string::npos;
    });
  };
  EXPECT_EQ(hints_after("/yaw 0.5"), 1);
  EXPECT_EQ(hints_after("/yaw 30"), 0);
}

TEST(OscSenders, WhatSendersSayOfThemselvesIsNoError) {
  EXPECT_EQ(Steering().answer_to({"/Ab3/deviceinfo iPhone Ab3 ios 17 750 1334",
                                  "/ZIGSIM/Ab3/deviceinfo a", "/adm/env/change day"}),
            Lines());
}

TEST(OscSenders, PatternsStandForSeveralSources) {
  for (const auto& [pattern, sources] : std::vector<std::pair<std::string, std::string>>{
           {"[1-3]", "123"}, {"{1,4}", "14"}, {"[!2]", "134"}, {"?", "1234"}, {"*", "1234"}}) {
    Steering osc;
    osc.send("sources 4");
    Lines expected;
    for (const char source : sources) {
      expected.push_back(std::string("source ") + source + " gain 0.5");
    }
    EXPECT_EQ(osc.answer_to({"/adm/obj/" + pattern + "/gain 0.5"}), expected) << pattern;
  }
}

TEST(OscSenders, ProfilesSettleTheOthers) {
  for (const auto& [profile, message] : std::vector<std::pair<std::string, std::string>>{
           {"bridgehead", "/ypr 40 20 -10"},
           {"bridgehead-radians", "/ypr .69813 .34907 -.17453"},
           {"sparta", "/ypr 40 -20 -10"},
           {"mach1", "/orientation -40 20 -10"},
           {"sensors2osc", "/orientation -.69813 -.34907 -.17453"},
           // Android's own sensor: pitch is atan2(-y, z) of gravity, and roll asin(x).
           {"sensors2osc-degrees", "/orientation 323.451 -20.284 9.391"},
           {"sensors2osc-android", "/orientation 5.64528 -.35402 .1639"},
       }) {
    EXPECT_TRUE(faces(Steering("-profile " + profile).head_after({message}), kKnownPose))
        << profile;
    EXPECT_TRUE(faces(Steering().head_after({"profile " + profile, message}), kKnownPose));
    EXPECT_TRUE(is_one_error_with(Steering().answer_to({message, message}), "'profile "));
  }
}

TEST(OscSenders, TiltGivesPitchAndRoll) {
  Steering osc;
  EXPECT_TRUE(faces(osc.head_after({"/accxyz 0 -.5 -.866"}), {0, 30, 0}));
  EXPECT_TRUE(faces(osc.head_after({"/accxyz 0 -.5 .866"}), {0, 30, 0}));
  EXPECT_TRUE(faces(osc.head_after({"/accxyz -.5 0 -.866"}), {0, 0, -30}));
  EXPECT_TRUE(faces(osc.head_after({"/yaw 50", "/accxyz -.1632 -.342 -.9254"}), {50, 20, -10}));
  EXPECT_TRUE(faces(Steering().head_after({"mount upright", "/accxyz 0 -.866 .5"}), {0, 30, 0}));
}

TEST(OscSenders, ATagChoosesOneSender) {
  Steering osc;
  const std::string anna = "/gyrosc/anna/quat" + kPhoneWxyz;
  const std::string ben = "/ZIGSIM/7/quaternion 0 0 0 1";
  EXPECT_EQ(replies_named(osc.answer_to({anna, ben, anna, ben}), "sender"), Lines({"anna", "7"}));
  EXPECT_TRUE(faces(osc.head_after({"tag anna", anna, ben, "/adm/lis/ypr 1 2 3"}), kKnownPose));
  EXPECT_TRUE(faces(osc.head_after({"tag 7", ben, anna}), {}));
  EXPECT_EQ(osc.answer_to({"/adm/obj/1/mute 1"}), Lines({"source 1 mute 1"}));
  EXPECT_TRUE(faces(osc.head_after({"tag", anna}), kKnownPose));
}

TEST(OscSenders, TroubleIsReportedOnceForEachAddress) {
  Steering osc;
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"/1/fader1 1", "/1/fader1 0"}), "'map "));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"/ZIGSIM/a/gyro 1 2 3"}), "QUATERNION"));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"/gyrosc/quat 0 0 0 0"}), "do not fit"));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"/adm/lis/ypr 1 2"}), "2 numbers"));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"/a;b$1[c]{"}), "/a?b?1?c??:"));
  EXPECT_TRUE(is_one_error_with(osc.answer_to({"list 47 97 0 0"}), "oscparse"));
  EXPECT_EQ(osc.answer_to({"/1/fader1 1"}), Lines());
}

TEST(OscSenders, MadeUpAddressesAndTagsCannotFillTheConsole) {
  Lines messages;
  for (int index = 0; index < 500; ++index) {
    messages.push_back(Text("/address", index, " 1").str());
    messages.push_back(Text("/tag", index, "/quaternion 0 0 0 1").str());
  }
  const Lines answers = Steering().answer_to(messages);
  EXPECT_EQ(replies_named(answers, "error").size(), 64);
  EXPECT_EQ(replies_named(answers, "sender").size(), 64);
  EXPECT_EQ(replies_named(answers, "quat").size(), 500);
}

TEST(OscSenders, MessagesDoNotUseTheHeap) {
  Steering osc("-follow");
  EXPECT_EQ(osc.heap_calls_playing({"/adm/lis/ypr 1 2 3", "list gyrosc a quat 1 0 0 0", "zero",
                                    "mount upright", "invert yaw", "map /a source 2 x -1 1", "/a 1",
                                    "/adm/obj/*/dref 1", "/adm/obj/2/name a b", "/what 1", "tag a",
                                    "source 1 aed 1 2 3", "speakers 30 -30", "info", "unmap"}),
            0);
}

}  // namespace
}  // namespace orz::test
