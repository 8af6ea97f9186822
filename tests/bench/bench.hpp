#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/patch.hpp"
#include "harness/process.hpp"

namespace orz::test {

/// A part of `make bench`. Each *_bench.cpp defines one as a global, which enlists it.
struct Benchmark {
  Benchmark(const char* benchmark_name, void (*run_benchmark)());

  const char* name;
  void (*run)();
};

/// Measures a cost once.
using Trial = std::function<double()>;

double median(std::vector<double> values);

/// The costs of some trials, which take turns for several rounds, so that a slow spell of the
/// machine falls on all of them.
class Rounds {
 public:
  explicit Rounds(const std::vector<Trial>& trials, std::size_t rounds = 7);

  double median_of(std::size_t trial) const { return median(costs_[trial]); }
  /// The median over rounds of one trial's cost over another's.
  double ratio(std::size_t trial, std::size_t other) const;

 private:
  std::vector<std::vector<double>> costs_;  // [trial][round]
};

/// CPU time of this process, over all threads.
double cpu_seconds_of(const std::function<void()>& action);

/// The CPU time that batch Pd takes to play the patch for so long, start-up subtracted.
double pd_cpu_seconds(const Patch& patch, double audio_s, double rate_hz = 44100);

/// What Linux says of a program that runs: VmRSS is its memory now, and VmHWM the peak.
long memory_kib(const Process& process, const std::string& field);

/// What making so many of a box adds to Pd's peak memory.
double pd_peak_bytes(const std::string& box, int objects = 1);

/// The CPU time, in nanoseconds for each sample of each of its sources.
Trial in_pd(const Patch& patch, int sources, double audio_s, double rate_hz = 44100);

/// How long the slowest of some blocks takes, as a share of the time that it lasts. `start` sets
/// up a run, and returns what plays its next block. Runs are alike block for block, so each
/// block's median leaves out what the system adds.
double slowest_block_share(const std::function<std::function<void()>()>& start, std::size_t blocks,
                           double block_s);

/// Adds noise and a counter, and for each source sends a new azimuth on every block through a
/// message box of `message_of(index)`, with $1 for the azimuth. `add_source(index, noise, message)`
/// wires those two boxes up.
void add_moving_sources(Patch& patch, int sources,
                        const std::function<std::string(int index)>& message_of,
                        const std::function<void(int index, int noise, int message)>& add_source);

/// One box with an inlet for each source, which `source K` and then `message` moves.
Patch moving_in_one_box(const std::string& box, int sources, const std::string& message,
                        const std::string& first_message = "");

/// A box for each source, whose second inlet takes the azimuth.
Patch moving_in_many_boxes(const std::string& box, int sources);

/// 64 earplug~ objects, moved on every block, at 44.1 kHz.
Trial earplug_trial();

/// ", source 1 MESSAGE, source 2 MESSAGE" and so on.
std::string to_each_source(int sources, const std::string& message);

/// The first trial is that of earplug~, and the others are for each of `sources`.
void print_in_earplugs(const char* title, const std::vector<std::string>& names,
                       const std::vector<Trial>& trials, double sources);

}  // namespace orz::test
