#pragma once

#include <cstddef>

namespace orz::test {

/// How often this thread has called malloc, free or their kin, through new and delete too.
std::size_t heap_calls();

template <class Action>
std::size_t heap_calls_during(const Action& action) {
  const std::size_t before = heap_calls();
  action();
  return heap_calls() - before;
}

}  // namespace orz::test
