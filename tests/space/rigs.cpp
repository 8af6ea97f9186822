#include "rigs.hpp"

#include <iterator>
#include <numeric>
#include <random>
#include <sstream>

#include "harness/places.hpp"

namespace orz::test {
namespace {

std::vector<Spherical> layers(const std::vector<std::pair<int, double>>& counts_and_elevations) {
  std::vector<Spherical> speakers;
  for (const auto& [count, elevation_deg] : counts_and_elevations) {
    for (int index = 0; index < count; ++index) {
      speakers.push_back({360.0 * index / count, elevation_deg});
    }
  }
  return speakers;
}

TestRig within(TestRig rig, double lowest_deg, double highest_deg = 90, double widest_deg = 180) {
  rig.lowest_deg = lowest_deg;
  rig.highest_deg = highest_deg;
  rig.widest_deg = widest_deg;
  return rig;
}

TestRig rig_in_file(const std::string& name) {
  TestRig rig{name, {}};
  rig.flags = " -layout " + data_path("layouts/" + name);
  Player player("retrospat~" + rig.flags);
  const std::vector<double> azimuths_deg = info_numbers(player, "speakers");
  const std::vector<double> elevations_deg = info_numbers(player, "elevations");
  std::istringstream types(replies_named(player.replies(), "types").at(0));
  for (std::string type; types >> type;) {
    const std::size_t outlet = rig.speakers.size();
    rig.speakers.push_back(
        type == "speaker" ? direction_of(azimuths_deg[outlet], elevations_deg[outlet]) : Vec3());
  }
  return rig;
}

}  // namespace

bool TestRig::holds(const Spherical& at, double margin_deg) const {
  return (lowest_deg == -90 || at.elevation_deg >= lowest_deg + margin_deg) &&
         (highest_deg == 90 || at.elevation_deg <= highest_deg - margin_deg) &&
         (widest_deg == 180 || std::abs(at.azimuth_deg) <= widest_deg - margin_deg);
}

Player TestRig::player(const std::string& object) const {
  Player made(object + flags);
  for (const Cue& cue : pd_run(object).cues) {
    made.send(cue.message);
  }
  return made;
}

PdRun TestRig::pd_run(const std::string& object) const {
  PdRun run{object + flags, {}, {{0, "crossover 0"}}, speakers.size()};
  for (const std::string& message : messages) {
    run.cues.push_back({0, message});
  }
  return run;
}

TestRig rig_of(const std::string& name, const std::vector<Spherical>& speakers) {
  TestRig rig{name, {}};
  rig.flags = " -ring " + std::to_string(speakers.size());
  rig.messages = {"speakers", "elevations"};
  for (const Spherical& speaker : speakers) {
    rig.speakers.push_back(unit_vector(speaker));
    rig.messages[0] += Text(" ", speaker.azimuth_deg).view();
    rig.messages[1] += Text(" ", speaker.elevation_deg).view();
  }
  return rig;
}

std::vector<TestRig> symmetric_rigs() {
  std::vector<Spherical> wall;
  for (const double elevation_deg : {-30, 0, 30}) {
    for (const double azimuth_deg : {-60, -30, 0, 30, 60}) {
      wall.push_back({azimuth_deg, elevation_deg});
    }
  }
  const std::vector<Spherical> surround = {{30},     {-30},     {0},       {110},     {-110},
                                           {45, 45}, {-45, 45}, {135, 45}, {-135, 45}};
  return {within(rig_of("dome of 32", layers({{16, 0}, {10, 30}, {6, 60}})), 0),
          within(rig_of("dome of 17", layers({{8, 0}, {8, 45}, {1, 90}})), 0),
          rig_of("cube", layers({{4, 35.26}, {4, -35.26}})), within(rig_of("5.0.4", surround), 0),
          within(rig_of("wall", wall), -29, 30, 60)};
}

TestRig rough_dome(unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution error_deg(-1.5, 1.5);
  std::vector<Spherical> speakers = layers({{24, 0}, {12, 30}, {12, 55}});
  for (Spherical& speaker : speakers) {
    speaker = {speaker.azimuth_deg + error_deg(random), speaker.elevation_deg + error_deg(random)};
  }
  return within(rig_of("rough dome", speakers), 2);
}

TestRig sphere_of_128() {
  std::vector<Spherical> speakers(128);
  for (int index = 0; index < 128; ++index) {
    speakers[index] = {wrapped_deg(137.5 * index), to_degrees(std::asin((index - 63.5) / 64))};
  }
  return rig_of("sphere of 128", speakers);
}

std::vector<TestRig> real_rigs() {
  return {within(rig_in_file("Graz.json"), 2), within(rig_in_file("scrime_dome.xml"), 0),
          within(rig_in_file("spatgris_old_form.xml"), 0),
          within(rig_in_file("Partial_frontal.json"), 0, 45, 60)};
}

std::vector<Spherical> random_directions(std::size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution share(-1.0, 1.0);
  std::vector<Spherical> directions(count);
  for (Spherical& direction : directions) {
    direction = {180 * share(random), to_degrees(std::asin(share(random)))};
  }
  return directions;
}

Vec3 unit_vector(const Spherical& at) {
  return direction_of(at.azimuth_deg, at.elevation_deg);
}

std::string aed_message(const Spherical& at) {
  return Text("aed ", at.azimuth_deg, " ", at.elevation_deg, " ", at.distance_m).str();
}

std::vector<double> settled_gains(Player& player, const std::vector<double>& inputs) {
  Signals steady;
  for (const double input : inputs) {
    steady.emplace_back(192, input);
  }
  std::vector<double> gains;
  for (const Signal& outlet : player.play(steady)) {
    gains.push_back(outlet.back());
  }
  return gains;
}

std::vector<double> gains_at(Player& retrospat, const Spherical& at) {
  for (const std::string& message : {std::string("air 0"), {"smooth 0"}, aed_message(at)}) {
    retrospat.send(message);
  }
  return settled_gains(retrospat);
}

double power_db(const std::vector<double>& gains) {
  return power_to_db(std::inner_product(gains.begin(), gains.end(), gains.begin(), 0.0));
}

Vec3 gain_vector(const TestRig& rig, const std::vector<double>& gains, int exponent) {
  Vec3 sum;
  for (std::size_t outlet = 0; outlet < gains.size(); ++outlet) {
    sum = sum + std::pow(gains[outlet], exponent) * rig.speakers[outlet];
  }
  return sum;
}

std::vector<double> info_numbers(Player& player, const std::string& selector) {
  player.replies().clear();
  player.send("info");
  std::istringstream words(replies_named(player.replies(), selector).at(0));
  return {std::istream_iterator<double>(words), {}};
}

}  // namespace orz::test
