// The Windows build in Pd under Wine, against Linux's in Debian's Pd.

#include <cstdio>

#include "bench/bench.hpp"
#include "harness/random_messages.hpp"
#include "harness/target.hpp"

namespace orz::test {
namespace {

/// One box with noise in so many inlets, which gets `text` on every block.
Patch moving_patch(const std::string& box, int inlets, const std::string& text) {
  Patch patch;
  const int object = patch.object(box);
  add_moving_sources(
      patch, inlets, [&](int /*index*/) { return text; },
      [&](int index, int noise, int message) {
        patch.connect(noise, 0, object, index);
        patch.chain({message, object});
      });
  return patch;
}

void print_wine_over_linux(const char* what, const Patch& patch, double audio_s) {
  const auto on_linux = [&] { return pd_cpu_seconds(patch, audio_s); };
  const auto under_wine = [&] {
    const OnTarget on_windows(cross_target("windows"));
    return pd_cpu_seconds(patch, audio_s);
  };
  std::printf("%-44s %.2f\n", what, Rounds({under_wine, on_linux}, 5).ratio(0, 1));
  std::fflush(stdout);
}

const Benchmark kWindowsBenchmark("windows", [] {
  if (!std::filesystem::exists(cross_target("windows").library)) {
    std::printf("SKIPPED: run make test-windows first\n");
    return;
  }
  const ExampleFiles files;
  std::printf("CPU time under Wine over Linux's: the median of five pairs of runs\n");
  print_wine_over_linux("orz_hrtf~, 64 sources by azimuth",
                        moving_in_one_box("orz_hrtf~ -sources 64", 64, "aed $1 15 1"), 20);
  print_wine_over_linux("orz_hrtf~, 64 sources by xyz",
                        moving_in_one_box("orz_hrtf~ -sources 64", 64, "xyz $1 2 1"), 15);
  print_wine_over_linux(
      "retrospat~, 64 sources on 8 speakers",
      moving_in_one_box("retrospat~ -sources 64 0 45 90 135 180 -135 -90 -45", 64, "azimuth $1"),
      20);
  print_wine_over_linux("ctc~, turning", moving_patch("ctc~", 2, "yaw $1"), 30);
  print_wine_over_linux(
      "vmic~, moving", moving_patch("vmic~ -room " + files.path_for("room"), 1, "xyz $1 1 0"), 200);
  print_wine_over_linux("retroloc~, polling", moving_patch("retroloc~", 2, "poll 100"), 100);
});

}  // namespace
}  // namespace orz::test
