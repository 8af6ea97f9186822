#include <zita-convolver.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <thread>

#include "bench/bench.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "support/error.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

constexpr double kRoomRateHz = 44100;
constexpr std::size_t kRoomBlockFrames = 64;
constexpr std::size_t kRoomResponseFrames = 9 * 44100;
constexpr double kRoomAudioS = 60;
constexpr auto kRoomBlocks = static_cast<std::size_t>(kRoomAudioS * kRoomRateHz / kRoomBlockFrames);

/// 80 positions 10 cm apart, in `layers` of equal size.
std::string write_grid(const Scratch& scratch, int layers) {
  std::string csv = "x,y,z,file\n";
  const int columns = layers == 1 ? 8 : 4;
  const int rows = 80 / layers / columns;
  for (int index = 0; index < 80; ++index) {
    const Text file(index, ".wav");
    write_sound(scratch.path(file.str()), {kRoomRateHz, {noise(kRoomResponseFrames, index + 1)}});
    const int row = index / columns;
    const int layer = row / rows;
    csv += Text(0.1 * (index % columns), ",", 0.1 * (row % rows), ",", 0.1 * layer, ",", file, "\n")
               .view();
  }
  return scratch.write("grid.csv", csv);
}

double zita_cpu_s() {
  Signal response = noise(kRoomResponseFrames);
  const Signal input = noise(kRoomBlockFrames);
  Convproc zita;
  if (zita.configure(1, 1, kRoomResponseFrames, kRoomBlockFrames, kRoomBlockFrames,
                     Convproc::MAXPART, 0) != 0 ||
      zita.impdata_create(0, 0, 1, response.data(), 0, kRoomResponseFrames) != 0 ||
      zita.start_process(0, SCHED_OTHER) != 0) {
    fail("zita-convolver did not start");
  }
  // It offers no way to wait for its threads, and does their work itself until they are up.
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  return cpu_seconds_of([&] {
    for (std::size_t block = 0; block < kRoomBlocks; ++block) {
      std::copy(input.begin(), input.end(), zita.inpdata(0));
      zita.process(true);
    }
  });
}

double thread_cpu_s() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// vmic~ with noise at its input. If it moves, that is at about 1 m/s, on every block.
class RoomWalk {
 public:
  RoomWalk(const std::string& csv, bool moves)
      : player_("vmic~ -room " + csv, kRoomRateHz, kRoomBlockFrames), moves_(moves) {}

  void play_block() {
    if (moves_) {
      angle_rad_ += 0.01;
      const std::array<Atom, 3> position{0.15 + 0.14 * std::cos(angle_rad_),
                                         0.2 + 0.14 * std::sin(angle_rad_),
                                         0.15 + 0.14 * std::sin(0.37 * angle_rad_)};
      player_.offline().instance().receive("xyz", position);
    }
    const float* in = input_.data();
    float* out = output_.data();
    player_.offline().process({{&in, 1}, {&out, 1}, kRoomBlockFrames});
  }

  double cpu_s() {
    return cpu_seconds_of([this] {
      for (std::size_t block = 0; block < kRoomBlocks; ++block) {
        play_block();
      }
    });
  }

  /// The 99.9th percentile, as a share of a block's duration.
  double slow_block_share() {
    std::vector<double> times_s(kRoomBlocks);
    for (double& time_s : times_s) {
      const double start_s = thread_cpu_s();
      play_block();
      time_s = thread_cpu_s() - start_s;
    }
    std::sort(times_s.begin(), times_s.end());
    return times_s[kRoomBlocks * 999 / 1000] * kRoomRateHz / kRoomBlockFrames;
  }

 private:
  Player player_;
  bool moves_;
  double angle_rad_ = 0;
  Signal input_ = noise(kRoomBlockFrames);
  Signal output_ = input_;
};

double pd_peak_bytes(const std::string& csv, int objects) {
  Patch patch;
  for (int index = 0; index < objects; ++index) {
    patch.object("vmic~ -room " + csv);
  }
  patch.chain({patch.object("loadbang"), patch.message("; pd quit")});
  const Scratch scratch;
  return 1024 * run(pd_command(scratch.write("memory.pd", patch.text()))).peak_kib;
}

void bench_room() {
  const Scratch flat_files;
  const std::string flat = write_grid(flat_files, 1);
  // First, while this process is small: a child's peak starts from its parent's.
  const double floats_bytes = 80.0 * kRoomResponseFrames * sizeof(float);
  const double bare_bytes = pd_peak_bytes(flat, 0);
  for (const int objects : {1, 4}) {
    std::printf("Peak memory in Pd, 80 x 9 s, %d sharing: %.2f times the responses as floats\n",
                objects, (pd_peak_bytes(flat, objects) - bare_bytes) / floats_bytes);
  }

  const double zita_s = zita_cpu_s();
  std::printf("A 9 s response at blocks of 64. zita-convolver: %.2f %% of a core\n",
              100 * zita_s / kRoomAudioS);
  const auto report = [&](const char* name, RoomWalk walk) {
    const double cpu_s = walk.cpu_s();
    std::printf(
        "vmic~, %-24s %.2f %% of a core, %.2f times zita; 99.9th percentile %.1f %% of a block\n",
        name, 100 * cpu_s / kRoomAudioS, cpu_s / zita_s, 100 * walk.slow_block_share());
  };
  report("fixed:", {flat, false});
  report("moving in an 8x10 grid:", {flat, true});
  const Scratch solid_files;
  report("moving in a 4x5x4 grid:", {write_grid(solid_files, 4), true});
}

const Benchmark kRoomBenchmark("room", bench_room);

}  // namespace
}  // namespace orz::test
