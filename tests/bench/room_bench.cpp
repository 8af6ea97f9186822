#include <cstdio>
#include <memory>

#include "bench/bench.hpp"
#include "bench/zita.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

constexpr double kRoomRateHz = 44100;
constexpr std::size_t kRoomBlockFrames = 64;
constexpr std::size_t kRoomResponseFrames = 9 * 44100;
constexpr double kRoomAudioS = 30;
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

  double ns_per_frame() {
    const double cpu_s = cpu_seconds_of([this] {
      for (std::size_t block = 0; block < kRoomBlocks; ++block) {
        play_block();
      }
    });
    return 1e9 * cpu_s / (kRoomAudioS * kRoomRateHz);
  }

 private:
  Player player_;
  bool moves_;
  double angle_rad_ = 0;
  Signal input_ = noise(kRoomBlockFrames);
  Signal output_ = input_;
};

void bench_room() {
  const Scratch flat_files;
  const std::string flat = write_grid(flat_files, 1);
  const double floats_bytes = 80.0 * kRoomResponseFrames * sizeof(float);
  for (const int objects : {1, 4}) {
    std::printf("Peak memory in Pd, 80 x 9 s, %d sharing: %.2f times the responses as floats\n",
                objects, pd_peak_bytes("vmic~ -room " + flat, objects) / floats_bytes);
  }

  const Scratch solid_files;
  const std::array names = {"fixed", "moving in an 8x10 grid", "moving in a 4x5x4 grid"};
  std::array<RoomWalk, 3> walks = {RoomWalk(flat, false), RoomWalk(flat, true),
                                   RoomWalk(write_grid(solid_files, 4), true)};
  const Rounds rounds({[&] { return walks[0].ns_per_frame(); },
                       [&] { return walks[1].ns_per_frame(); },
                       [&] { return walks[2].ns_per_frame(); },
                       fastest_zita({{noise(kRoomResponseFrames)}}, kRoomBlocks)});
  const auto core_percent = [&](std::size_t trial) {
    return 1e-7 * kRoomRateHz * rounds.median_of(trial);
  };
  std::printf("A 9 s response at blocks of 64. zita-convolver: %.2f %% of a core\n",
              core_percent(3));
  for (std::size_t walk = 0; walk < walks.size(); ++walk) {
    // A whole number of the longest partitions, so that the runs are alike.
    const double share = slowest_block_share([&] { return [&] { walks[walk].play_block(); }; },
                                             1280, kRoomBlockFrames / kRoomRateHz);
    std::printf(
        "vmic~, %-24s %.2f %% of a core, %.2f times zita; the slowest block takes %.1f %% of its "
        "time\n",
        names[walk], core_percent(walk), rounds.ratio(walk, 3), 100 * share);
  }
}

const Benchmark kRoomBenchmark("room", bench_room);

}  // namespace
}  // namespace orz::test
