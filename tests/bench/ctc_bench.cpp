#include <sched.h>
#include <zita-convolver.h>

#include <chrono>
#include <cstdio>
#include <thread>

#include "bench/bench.hpp"
#include "harness/player.hpp"
#include "support/error.hpp"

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

double block_ns_per_sample(std::size_t blocks, const std::function<void()>& play_block) {
  const double cpu_s = cpu_seconds_of([&] {
    for (std::size_t block = 0; block < blocks; ++block) {
      play_block();
    }
  });
  return 1e9 * cpu_s / static_cast<double>(blocks * kCtcBlockFrames);
}

/// Running the four filters that ctc~ has designed.
double zita_matrix_ns_per_sample(unsigned largest_partition) {
  Convproc zita;
  zita.set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
  if (zita.configure(2, 2, kCtcTaps, kCtcBlockFrames, kCtcBlockFrames, largest_partition, 1) != 0) {
    fail("zita-convolver refuses its settings");
  }
  Player player("ctc~");
  for (unsigned input = 0; input < 2; ++input) {
    Signals impulse(2, Signal(kCtcTaps));
    impulse[input][0] = 1;
    Signals filters = player.play(impulse);
    for (unsigned output = 0; output < 2; ++output) {
      zita.impdata_create(input, output, 1, filters[output].data(), 0, kCtcTaps);
    }
  }
  zita.start_process(0, SCHED_OTHER);
  // It does not say when its threads have started.
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  const Signal input = noise(kCtcBlockFrames);
  return block_ns_per_sample(10'000, [&] {
    std::copy(input.begin(), input.end(), zita.inpdata(0));
    std::copy(input.begin(), input.end(), zita.inpdata(1));
    zita.process(true);
  });
}

/// The slowest block, as a share of its duration. Runs are alike block for block, so the least of
/// a few leaves out what the system adds.
double slowest_tracked_block_share(const std::string& box) {
  std::vector<double> times_s(1000, HUGE_VAL);
  for (int attempt = 0; attempt < 5; ++attempt) {
    CtcRig rig(box);
    rig.play_block();
    for (double& time_s : times_s) {
      const auto start = std::chrono::steady_clock::now();
      rig.play_block();
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      time_s = std::min(time_s, taken.count());
    }
  }
  return *std::max_element(times_s.begin(), times_s.end()) * kCtcRateHz / kCtcBlockFrames;
}

double ctc_in_pd_ns_per_sample(const std::string& box, bool is_tracked, double audio_s) {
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
  return 1e9 * pd_cpu_seconds(patch, audio_s) / (kObjects * audio_s * kCtcRateHz);
}

const Benchmark kCtcBenchmark("ctc", [] {
  double zita_ns = HUGE_VAL;
  for (const unsigned largest_partition : {64, 256, 1024}) {
    zita_ns = std::min(zita_ns, zita_matrix_ns_per_sample(largest_partition));
  }
  const double fixed_ns = ctc_in_pd_ns_per_sample("ctc~", false, 30);
  std::printf("Fixed head: %.1f ns a sample in Pd; zita-convolver at its best %.1f; ratio %.2f\n",
              fixed_ns, zita_ns, fixed_ns / zita_ns);

  const std::string sixteen = "ctc~ 0 22 45 67 90 112 135 157 180 202 225 247 270 292 315 337";
  for (const auto& [speakers, box] :
       {std::pair<int, std::string>{2, "ctc~"}, {4, "ctc~ 45 -45 135 -135"}, {16, sixteen}}) {
    const double tracked_ns = ctc_in_pd_ns_per_sample(box, true, 8.0 / speakers);
    std::printf(
        "Tracked at 50 Hz, %2d speakers: %4.0f ns, as much as %.1f earplug~; the slowest block "
        "takes %.1f %% of its time\n",
        speakers, tracked_ns, tracked_ns / earplug_ns_per_sample(),
        100 * slowest_tracked_block_share(box));
  }
});

}  // namespace
}  // namespace orz::test
