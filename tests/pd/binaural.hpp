#pragma once

#include <functional>
#include <string>
#include <vector>

#include "dsp/fade.hpp"
#include "harness/measured_head.hpp"
#include "harness/pd.hpp"
#include "support/text.hpp"

namespace orz::test {

/// The impulse responses of a box in Pd, after the cues that `place` adds for each position.
inline Responses responses_in_pd(
    PdRun run, const std::vector<Spherical>& positions,
    const std::function<void(std::size_t frame, const Spherical&, std::vector<Cue>&)>& place) {
  const std::size_t period = run.rate_hz > 50000 ? 4096 : 2048;
  constexpr std::size_t kSettleFrames = 512;
  run.inputs = {Signal(positions.size() * period)};
  for (std::size_t index = 0; index < positions.size(); ++index) {
    place(index * period, positions[index], run.cues);
    run.inputs[0][index * period + kSettleFrames] = 1;
  }
  const Signals ears = run_in_pd(run).outputs;
  Responses responses{run.rate_hz, {}};
  for (std::size_t first = kSettleFrames; first < ears[0].size(); first += period) {
    responses.directions.push_back({part(ears[0], first, period - kSettleFrames),
                                    part(ears[1], first, period - kSettleFrames)});
  }
  return responses;
}

/// Those of an orz_hrtf~, with air off.
inline Responses responses_in_pd(const std::string& box, const std::vector<Spherical>& positions,
                                 double rate_hz, const std::string& setting = "nearfield 0") {
  return responses_in_pd(
      {box, {}, {{0, "air 0"}, {0, "smooth 0"}, {0, setting}}, 2, rate_hz}, positions,
      [](std::size_t frame, const Spherical& position, std::vector<Cue>& cues) {
        const auto [azimuth_deg, elevation_deg, distance_m] = position;
        cues.push_back(
            {frame, Text("aed ", azimuth_deg, " ", elevation_deg, " ", distance_m).str()});
      });
}

/// The worse of two tones at 44.1 kHz, while `message_at(time_s)` goes to an inlet every
/// `period_frames`.
inline double worst_splatter_db(PdRun run, int inlet, std::size_t period_frames,
                                const std::function<Text(double)>& message_at) {
  constexpr std::size_t kFrames = 4 * 44100;
  for (std::size_t frame = 0; frame < kFrames; frame += period_frames) {
    run.cues.push_back(
        {frame, message_at(static_cast<double>(frame) / run.rate_hz).str(), false, inlet});
  }
  double worst_db = -HUGE_VAL;
  for (const double frequency_hz : {500.0, 4000.0}) {
    run.inputs = {sine(kFrames, frequency_hz, run.rate_hz)};
    // Or a hall would ring on with the click of its start.
    constexpr std::size_t kRiseFrames = 2048;
    for (std::size_t frame = 0; frame < kRiseFrames; ++frame) {
      run.inputs[0][frame] *=
          static_cast<float>(raised_cosine(static_cast<double>(frame) / kRiseFrames));
    }
    const double tone_db = splatter_db(run_in_pd(run).outputs, frequency_hz, run.rate_hz);
    worst_db = tone_db < worst_db ? worst_db : tone_db;
  }
  return worst_db;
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
