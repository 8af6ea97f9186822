#include "bench/bench.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <vector>

#include "dsp/instruction_sets.hpp"
#include "harness/process.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

std::vector<const Benchmark*>& benchmarks() {
  static std::vector<const Benchmark*> all;
  return all;
}

double whole_pd_cpu_s(Patch patch, double audio_s, double rate_hz) {
  const int loadbang = patch.object("loadbang");
  patch.chain({loadbang, patch.message("; pd dsp 1")});
  patch.chain(
      {loadbang, patch.object(Text("delay ", 1000 * audio_s).str()), patch.message("; pd quit")});
  const Scratch scratch;
  const Finished pd = run(pd_command(scratch.write("bench.pd", patch.text()), rate_hz));
  if (pd.status != 0 || pd.output.find("error") != std::string::npos) {
    fail("Pd failed: ", pd.output);
  }
  return pd.cpu_s;
}

}  // namespace

Benchmark::Benchmark(const char* benchmark_name, void (*run_benchmark)())
    : name(benchmark_name), run(run_benchmark) {
  benchmarks().push_back(this);
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

Rounds::Rounds(const std::vector<Trial>& trials, std::size_t rounds) : costs_(trials.size()) {
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t trial = 0; trial < trials.size(); ++trial) {
      costs_[trial].push_back(trials[trial]());
    }
  }
}

double Rounds::ratio(std::size_t trial, std::size_t other) const {
  std::vector<double> ratios = costs_[trial];
  std::transform(ratios.begin(), ratios.end(), costs_[other].begin(), ratios.begin(),
                 std::divides());
  return median(ratios);
}

double cpu_seconds_of(const std::function<void()>& action) {
  const std::clock_t start = std::clock();
  action();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double pd_cpu_seconds(const Patch& patch, double audio_s, double rate_hz) {
  constexpr double kStartUpS = 0.1;
  return whole_pd_cpu_s(patch, kStartUpS + audio_s, rate_hz) -
         whole_pd_cpu_s(patch, kStartUpS, rate_hz);
}

long memory_kib(const Process& process, const std::string& field) {
  std::ifstream status(Text("/proc/", process.id(), "/status").str());
  for (std::string word; status >> word && word != field + ":";) {
  }
  long kib = -1;
  status >> kib;
  return kib;
}

double pd_peak_bytes(const std::string& box, int objects) {
  const auto peak_with = [&box](int count) {
    Patch patch;
    for (int index = 0; index < count; ++index) {
      patch.object(box);
    }
    patch.chain({patch.object("loadbang"), patch.object("print made")});
    const Scratch scratch;
    const Process pd(pd_command(scratch.write("memory.pd", patch.text()), 44100, false));
    if (!pd.wait_for_output("made")) {
      fail("Pd did not make ", box);
    }
    return 1024.0 * static_cast<double>(memory_kib(pd, "VmHWM"));
  };
  return peak_with(objects) - peak_with(0);
}

Trial in_pd(const Patch& patch, int sources, double audio_s, double rate_hz) {
  return
      [=] { return 1e9 * pd_cpu_seconds(patch, audio_s, rate_hz) / (sources * audio_s * rate_hz); };
}

double slowest_block_share(const std::function<std::function<void()>()>& start, std::size_t blocks,
                           double block_s) {
  std::vector<std::vector<double>> times_s(blocks);
  for (int attempt = 0; attempt < 5; ++attempt) {
    const std::function<void()> play_block = start();
    for (std::vector<double>& block_times_s : times_s) {
      const auto begun = std::chrono::steady_clock::now();
      play_block();
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - begun;
      block_times_s.push_back(taken.count());
    }
  }
  double slowest_s = 0;
  for (const std::vector<double>& block_times_s : times_s) {
    slowest_s = std::max(slowest_s, median(block_times_s));
  }
  return slowest_s / block_s;
}

void add_moving_sources(Patch& patch, int sources,
                        const std::function<std::string(int index)>& message_of,
                        const std::function<void(int index, int noise, int message)>& add_source) {
  const int noise = patch.object("noise~");
  const int azimuth = patch.object("f");
  // 90° a second at blocks of 64. No azimuth passes 360, where earplug~ would hold it still.
  const int next = patch.object("expr fmod($f1 + 0.1306, 90)");
  patch.chain({patch.object("bang~"), azimuth, next});
  patch.connect(next, 0, azimuth, 1);
  for (int index = 0; index < sources; ++index) {
    const int message = patch.message(message_of(index));
    patch.chain({azimuth, patch.object(Text("+ ", 270.0 * index / sources).str()), message});
    add_source(index, noise, message);
  }
}

Patch moving_in_one_box(const std::string& box, int sources, const std::string& message,
                        const std::string& first_message) {
  Patch patch;
  const int object = patch.object(box);
  if (!first_message.empty()) {
    patch.chain({patch.object("loadbang"), patch.message(first_message), object});
  }
  add_moving_sources(
      patch, sources, [&](int index) { return Text("source ", index + 1, " ", message).str(); },
      [&](int index, int noise, int mover) {
        patch.connect(noise, 0, object, index);
        patch.chain({mover, object});
      });
  return patch;
}

Patch moving_in_many_boxes(const std::string& box, int sources) {
  Patch patch;
  add_moving_sources(
      patch, sources, [](int /*index*/) { return "$1"; },
      [&](int /*index*/, int noise, int message) {
        const int object = patch.object(box);
        patch.chain({noise, object});
        patch.connect(message, 0, object, 1);
      });
  return patch;
}

Trial earplug_trial() {
  return in_pd(moving_in_many_boxes("earplug~ 0 15", 64), 64, 2);
}

std::string to_each_source(int sources, const std::string& message) {
  std::string all;
  for (int source = 1; source <= sources; ++source) {
    all += Text(", source ", source, " ", message).view();
  }
  return all;
}

void print_in_earplugs(const char* title, const std::vector<std::string>& names,
                       const std::vector<Trial>& trials, double sources) {
  const Rounds rounds(trials);
  std::printf("%-46s %7s %9s\n", title, "ns", "earplugs");
  for (std::size_t index = 0; index < names.size(); ++index) {
    std::printf("%-46s %7.2f %9.2f\n", names[index].c_str(), rounds.median_of(index + 1),
                sources * rounds.ratio(index + 1, 0));
  }
}

}  // namespace orz::test

int main(int argc, char** argv) {
  try {
    std::printf("Vector code: %s\n", orz::instruction_set());
    for (const orz::test::Benchmark* benchmark : orz::test::benchmarks()) {
      if (argc < 2 || std::string_view(argv[1]) == benchmark->name) {
        std::printf("\n== %s\n", benchmark->name);
        benchmark->run();
        std::fflush(stdout);
      }
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
