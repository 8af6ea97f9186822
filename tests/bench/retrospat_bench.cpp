#include <cstdio>
#include <memory>

#include "bench/bench.hpp"
#include "harness/places.hpp"
#include "harness/player.hpp"

namespace orz::test {
namespace {

void bench_ring() {
  const std::array modes = {"spectral", "vbap", "binaural"};
  std::vector<Trial> trials = {earplug_trial()};
  for (const std::string mode : modes) {
    const Patch patch = moving_in_one_box("retrospat~ -sources 64 0 45 90 135 180 -135 -90 -45", 64,
                                          "azimuth $1", "mode " + mode);
    trials.push_back(in_pd(patch, 64, 15));
  }
  const Rounds rounds(trials);
  std::printf("%-46s %7s %9s\n", "64 moving sources, 8 speakers, for each sample", "ns",
              "earplug/x");
  for (std::size_t mode = 0; mode < modes.size(); ++mode) {
    std::printf("retrospat~ mode %-30s %7.2f %9.1f\n", modes[mode], rounds.median_of(mode + 1),
                rounds.ratio(0, mode + 1));
  }
}

/// retroloc~ polls, draws and calibrates, with its outlets fed back to its inlets.
std::function<void()> start_localising(const std::string& flags, const std::string& method,
                                       double rate_hz) {
  const auto player = std::make_shared<Player>("retroloc~ -speakers 8 " + flags, rate_hz);
  player->offline().arrays()["view"] = Signal(181);
  player->send("method " + method);
  for (const char* message : {"peaks 2", "poll 100", "histogram view", "pause 0", "calibrate"}) {
    player->send(message);
  }
  return [player, ear = Signal(64)]() mutable {
    const Signals played = player->play({ear, ear});
    player->replies().clear();  // Or the growth of that list would be the slowest block.
    ear.assign(ear.size(), 0);
    for (const Signal& speaker : played) {
      std::transform(speaker.begin(), speaker.end(), ear.begin(), ear.begin(), std::plus());
    }
  };
}

void bench_localiser() {
  std::printf("%-46s %9s\n", "retroloc~'s slowest block of 64", "% of it");
  for (const double rate_hz : {44100, 192000}) {
    for (const auto& setting : {std::pair<std::string, std::string>("", "robust"),
                                {"", "retrospat"},
                                {"-hrtf " + kDebianKemar, "robust"}}) {
      const double share = slowest_block_share(
          [&] { return start_localising(setting.first, setting.second, rate_hz); },
          static_cast<std::size_t>(20 * rate_hz / 64), 64 / rate_hz);
      const Text name(rate_hz, " Hz, ", setting.second,
                      setting.first.empty() ? "" : ", with -hrtf");
      std::printf("%-46s %9.0f\n", name.c_str(), 100 * share);
    }
  }
}

const Benchmark kRetrospatBenchmark("retrospat", bench_ring);
const Benchmark kRetrolocBenchmark("retroloc", bench_localiser);

}  // namespace
}  // namespace orz::test
