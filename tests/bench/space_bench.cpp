#include <cstdio>
#include <memory>

#include "bench/bench.hpp"
#include "harness/player.hpp"
#include "hrtf/binaural_encoder.hpp"
#include "render/scene_renderer.hpp"
#include "support/platform.hpp"

namespace orz::test {
namespace {

/// Rings of 16, 10 and 6, as messages.
std::string dome_of_32() {
  Text azimuths("speakers");
  Text elevations("elevations");
  for (const auto& [count, elevation_deg] : {std::pair(16, 0), {10, 30}, {6, 60}}) {
    for (int index = 0; index < count; ++index) {
      azimuths.append(Text(" ", 360.0 * index / count));
      elevations.append(Text(" ", elevation_deg));
    }
  }
  return Text(azimuths, ", ", elevations).str();
}

void bench_dome() {
  const auto on_dome = [](const std::string& layout, const std::string& to_each) {
    const std::string setting = dome_of_32() + layout + to_each_source(64, to_each);
    return in_pd(moving_in_one_box("retrospat~ -sources 64 -ring 32", 64, "azimuth $1", setting),
                 64, 15);
  };
  std::string with_subwoofer = ", types";
  for (int outlet = 0; outlet < 32; ++outlet) {
    with_subwoofer += outlet == 31 ? " sub" : " speaker";
  }
  print_in_earplugs(
      "64 moving sources on a dome of 32",
      {"At 20 degrees", "With a subwoofer", "Under the dome", "With spread 90"},
      {earplug_trial(), on_dome("", "elevation 20"), on_dome(with_subwoofer, "elevation 20"),
       on_dome("", "elevation -20"), on_dome("", "spread 90")},
      64);
}

Trial turning_field(int order, const std::string& layout) {
  Patch patch;
  const int object =
      patch.object(Text("orz_ambi~ -order ", order, layout.empty() ? "" : " -ring 32").str());
  if (!layout.empty()) {
    patch.chain({patch.object("loadbang"), patch.message(layout), object});
  }
  add_moving_sources(
      patch, 1, [](int /*index*/) { return "yaw $1"; },
      [&](int /*index*/, int noise, int message) {
        patch.connect(message, 0, object, 0);
        for (int channel = 0; channel < (order + 1) * (order + 1); ++channel) {
          patch.connect(noise, 0, object, channel);
        }
      });
  return in_pd(patch, 1, 60);
}

/// The layout changes while it plays.
std::function<void()> start_redesigning(const std::string& box) {
  const auto player = std::make_shared<Player>(box + " -ring 128");
  std::string elevations = "elevations";
  for (int speaker = 0; speaker < 128; ++speaker) {
    elevations += Text(" ", speaker % 4 * 20).view();
  }
  const Signals inputs = {noise(64)};
  player->play(inputs);
  return [player, inputs, elevations, block = 0]() mutable {
    if (++block == 10) {
      player->send(elevations);
    }
    player->play(inputs);
  };
}

void bench_ambi() {
  print_in_earplugs(
      "orz_ambi~, turned on every block",
      {"Order 1, headphones", "Order 3", "Order 7", "Order 3, dome of 32", "Order 7"},
      {earplug_trial(), turning_field(1, ""), turning_field(3, ""), turning_field(7, ""),
       turning_field(3, dome_of_32()), turning_field(7, dome_of_32())},
      1);
  for (const char* box : {"retrospat~", "orz_ambi~ -order 7"}) {
    std::printf(
        "%s, new dome of 128: slowest block %.0f %%\n", box,
        100 * slowest_block_share([&] { return start_redesigning(box); }, 400, 64 / 44100.0));
  }
}

/// The engine alone. Each source has a sound of its own, and a new azimuth on every block.
Trial in_engine(std::size_t sources, Interpolation interpolation, double spread_deg = 0) {
  return [=] {
    const std::size_t blocks = 600'000 / sources;
    SceneRenderer renderer(sources);
    renderer.prepare(make_held<BinauralEncoder>(HrtfSet(), BinauralSetup{44100, sources}), kEars);
    renderer.scene().interpolation = interpolation;
    const Signal sounds = noise(64 * sources);
    std::vector<const float*> inputs(sources);
    for (std::size_t source = 0; source < sources; ++source) {
      inputs[source] = &sounds[64 * source];
      renderer.scene().sources[source].apply(SourceVerb::kElevation, {15});
      renderer.scene().sources[source].apply(SourceVerb::kSpread, {spread_deg});
    }
    Signals ears(2, Signal(64));
    const FlushDenormals flush;
    const double cpu_s = cpu_seconds_of([&] {
      for (std::size_t block = 0; block < blocks; ++block) {
        for (std::size_t source = 0; source < sources; ++source) {
          const double azimuth_deg =
              0.1306 * static_cast<double>(block) + 1.4 * static_cast<double>(source);
          renderer.scene().sources[source].apply(SourceVerb::kAzimuth, {azimuth_deg - 180});
        }
        renderer.process(inputs, std::array{ears[0].data(), ears[1].data()}, 64);
      }
    });
    return 1e9 * cpu_s / static_cast<double>(64 * sources * blocks);
  };
}

void bench_crowd() {
  const std::array names = {"256, ambisonic, the engine", "256, ambisonic, in Pd",
                            "16, ambisonic, the engine", "256, barycentric, the engine",
                            "256, spread 180, the engine"};
  const std::string setting = "interp ambisonic" + to_each_source(256, "elevation 15");
  const Rounds rounds(
      {earplug_trial(), in_engine(256, Interpolation::kAmbisonic),
       in_pd(moving_in_one_box("orz_hrtf~ -sources 256", 256, "azimuth $1", setting), 256, 8),
       in_engine(16, Interpolation::kAmbisonic), in_engine(256, Interpolation::kBarycentric),
       in_engine(256, Interpolation::kBarycentric, 180)});
  std::printf("%-46s %7s %9s\n", "For each sample of each moving source", "ns", "earplug/x");
  for (std::size_t index = 0; index < names.size(); ++index) {
    std::printf("%-46s %7.2f %9.1f\n", names[index], rounds.median_of(index + 1),
                rounds.ratio(0, index + 1));
  }
}

const Benchmark kDomeBenchmark("dome", bench_dome);
const Benchmark kAmbiBenchmark("ambi", bench_ambi);
const Benchmark kCrowdBenchmark("crowd", bench_crowd);

}  // namespace
}  // namespace orz::test
