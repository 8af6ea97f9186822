#include <chrono>
#include <cstdio>

#include "bench/bench.hpp"
#include "harness/player.hpp"

namespace orz::test {
namespace {

double ring_ns_per_sample(const std::string& mode) {
  constexpr int kSources = 64;
  constexpr double kAudioS = 20;
  Patch patch;
  const int object = patch.object("retrospat~ -sources 64 0 45 90 135 180 -135 -90 -45");
  patch.chain({patch.object("loadbang"), patch.message("mode " + mode), object});
  add_moving_sources(
      patch, kSources, [](int index) { return Text("source ", index + 1, " azimuth $1").str(); },
      [&](int index, int noise, int message) {
        patch.connect(noise, 0, object, index);
        patch.chain({message, object});
      });
  return 1e9 * pd_cpu_seconds(patch, kAudioS) / (kSources * kAudioS * 44100);
}

/// The slowest block of 64 while retroloc~ polls, draws and calibrates, with its outlets fed back
/// to its inlets. Each block counts with the least of a few runs, since noise only adds.
double slowest_retroloc_block_us(double rate_hz) {
  std::vector<double> least_us(static_cast<std::size_t>(20 * rate_hz / 64), 1e9);
  for (int run = 0; run < 3; ++run) {
    Player player("retroloc~ -speakers 8", rate_hz);
    player.offline().arrays()["view"] = Signal(181);
    for (const char* message : {"peaks 2", "poll 100", "histogram view", "pause 0", "calibrate"}) {
      player.send(message);
    }
    Signal ear(64);
    for (double& block_us : least_us) {
      const auto start = std::chrono::steady_clock::now();
      const Signals played = player.play({ear, ear});
      const std::chrono::duration<double, std::micro> took =
          std::chrono::steady_clock::now() - start;
      block_us = std::min(block_us, took.count());
      ear.assign(ear.size(), 0);
      for (const Signal& speaker : played) {
        std::transform(speaker.begin(), speaker.end(), ear.begin(), ear.begin(), std::plus());
      }
    }
  }
  return *std::max_element(least_us.begin(), least_us.end());
}

void run_retrospat_benchmark() {
  const double earplug_ns = earplug_ns_per_sample();
  std::printf("%-46s %7s %9s\n", "64 moving sources, 8 speakers, for each sample", "ns",
              "earplug/x");
  for (const std::string mode : {"spectral", "vbap", "binaural"}) {
    const double cost_ns = ring_ns_per_sample(mode);
    std::printf("retrospat~ mode %-30s %7.2f %9.1f\n", mode.c_str(), cost_ns, earplug_ns / cost_ns);
  }
  for (const double rate_hz : {44100, 192000}) {
    const double slowest_us = slowest_retroloc_block_us(rate_hz);
    std::printf("retroloc~ at %.0f Hz, slowest block of 64: %.0f us, %.0f %% of its length\n",
                rate_hz, slowest_us, 100 * slowest_us * 1e-6 * rate_hz / 64);
  }
}

const Benchmark kRetrospatBenchmark("retrospat", run_retrospat_benchmark);

}  // namespace
}  // namespace orz::test
