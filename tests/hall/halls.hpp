#pragma once

// Halls, and the measures of room acoustics. Nothing here uses the product's formulas.

#include <string>
#include <vector>

#include "geometry/vec3.hpp"
#include "harness/measures.hpp"
#include "harness/player.hpp"

namespace orz::test {

inline constexpr double kRateHz = 44100;
inline constexpr double kSoundMPerS = 343.2;
inline const std::string kEarsBox = "orz_hrtf~";
inline const std::string kRingBox = "retrospat~ -ring 8";

struct TestHall {
  Vec3 size_m;
  double mid_s = 0;
  double low_s = mid_s;
  double high_s = mid_s;

  double volume_m3() const { return size_m.x * size_m.y * size_m.z; }
  std::vector<std::string> messages() const;
};

/// Seeded boxes from 3 to 100 m a side, with walls that absorb from 4 to 60 %. No side is more
/// than `most_ratio` times another.
std::vector<TestHall> random_halls(std::size_t count, double most_ratio);

std::string xyz_message(const Vec3& point_m);
Player player_after(const std::string& box, const std::vector<std::string>& messages,
                    double rate_hz = kRateHz);

/// An impulse response, and what the hall has added to it.
struct HallResponse {
  HallResponse(const std::string& box, std::vector<std::string> messages, double duration_s,
               double rate_hz = kRateHz);

  Signals whole;
  Signals direct;
  Signals hall;
};

/// Through a Butterworth band-pass of the sixth order.
Signals octave_of(const Signals& channels, double centre_hz, double rate_hz = kRateHz);
double energy_db(const Signals& channels);
/// From Schroeder's curve of all channels, between -5 and -35 dB.
double t30_s(const Signals& channels, double rate_hz = kRateHz);
double correlation(View first, View second);

}  // namespace orz::test
