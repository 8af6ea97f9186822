#pragma once

#include <gmock/gmock.h>

#include <string>

#include "harness/measured_head.hpp"
#include "harness/places.hpp"
#include "support/error.hpp"

namespace orz::test {

/// The text of the Error that the action throws.
template <class Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "(it was accepted)";
}

/// Every twentieth direction of MIT's KEMAR, cut to 192 taps.
inline const MeasuredHead& small_head() {
  static const MeasuredHead head = [] {
    MeasuredHead some =
        read_head(kDebianKemar).only([](std::size_t index) { return index % 20 == 0; });
    for (EarPair& ears : some.directions) {
      ears = {part(ears[0], 0, 192), part(ears[1], 0, 192)};
    }
    return some;
  }();
  return head;
}

}  // namespace orz::test
