#pragma once

#include <gmock/gmock.h>

#include "max/rig.hpp"

namespace orz::test {

/// Each test runs twice: on the Bridge alone, and with the SDK on the built external.
class InMax : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    if (new_rig() == nullptr) {
      GTEST_SKIP() << "no Max SDK: give MAX_SDK";
    }
  }

  /// Ends the one before.
  Rig* new_rig() {
    rig_.reset();
    rig_ = std::string(GetParam()) == "External" ? make_external_rig() : make_bridge_rig();
    return rig_.get();
  }

  Rig& create(const std::string& box, const std::string& patcher_folder = "/") {
    new_rig()->patcher_folder = patcher_folder;
    rig_->create(box);
    return *rig_;
  }

 private:
  std::unique_ptr<Rig> rig_;
};

INSTANTIATE_TEST_SUITE_P(Adapter, InMax, testing::Values("Bridge", "External"),
                         [](const auto& test) { return test.param; });

}  // namespace orz::test
