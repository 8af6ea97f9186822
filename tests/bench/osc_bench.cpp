#include <algorithm>
#include <cstdio>
#include <ctime>

#include "bench/bench.hpp"
#include "harness/process.hpp"
#include "hosts/offline/offline_player.hpp"
#include "objects/catalogue.hpp"
#include "osc/loopback.hpp"

namespace orz::test {
namespace {

constexpr int kFloodPacketsPerS = 20000;

double thread_cpu_us() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return 1e6 * static_cast<double>(time.tv_sec) + 1e-3 * static_cast<double>(time.tv_nsec);
}

void time_polls_under_flood() {
  const osc::Endpoint target = free_endpoint();
  OfflinePlayer player(declaration_named("orz_osc"), Words(listening_flags(target)), 44100, 64,
                       [](Outlet /*outlet*/, const char* /*selector*/, Atoms /*atoms*/) {});
  std::vector<double> polls_us;
  flood(target, 5 * kFloodPacketsPerS, flood_packet, [&] {
    const double start_us = thread_cpu_us();
    player.instance().poll();
    polls_us.push_back(thread_cpu_us() - start_us);
  });
  std::sort(polls_us.begin(), polls_us.end());
  std::printf(
      "20,000 packets a second, the audio thread's CPU for each millisecond: median %.0f us, "
      "worst %.0f us\n",
      polls_us[polls_us.size() / 2], polls_us.back());
}

void watch_memory_of_flooded_pd() {
  const osc::Endpoint target = free_endpoint();
  Patch patch;
  patch.chain({patch.object("orz_osc " + listening_flags(target)), patch.object("orz_hrtf~")});
  patch.chain({patch.object("loadbang"), patch.message("ready; pd dsp 1"), patch.object("print")});
  const Scratch scratch;
  const Process pd(pd_command(scratch.write("flood.pd", patch.text()), 44100, false));
  pd.wait_for_output("ready");
  flood(target, kFloodPacketsPerS, flood_packet, [] {});
  const long early_kib = memory_kib(pd, "VmRSS");
  flood(target, 10 * kFloodPacketsPerS, flood_packet, [] {});
  std::printf("Pd's memory after 1 s of that: %ld KiB; 10 s later: %ld KiB\n", early_kib,
              memory_kib(pd, "VmRSS"));
}

const Benchmark kOscBenchmark("osc", [] {
  time_polls_under_flood();
  watch_memory_of_flooded_pd();
});

const Benchmark kRemoteBenchmark("remote", [] {
  const Finished node =
      run({"env", "ORZ_OUTPUT=" + built_path(""), "node", source_path("tests/bench/remote.js")});
  std::fputs(node.output.c_str(), stdout);
});

}  // namespace
}  // namespace orz::test
