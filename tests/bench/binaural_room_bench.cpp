// Sets of binaural room responses in orz_hrtf~, and matrices in vmic~.

#include <cstdio>

#include "bench/bench.hpp"
#include "bench/zita.hpp"
#include "harness/binaural_rooms.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"

namespace orz::test {
namespace {

constexpr std::size_t kSecondFrames = 44100;
constexpr std::size_t kTrialBlocks = 10 * kSecondFrames / 64;

/// An object with noise at every input, which gets a new `yaw` on every block if it takes one.
class NoisyObject {
 public:
  explicit NoisyObject(const std::string& box) : player_(box) {
    const Instance& instance = player_.offline().instance();
    turns_ = instance.declaration().find("yaw") != nullptr;
    inputs_.assign(instance.ports().signal_inlets.size(), input_.data());
    sound_.assign(instance.ports().signal_outlets.size(), input_);
    for (Signal& output : sound_) {
      outputs_.push_back(output.data());
    }
    // Spread over the sphere, so that every bus is at work.
    for (std::size_t source = 1; turns_ && source <= inputs_.size(); ++source) {
      player_.send(Text("source ", source, " aed ", 137.5 * static_cast<double>(source),
                        source % 2 == 0 ? " 20 1" : " -20 1")
                       .str());
    }
  }

  void play_block() {
    if (const Atom yaw = yaw_deg_ += 0.13; turns_) {
      player_.offline().instance().receive("yaw", {&yaw, 1});
    }
    player_.offline().process({inputs_, outputs_, input_.size()});
  }

  double ns_per_frame() {
    const double cpu_s = cpu_seconds_of([this] {
      for (std::size_t block = 0; block < kTrialBlocks; ++block) {
        play_block();
      }
    });
    return 1e9 * cpu_s / static_cast<double>(kTrialBlocks * input_.size());
  }

  double slowest_percent() {
    return 100 *
           slowest_block_share([this] { return [this] { play_block(); }; }, 1280, 64 / 44100.0);
  }

 private:
  Player player_;
  bool turns_ = false;
  double yaw_deg_ = 0;
  Signal input_ = noise(64);
  Signals sound_;
  std::vector<const float*> inputs_;
  std::vector<float*> outputs_;
};

std::string write_ring(const Scratch& scratch, std::size_t directions, std::size_t frames) {
  std::vector<Spherical> ring(directions);
  for (std::size_t index = 0; index < directions; ++index) {
    ring[index].azimuth_deg = 360.0 * static_cast<double>(index) / static_cast<double>(directions);
  }
  std::string path = scratch.path(Text(directions, "x", frames, ".sofa").str());
  write_sofa(path, made_up_room(ring, frames));
  return path;
}

void bench_binaural_room_sizes() {
  const Scratch scratch;
  for (const auto& [directions, seconds] : {std::pair{7U, 1U}, {7U, 10U}, {70U, 1U}, {360U, 1U}}) {
    const std::string box =
        "orz_hrtf~ -sources 8 -hrtf " + write_ring(scratch, directions, seconds * kSecondFrames);
    std::optional<NoisyObject> object;
    const double load_s = cpu_seconds_of([&] { object.emplace(box); });
    std::printf(
        "%3u directions of %2u s: loads in %.2f s and %.0f MB; 8 sources take %.1f %% of a core, "
        "and the slowest block %.0f %% of its time\n",
        directions, seconds, load_s, pd_peak_bytes(box) / 1e6, 4.41e-3 * object->ns_per_frame(),
        object->slowest_percent());
  }
}

void bench_matrices() {
  const Scratch scratch;
  for (const std::size_t size : {2, 16}) {
    const std::string path = scratch.path(Text(size, ".wav").str());
    write_sound(path, {44100, Signals(size * size, noise(kSecondFrames))});
    NoisyObject object(Text("vmic~ -inputs ", size, " -room ", path).str());
    std::printf(
        "vmic~, %zu by %zu of 1 s: %.1f %% of a core; the slowest block takes %.0f %% of its "
        "time\n",
        size, size, 4.41e-3 * object.ns_per_frame(), object.slowest_percent());
  }
}

void bench_binaural_room() {
  const Scratch scratch;
  const std::string solid = scratch.path("solid.sofa");
  write_sofa(solid, made_up_room({{0}, {90}, {180}, {270}, {0, 90}, {0, -90}}, kSecondFrames));
  const std::string ring = write_ring(scratch, 6, kSecondFrames);
  const std::array names = {"8 sources, directions on the axes", "8 sources, directions on a ring",
                            "64 sources, directions on the axes", "8 sources, built-in head",
                            "64 sources, built-in head"};
  std::array objects = {NoisyObject("orz_hrtf~ -sources 8 -hrtf " + solid),
                        NoisyObject("orz_hrtf~ -sources 8 -hrtf " + ring),
                        NoisyObject("orz_hrtf~ -sources 64 -hrtf " + solid),
                        NoisyObject("orz_hrtf~ -sources 8"), NoisyObject("orz_hrtf~ -sources 64")};
  std::vector<Trial> trials{
      fastest_zita(std::vector(6, Signals(2, noise(kSecondFrames))), kTrialBlocks)};
  for (NoisyObject& object : objects) {
    trials.emplace_back([&object] { return object.ns_per_frame(); });
  }
  const Rounds rounds(trials);
  std::printf(
      "A room of 1 s and six directions, under a turning head. zita-convolver: %.2f %% of a core\n",
      4.41e-3 * rounds.median_of(0));
  for (std::size_t index = 0; index < names.size(); ++index) {
    std::printf("%-36s %.2f times zita\n", names[index], rounds.ratio(index + 1, 0));
  }
}

const Benchmark kBinauralRoomBenchmark("brir", bench_binaural_room);
const Benchmark kBinauralRoomSizesBenchmark("brir-sizes", bench_binaural_room_sizes);
const Benchmark kMatricesBenchmark("matrix", bench_matrices);

}  // namespace
}  // namespace orz::test
