#pragma once

// Rigs, and what they play. Nothing here uses the product's geometry but Vec3.

#include <string>
#include <vector>

#include "geometry/source_path.hpp"
#include "harness/pd.hpp"
#include "harness/player.hpp"

namespace orz::test {

inline constexpr double kRateHz = 44100;

struct TestRig {
  std::string name;
  /// For each outlet. A zero stands for a subwoofer or a gap.
  std::vector<Vec3> speakers;
  /// Directions between these elevations, and this near to the front, are within it.
  double lowest_deg = -90;
  double highest_deg = 90;
  double widest_deg = 180;
  std::string flags = {};  ///< For the box.
  std::vector<std::string> messages = {};

  bool holds(const Spherical& at, double margin_deg = 0) const;
  /// With the bass left where it is.
  Player player(const std::string& object) const;
  PdRun pd_run(const std::string& object) const;
};

/// Described by `-ring`, `speakers` and `elevations`.
TestRig rig_of(const std::string& name, const std::vector<Spherical>& speakers);

/// Mirror images of themselves, left to right.
std::vector<TestRig> symmetric_rigs();
/// A dome whose speakers stand up to 1.5° off their places.
TestRig rough_dome(unsigned seed);
TestRig sphere_of_128();
/// The halls of the test data that have height.
std::vector<TestRig> real_rigs();

/// Seeded, and even over the sphere.
std::vector<Spherical> random_directions(std::size_t count, unsigned seed = 1);
Vec3 unit_vector(const Spherical& at);
std::string aed_message(const Spherical& at);

/// What each outlet settles to, for these steady inputs.
std::vector<double> settled_gains(Player& player, const std::vector<double>& inputs = {1});
std::vector<double> gains_at(Player& retrospat, const Spherical& at);

double power_db(const std::vector<double>& gains);
/// The speakers' unit vectors, weighted by their gains to this power.
Vec3 gain_vector(const TestRig& rig, const std::vector<double>& gains, int exponent = 1);

/// The numbers of one reply to `info`.
std::vector<double> info_numbers(Player& player, const std::string& selector);

}  // namespace orz::test
