#pragma once

#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "geometry/quat.hpp"
#include "harness/player.hpp"

namespace orz::test {

using Lines = std::vector<std::string>;

/// An orz_osc in the test's own process.
class Steering : public Player {
 public:
  explicit Steering(const std::string& flags = "") : Player("orz_osc " + flags) {}

  /// What comes out of both outlets in answer to these messages.
  Lines answer_to(const Lines& messages) {
    replies().clear();
    for (const std::string& message : messages) {
      send(message);
    }
    return std::exchange(replies(), {});
  }

  /// The last pose sent in answer to these messages, or all zeros.
  Quat head_after(const Lines& messages) {
    const Lines poses = replies_named(answer_to(messages), "quat");
    Quat head{0, 0, 0, 0};
    if (!poses.empty()) {
      std::istringstream(poses.back()) >> head.w >> head.x >> head.y >> head.z;
    }
    return head;
  }
};

inline testing::AssertionResult faces(const Quat& head, const YawPitchRoll& expected) {
  const Quat difference = head * inverse(to_quat(expected));
  if (std::abs(difference.w) > 0.5 && length({difference.x, difference.y, difference.z}) < 3e-4) {
    return testing::AssertionSuccess();
  }
  const YawPitchRoll angles = to_angles(head);
  return testing::AssertionFailure() << "it faces " << angles.yaw_deg << " " << angles.pitch_deg
                                     << " " << angles.roll_deg << " (w " << head.w << ")";
}

inline testing::AssertionResult is_one_error_with(const Lines& lines, const std::string& part) {
  if (lines.size() == 1 && lines[0].starts_with("error ") &&
      lines[0].find(part) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << testing::PrintToString(lines);
}

}  // namespace orz::test
