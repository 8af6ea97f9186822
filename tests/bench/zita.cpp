#include "bench/zita.hpp"

#include <sched.h>
#include <zita-convolver.h>

#include <chrono>
#include <cstdio>
#include <thread>

#include "support/error.hpp"

namespace orz::test {
namespace {

struct ZitaSetting {
  unsigned options;
  unsigned largest_partition;
};

double zita_ns_per_frame(std::vector<Signals> filters, const ZitaSetting& setting,
                         std::size_t blocks) {
  constexpr unsigned kBlockFrames = 64;
  const auto inputs = static_cast<unsigned>(filters.size());
  const auto outputs = static_cast<unsigned>(filters[0].size());
  const auto taps = static_cast<int>(filters[0][0].size());
  Convproc zita;
  zita.set_options(setting.options);
  int faults = zita.configure(inputs, outputs, taps, kBlockFrames, kBlockFrames,
                              setting.largest_partition, 1);
  for (unsigned input = 0; input < inputs; ++input) {
    for (unsigned output = 0; output < outputs; ++output) {
      faults |= zita.impdata_create(input, output, 1, filters[input][output].data(), 0, taps);
    }
  }
  if (faults != 0 || zita.start_process(0, SCHED_OTHER) != 0) {
    fail("zita-convolver did not start");
  }
  // It offers no way to wait for its threads, and does their work itself until they are up.
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  const Signal sound = noise(kBlockFrames);
  const double cpu_s = cpu_seconds_of([&] {
    for (std::size_t block = 0; block < blocks; ++block) {
      for (unsigned input = 0; input < inputs; ++input) {
        std::copy(sound.begin(), sound.end(), zita.inpdata(input));
      }
      zita.process(true);
    }
  });
  return 1e9 * cpu_s / static_cast<double>(blocks * kBlockFrames);
}

}  // namespace

Trial fastest_zita(const std::vector<Signals>& filters, std::size_t blocks) {
  constexpr unsigned kMeasured = Convproc::OPT_FFTW_MEASURE;
  constexpr unsigned kVectors = Convproc::OPT_VECTOR_MODE;
  std::vector<ZitaSetting> settings;
  std::vector<Trial> trials;
  for (const unsigned options : {kMeasured, kMeasured | kVectors}) {
    for (unsigned partition = 64; partition <= Convproc::MAXPART; partition *= 2) {
      // A thousand partitions of one size are far slower than any other choice.
      if (const std::size_t count = filters[0][0].size() / partition; count >= 1 && count < 1000) {
        const ZitaSetting setting = settings.emplace_back(ZitaSetting{options, partition});
        trials.emplace_back([=] { return zita_ns_per_frame(filters, setting, blocks); });
      }
    }
  }
  const Rounds rounds(trials, 3);
  std::size_t best = 0;
  for (std::size_t trial = 1; trial < trials.size(); ++trial) {
    best = rounds.median_of(trial) < rounds.median_of(best) ? trial : best;
  }
  std::printf("zita-convolver is fastest with measured plans, %s, and partitions up to %u\n",
              (settings[best].options & kVectors) != 0 ? "vector mode" : "no vector mode",
              settings[best].largest_partition);
  return trials[best];
}

}  // namespace orz::test
