#include <gtest/gtest.h>

#include <iterator>
#include <sstream>

#include "harness/patch.hpp"
#include "harness/process.hpp"
#include "osc/loopback.hpp"

namespace orz::test {
namespace {

/// Real Pd in real time, with noise from a frontal source. It prints how much louder the right
/// ear is, ten times a second.
class OscInPd : public testing::Test {
 protected:
  void start(int steering) {
    const int renderer = patch_.object("orz_hrtf~");
    const int left = patch_.object("env~ 8192");
    const int right = patch_.object("env~ 8192");
    const int difference = patch_.object("expr $f2-$f1");
    patch_.chain({steering, renderer});
    patch_.chain(
        {patch_.object("noise~"), renderer, left, difference, patch_.object("print EARS")});
    patch_.connect(renderer, 1, right, 0);
    patch_.connect(right, 0, difference, 1);
    patch_.chain({patch_.object("loadbang"), patch_.message("; pd dsp 1")});
    pd_.emplace(pd_command(scratch_.write("test.pd", patch_.text()), 44100, false));
    ASSERT_TRUE(pd_->wait_for_output("EARS")) << pd_->output();
  }

  /// Sends with liblo's oscsend, and waits for the sound to move.
  void expect_louder(const std::string& ear, const std::string& message) {
    std::vector<std::string> command = {"oscsend", "127.0.0.1", std::to_string(target_.port)};
    std::istringstream words(message);
    command.insert(command.end(), std::istream_iterator<std::string>(words), {});
    ASSERT_EQ(run(command).status, 0);
    EXPECT_TRUE(eventually([&] {
      const std::string output = pd_->output();
      double right_db = 0;
      std::istringstream(output.substr(output.rfind("EARS") + 5)) >> right_db;
      return ear == "right" ? right_db > 6 : right_db < -6;
    })) << message;
  }

  osc::Endpoint target_ = free_endpoint();
  Patch patch_;
  Scratch scratch_;
  std::optional<Process> pd_;
};

TEST_F(OscInPd, TurnTheHeadLeftAndAFrontalSourceIsLouderOnTheRight) {
  start(patch_.object("orz_osc " + listening_flags(target_)));
  expect_louder("right", "/adm/lis/ypr fff 90 0 0");
  expect_louder("left", "/adm/lis/ypr iii -90 0 0");
  expect_louder("right", "/rotationvector dddd 0 0 0.7071 0.7071");
  expect_louder("left", "/adm/obj/1/azim h 180");
}

TEST_F(OscInPd, TakesListsFromOscparse) {
  const int steering = patch_.object("orz_osc");
  patch_.chain({patch_.object("loadbang"),
                patch_.message(Text("listen ", target_.port, " 127.0.0.1").str()),
                patch_.object("netreceive -u -b"), patch_.object("oscparse"), steering});
  start(steering);
  expect_louder("right", "/ZIGSIM/phone/quaternion ffff 0 0 0.7071 0.7071");
  expect_louder("left", "/adm/obj/1/xy ff 0 -1");
}

}  // namespace
}  // namespace orz::test
