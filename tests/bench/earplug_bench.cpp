// The sound of orz_hrtf~ beside that of earplug~. Both take angles at the same inlets.

#include <cmath>
#include <cstdio>

#include "bench/bench.hpp"
#include "pd/binaural.hpp"

namespace orz::test {
namespace {

/// earplug~ holds still outside 0° to 360°.
double in_one_turn_deg(double azimuth_deg) {
  return std::fmod(azimuth_deg + 360, 360);
}

PdRun run_of(const std::string& box, double rate_hz = 44100) {
  return {box, {}, {}, 2, rate_hz, 64, box != "earplug~"};
}

double turning_splatter_db(const std::string& box, std::size_t period_frames, double deg_per_s) {
  return worst_splatter_db(run_of(box), 1, period_frames, [&](double time_s) {
    return Text(in_one_turn_deg(deg_per_s * time_s));
  });
}

Responses responses_by_inlets(const std::string& box, const std::vector<Spherical>& positions,
                              double rate_hz) {
  PdRun run = run_of(box, rate_hz);
  if (box == "orz_hrtf~") {
    run.cues = {{0, "smooth 0"}};
  }
  return responses_in_pd(
      run, positions, [](std::size_t frame, const Spherical& position, std::vector<Cue>& cues) {
        cues.push_back({frame, Text(in_one_turn_deg(position.azimuth_deg)).str(), false, 1});
        cues.push_back({frame, Text(position.elevation_deg).str(), false, 2});
      });
}

double worst_change_with_rate_db(const std::string& box) {
  std::vector<Spherical> positions(12);
  for (int step = 0; step < std::ssize(positions); ++step) {
    positions[step] = {31.0 * step, 10.0 * step - 35, 1};
  }
  const Responses expected = responses_by_inlets(box, positions, 44100);
  double worst_db = 0;
  for (const double rate_hz : {22050, 48000, 96000, 192000}) {
    worst_db =
        std::max(worst_db, spectral_error_db(responses_by_inlets(box, positions, rate_hz), expected,
                                             {.highest_hz = std::min(14400.0, rate_hz / 3)}));
  }
  return worst_db;
}

const Benchmark kEarplugBenchmark("earplug", [] {
  const auto print = [](const char* name,
                        const std::function<double(const std::string&)>& measure) {
    std::printf("%-46s %9.2f %9.2f\n", name, measure("orz_hrtf~"), measure("earplug~"));
  };
  std::printf("%-46s %9s %9s\n", "In dB", "orz_hrtf~", "earplug~");
  print("Splatter, glide", [](const auto& box) { return turning_splatter_db(box, 64, 90); });
  print("Splatter, tracker", [](const auto& box) { return turning_splatter_db(box, 882, 90); });
  print("Splatter, jumps", [](const auto& box) { return turning_splatter_db(box, 11025, 360); });
  print("Spectrum at other rates, against 44.1 kHz", worst_change_with_rate_db);
});

}  // namespace
}  // namespace orz::test
