#include <cstdio>
#include <memory>

#include "bench/bench.hpp"
#include "harness/player.hpp"

namespace orz::test {
namespace {

Trial in_concert_hall(const std::string& object, int sources) {
  const std::string box = Text(object, " -sources ", sources).str();
  const std::string setting = "hall concert" + to_each_source(sources, "distance 5");
  return in_pd(moving_in_one_box(box, sources, "azimuth $1", setting), sources,
               sources > 1 ? 8 : 60);
}

/// A hall comes while it plays.
std::function<void()> start_changing_hall(const std::string& box, const std::string& before) {
  const auto player = std::make_shared<Player>(box + " -sources 64");
  player->send(before);
  player->play(Signals(64, noise(1U << 16U)));
  return [player, inputs = Signals(64, noise(64)), block = 0]() mutable {
    if (++block == 10) {
      player->send("hall church");
    }
    player->play(inputs);
  };
}

void bench_hall() {
  print_in_earplugs("64 moving sources in a concert hall", {"Headphones", "A ring of 8"},
                    {earplug_trial(), in_concert_hall("orz_hrtf~", 64),
                     in_concert_hall("retrospat~ -ring 8", 64)},
                    64);
  print_in_earplugs(
      "One", {"Headphones", "A ring of 8"},
      {earplug_trial(), in_concert_hall("orz_hrtf~", 1), in_concert_hall("retrospat~ -ring 8", 1)},
      1);
  for (const char* before : {"hall off", "hall concert"}) {
    const auto start = [&] { return start_changing_hall("orz_hrtf~", before); };
    std::printf("64 sources, from %s to church: slowest block %.0f %%\n", before,
                100 * slowest_block_share(start, 100, 64 / 44100.0));
  }
}

const Benchmark kHallBenchmark("hall", bench_hall);

}  // namespace
}  // namespace orz::test
