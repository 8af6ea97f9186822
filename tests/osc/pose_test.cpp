#include <random>

#include "harness/figures.hpp"
#include "harness/measures.hpp"
#include "osc/steering.hpp"

namespace orz::test {
namespace {

/// What Sensors2OSC sends for a phone that is turned so in our axes.
std::string rotation_vector(const Quat& phone) {
  return Text("/rotationvector ", -phone.y, " ", phone.x, " ", phone.z, " ", phone.w).str();
}

TEST(OscPose, MountsGiveTheHeadsPose) {
  const Quat upright = rotation_about(kLeft, -90);
  const std::vector<std::pair<std::string, Quat>> mounts = {
      {"flat", {}},
      {"upright", upright},
      {"sideways", rotation_about(kFront, -90) * upright},
      {"right back", rotation_about(kFront, 90) * upright},
      {"front left", rotation_about(kFront, -90)},
      {"up right", rotation_about(kUp, 90) * upright},
      {"back down", rotation_about(kLeft, 180)}};
  const YawPitchRoll head{-70, 25, 15};
  for (const auto& [mount, on_head] : mounts) {
    const Lines messages = {"mount " + mount, rotation_vector(to_quat(head) * on_head)};
    EXPECT_TRUE(faces(Steering().head_after(messages), head)) << mount;
  }
  EXPECT_TRUE(faces(Steering().head_after({"mount upright", "/adm/lis/ypr -70 25 15"}), head));
  EXPECT_TRUE(is_one_error_with(Steering().answer_to({"mount up down"}), "right angles"));
}

TEST(OscPose, ZeroUndoesHeadingAndLean) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any_deg(-180, 180);
  Steering osc;
  for (int trial = 0; trial < 100; ++trial) {
    const Quat north = rotation_about(kUp, any_deg(random));
    const Quat lean = to_quat({0, any_deg(random) / 4, any_deg(random)});
    const YawPitchRoll head{any_deg(random), any_deg(random) / 2, any_deg(random)};
    ASSERT_TRUE(faces(osc.head_after({rotation_vector(north * lean), "zero"}), {}));
    ASSERT_TRUE(faces(osc.head_after({rotation_vector(north * to_quat(head) * lean)}), head));
  }
}

TEST(OscPose, ZeroAloneServesAnUprightPhone) {
  const auto upright = [](const YawPitchRoll& head) {
    return rotation_vector(rotation_about(kUp, 130) * to_quat(head) * rotation_about(kLeft, -90));
  };
  EXPECT_TRUE(
      faces(Steering().head_after({upright({}), "zero", upright({30, 20, 5})}), {30, 20, 5}));
}

TEST(OscPose, InvertAndUnzeroActAtOnce) {
  Steering osc;
  EXPECT_EQ(osc.answer_to({"invert yaw"}), Lines());
  EXPECT_TRUE(faces(osc.head_after({"/adm/lis/ypr 40 20 -10"}), {-40, 20, -10}));
  EXPECT_TRUE(faces(osc.head_after({"invert pitch 1", "invert yaw 0"}), {40, -20, -10}));
  EXPECT_TRUE(faces(osc.head_after({"invert roll", "zero"}), {}));
  EXPECT_TRUE(faces(osc.head_after({"unzero"}), {40, -20, 10}));
}

TEST(OscPose, QuaternionsNeverChangeSign) {
  Steering osc;
  Quat last;
  for (int step = 0; step < 100; ++step) {
    const Quat head = osc.head_after({Text("/yaw ", wrapped_deg(10.0 * step)).str()});
    ASSERT_GT((head * inverse(last)).w, 0.99) << step;
    last = head;
  }
}

/// Splatter while a tracker sends `message_at(angle)` 50 times a second, turning at 90°/s.
template <class MessageAt>
double tracked_splatter_db(double first_deg, MessageAt message_at) {
  constexpr double kRateHz = 44100;
  constexpr double kToneHz = 4000;
  constexpr std::size_t kPeriodFrames = 882;
  Steering osc;
  Player renderer("orz_hrtf~ 30 0 1");
  const Signal tone = sine(50 * kPeriodFrames, kToneHz, kRateHz);
  Signals ears(2);
  for (std::size_t frame = 0; frame < tone.size(); frame += kPeriodFrames) {
    const double angle_deg = first_deg + 90 * static_cast<double>(frame) / kRateHz;
    renderer.send(osc.answer_to({message_at(angle_deg)}).at(0));
    const Signals heard = renderer.play({part(tone, frame, kPeriodFrames)});
    for (std::size_t ear = 0; ear < 2; ++ear) {
      ears[ear].insert(ears[ear].end(), heard[ear].begin(), heard[ear].end());
    }
  }
  return splatter_db(ears, kToneHz, kRateHz);
}

TEST(OscPose, TheSeamThePoleAndAChangeOfSignAreInaudible) {
  const auto as_angles = [](const Quat& head) {
    const auto [yaw_deg, pitch_deg, roll_deg] = to_angles(head);
    return Text("/adm/lis/ypr ", yaw_deg, " ", pitch_deg, " ", roll_deg).str();
  };
  const auto turning = [&](double angle_deg) { return as_angles(to_quat({angle_deg, 0, 0})); };
  const auto nodding = [&](double angle_deg) { return as_angles(to_quat({20, angle_deg, 0})); };
  const auto flipping = [sign = 1.0](double angle_deg) mutable {
    const Quat head = to_quat({angle_deg, 10, 0});
    sign = -sign;
    return rotation_vector({sign * head.w, sign * head.x, sign * head.y, sign * head.z});
  };
  EXPECT_LT(figure("splatter, across 180 degrees (dB)", tracked_splatter_db(135, turning)), -80.5);
  EXPECT_LT(figure("splatter, over the pole (dB)", tracked_splatter_db(45, nodding)), -92);
  EXPECT_LT(figure("splatter, changing sign (dB)", tracked_splatter_db(0, flipping)), -82);
}

}  // namespace
}  // namespace orz::test
