#pragma once

#include "harness/measured_head.hpp"
#include "harness/places.hpp"
#include "support/sound_file.hpp"

namespace orz::test {

/// KEMAR's responses behind 3 ms of air, each with a tail of its own that is as strong as the
/// direct sound, and falls by 60 dB over `frames`.
inline MeasuredHead made_up_room(const std::vector<Spherical>& positions, std::size_t frames) {
  constexpr std::size_t kFlightFrames = 130;
  constexpr std::size_t kTailStart = 500;
  const MeasuredHead kemar = read_head(kDebianKemar);
  MeasuredHead room{{kemar.rate_hz, {}}, positions};
  const auto length = static_cast<float>(frames);
  unsigned seed = 0;
  for (const Spherical& position : positions) {
    for (Signal& response : room.directions.emplace_back()) {
      response = noise(frames, ++seed);
      for (std::size_t frame = 0; frame < frames; ++frame) {
        const float decay = std::exp(-6.9F * static_cast<float>(frame) / length);
        response[frame] *= frame < kTailStart ? 0 : 13 * decay / std::sqrt(length);
      }
      const Signal& direct = kemar.at(position.azimuth_deg, position.elevation_deg)[(seed - 1) % 2];
      for (std::size_t tap = 0; tap < direct.size(); ++tap) {
        response[kFlightFrames + tap] += direct[tap];
      }
    }
  }
  return room;
}

/// Front, side and back left, centre, then front, side and back right.
inline std::vector<Spherical> hesuvi_positions() {
  return {{30}, {90}, {135}, {0}, {-30}, {-90}, {-135}};
}

/// Of a room at those positions: the first half of the channels, or all.
inline std::string write_hesuvi(const std::string& path, const MeasuredHead& room,
                                std::size_t channels = 14) {
  const auto& ears = room.directions;
  Signals all = {ears[0][0], ears[0][1], ears[1][0], ears[1][1], ears[2][0],
                 ears[2][1], ears[3][0], ears[4][1], ears[4][0], ears[5][1],
                 ears[5][0], ears[6][1], ears[6][0], ears[3][1]};
  all.resize(channels);
  write_sound(path, {room.rate_hz, all});
  return path;
}

}  // namespace orz::test
