#include <cstdio>
#include <memory>

#include "bench/bench.hpp"
#include "bench/zita.hpp"
#include "harness/player.hpp"

namespace orz::test {
namespace {

constexpr std::size_t kCtcBlockFrames = 64;
constexpr double kCtcRateHz = 44100;
constexpr std::size_t kCtcTaps = 2048;

/// Plays noise through a tracked ctc~, a block at a time.
class CtcRig {
 public:
  explicit CtcRig(const std::string& box) : player_(box) {
    outputs_.resize(player_.offline().instance().ports().signal_outlets.size(), input_);
    for (Signal& output : outputs_) {
      output_pointers_.push_back(output.data());
    }
  }

  /// A new yaw comes at 50 Hz.
  void play_block() {
    constexpr std::size_t kTrackerFrames = 882;
    Instance& instance = player_.offline().instance();
    if (frames_ % kTrackerFrames < kCtcBlockFrames) {
      const Atom yaw_deg = 20 * std::sin(1.5 * static_cast<double>(frames_) / kCtcRateHz);
      instance.receive("yaw", {&yaw_deg, 1});
    }
    const std::array<const float*, 2> inputs{input_.data(), input_.data()};
    instance.process({inputs, output_pointers_, kCtcBlockFrames});
    frames_ += kCtcBlockFrames;
  }

 private:
  Player player_;
  Signal input_ = noise(kCtcBlockFrames);
  Signals outputs_;
  std::vector<float*> output_pointers_;
  std::size_t frames_ = 0;
};

/// The four filters that ctc~ has designed.
std::vector<Signals> designed_filters() {
  Player player("ctc~");
  const Signal impulse = impulses(kCtcTaps);
  const Signal silence(kCtcTaps);
  return {player.play({impulse, silence}), player.play({silence, impulse})};
}

double slowest_tracked_block_share(const std::string& box) {
  const auto start = [&] {
    const auto rig = std::make_shared<CtcRig>(box);
    rig->play_block();  // The first filters are designed at once.
    return [rig] { rig->play_block(); };
  };
  return slowest_block_share(start, 1000, kCtcBlockFrames / kCtcRateHz);
}

Trial ctc_in_pd(const std::string& box, bool is_tracked, double audio_s) {
  constexpr int kObjects = 8;
  Patch patch;
  const int noise = patch.object("noise~");
  const int count = patch.object("f");
  const int next = patch.object("+ 1");
  const int turn = patch.message("yaw $1");
  patch.chain({count, patch.object("expr 20 * sin($f1 * 0.03)"), turn});
  patch.chain({count, next});
  patch.connect(next, 0, count, 1);
  if (is_tracked) {
    patch.chain({patch.object("loadbang"), patch.object("metro 20"), count});
  }
  for (int index = 0; index < kObjects; ++index) {
    const int object = patch.object(box);
    patch.chain({turn, object});
    patch.chain({noise, object});
    patch.connect(noise, 0, object, 1);
  }
  return in_pd(patch, kObjects, audio_s);
}

const Benchmark kCtcBenchmark("ctc", [] {
  const Rounds fixed({ctc_in_pd("ctc~", false, 30), fastest_zita(designed_filters(), 10'000)});
  std::printf("Fixed head: %.1f ns a sample in Pd; zita-convolver %.1f; ratio %.2f\n",
              fixed.median_of(0), fixed.median_of(1), fixed.ratio(0, 1));

  const std::string sixteen = "ctc~ 0 22 45 67 90 112 135 157 180 202 225 247 270 292 315 337";
  for (const auto& [speakers, box] :
       {std::pair<int, std::string>{2, "ctc~"}, {4, "ctc~ 45 -45 135 -135"}, {16, sixteen}}) {
    const Rounds tracked({ctc_in_pd(box, true, 8.0 / speakers), earplug_trial()});
    std::printf(
        "Tracked at 50 Hz, %2d speakers: %4.0f ns, as much as %.1f earplug~; the slowest block "
        "takes %.1f %% of its time\n",
        speakers, tracked.median_of(0), tracked.ratio(0, 1),
        100 * slowest_tracked_block_share(box));
  }
});

}  // namespace
}  // namespace orz::test
