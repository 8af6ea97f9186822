#pragma once

#include <string>
#include <vector>

#include "harness/measured_head.hpp"
#include "harness/pd.hpp"
#include "support/text.hpp"

namespace orz::test {

/// The impulse responses of an orz_hrtf~ in Pd at each position, with air off.
inline Responses responses_in_pd(const std::string& box, const std::vector<Spherical>& positions,
                                 double rate_hz, const std::string& setting = "nearfield 0") {
  const std::size_t period = rate_hz > 50000 ? 4096 : 2048;
  PdRun run{
      box, {Signal(positions.size() * period)}, {{0, "air 0"}, {0, "smooth 0"}, {0, setting}}};
  run.rate_hz = rate_hz;
  constexpr std::size_t kSettleFrames = 512;
  for (std::size_t index = 0; index < positions.size(); ++index) {
    const auto [azimuth_deg, elevation_deg, distance_m] = positions[index];
    run.cues.push_back(
        {index * period, Text("aed ", azimuth_deg, " ", elevation_deg, " ", distance_m).str()});
    run.inputs[0][index * period + kSettleFrames] = 1;
  }
  const Signals ears = run_in_pd(run).outputs;
  Responses responses{rate_hz, {}};
  for (std::size_t first = kSettleFrames; first < ears[0].size(); first += period) {
    responses.directions.push_back({part(ears[0], first, period - kSettleFrames),
                                    part(ears[1], first, period - kSettleFrames)});
  }
  return responses;
}

/// The directions of `head`, at the distance of unity gain.
inline std::vector<Spherical> directions_of(const MeasuredHead& head) {
  std::vector<Spherical> positions = head.positions;
  for (Spherical& position : positions) {
    position.distance_m = 1;
  }
  return positions;
}

}  // namespace orz::test
