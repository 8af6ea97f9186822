#include <gtest/gtest.h>

#include "harness/patch.hpp"
#include "harness/process.hpp"
#include "support/text.hpp"

namespace orz::test {
namespace {

/// Mouse events for the patch's window, in pixels from the middle of a view in its top corner.
std::string dragging(int from_x, int from_y, int to_x, int to_y) {
  constexpr int kMiddle = 10 + 115;
  const Text from(kMiddle + from_x, " ", kMiddle + from_y);
  const Text to(kMiddle + to_x, " ", kMiddle + to_y);
  return Text("; pd-view.pd mouse ", from, " 1 0, motion ", to, " 0, mouseup ", to, " 1").str();
}

TEST(SceneView, ShowsTheRenderersStateAndCanBeDragged) {
  Patch patch;
  const int view = patch.object("orz_scene 4");  // So a metre is 25 pixels.
  const int renderer = patch.object("orz_hrtf~ -sources 2");
  const int moves = patch.object("route info");
  const int start = patch.object("loadbang");
  patch.chain({view, renderer});
  patch.connect(renderer, 2, view, 0);
  patch.chain({view, moves});
  patch.connect(moves, 1, patch.object("print MOVED"), 0);
  patch.chain(
      {start, patch.message("source 2 xyz 0 2 1, source 1 aed 180 0 3, yaw -90"), renderer});
  patch.chain({start, patch.message("speakers 30 -30, distances 2 2"), view});
  patch.chain({start, patch.object("delay 200"),
               patch.message("; pd-view.pd map 1" + dragging(-50, 0, 25, -75) +
                             dragging(26, 0, -30, -30) + "; pd-view.pd clear; pd quit")});

  const Scratch scratch;
  const Finished pd = run(pd_command(scratch.write("view.pd", patch.text())));
  EXPECT_EQ(pd.status, 0);
  EXPECT_EQ(pd.output, "MOVED: source 2 xyz 3 -1 1\nMOVED: yaw 45\n");
}

}  // namespace
}  // namespace orz::test
