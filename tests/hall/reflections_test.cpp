#include <gtest/gtest.h>

#include "dsp/instruction_sets.hpp"
#include "hall/hall_kernels.hpp"
#include "halls.hpp"
#include "harness/figures.hpp"
#include "support/text.hpp"

namespace orz::test {
namespace {

constexpr std::size_t kLeadFrames = 40;
constexpr std::size_t kWindowFrames = 200;

struct Image {
  Vec3 from_listener_m;
  double later_s = 0;  // Than the direct sound.
};

/// Those that arrive clear of all others. Places are from the hall's corner.
std::vector<Image> lone_images(const Vec3& size_m, const Vec3& source_m, const Vec3& listener_m) {
  std::vector<Image> all;
  for (const Vec3& axis : {kFront, kLeft, kUp}) {
    for (const double wall_m : {0.0, dot(axis, size_m)}) {
      const Vec3 way_m = source_m + 2 * (wall_m - dot(axis, source_m)) * axis - listener_m;
      all.push_back({way_m, (length(way_m) - length(source_m - listener_m)) / kSoundMPerS});
    }
  }
  std::vector<Image> lone;
  std::copy_if(all.begin(), all.end(), std::back_inserter(lone), [&](const Image& image) {
    return image.later_s * kRateHz > kLeadFrames &&
           std::count_if(all.begin(), all.end(), [&](const Image& other) {
             return std::abs(other.later_s - image.later_s) * kRateHz < kWindowFrames;
           }) == 1;
  });
  return lone;
}

Signals window_of(const Signals& channels, std::size_t first) {
  Signals window;
  for (const Signal& channel : channels) {
    window.push_back(part(channel, first, kWindowFrames));
    window.back().resize(1024);
  }
  return window;
}

/// The first frame within 6 dB of the peak.
double arrival_frames(const Signals& channels) {
  std::vector<double> powers(channels[0].size());
  for (const Signal& channel : channels) {
    std::transform(channel.begin(), channel.end(), powers.begin(), powers.begin(),
                   [](double sample, double sum) { return sum + sample * sample; });
  }
  const double peak = *std::max_element(powers.begin(), powers.end());
  return static_cast<double>(
      std::find_if(powers.begin(), powers.end(), [&](double power) { return power > peak / 4; }) -
      powers.begin());
}

struct Errors {
  double time_ms = 0;
  double level_db = 0;
  int count = 0;
};

/// Against a dry source at each image's place. `check_side` checks the rest.
template <class CheckSide>
Errors reflection_errors(const std::string& box, const std::vector<std::string>& setting,
                         const Vec3& walk, const CheckSide& check_side) {
  Errors errors;
  for (TestHall hall : random_halls(10, 6)) {
    hall.low_s = hall.high_s = hall.mid_s;
    const auto [length_m, width_m, height_m] = hall.size_m;
    const Vec3 origin_m{length_m / 2, width_m / 2, 1.6};
    const Vec3 source_m{0.3 * length_m, 0.22 * width_m, 0.2};
    const Vec3 listener_m{walk.x * length_m, walk.y * width_m, 0};
    std::vector<std::string> messages = hall.messages();
    messages.insert(messages.end(), setting.begin(), setting.end());
    messages.insert(messages.end(), {"reverb -100", xyz_message(source_m)});
    if (walk != Vec3{}) {
      messages.push_back(Text("listener ", listener_m.x, " ", listener_m.y, " 0").str());
    }
    const Signals wet = HallResponse(box, messages, 0.6).hall;
    const double surface_m2 = 2 * (length_m * width_m + (length_m + width_m) * height_m);
    const double wall_db =
        power_to_db(std::exp(-0.161 * hall.volume_m3() / (surface_m2 * hall.mid_s)));

    Player dry = player_after(box, setting);
    dry.send("smooth 0");
    const auto dry_at = [&](const Vec3& point_m) {
      dry.send(xyz_message(point_m));
      dry.play({Signal(1024)});
      return dry.play({impulses(1024)});
    };
    const double direct_frames = arrival_frames(dry_at(kFront));
    for (const Image& image :
         lone_images(hall.size_m, source_m + origin_m, listener_m + origin_m)) {
      const double due_frames = direct_frames + image.later_s * kRateHz;
      const std::size_t first = static_cast<std::size_t>(due_frames) - kLeadFrames;
      const Signals reflection = window_of(wet, first);
      const Signals truth = dry_at(image.from_listener_m);
      const double late_frames =
          arrival_frames(reflection) + static_cast<double>(first) - due_frames;
      errors.time_ms = std::max(errors.time_ms, std::abs(late_frames) / kRateHz * 1000);
      for (const double centre_hz : {1000, 4000}) {
        const double louder_db =
            energy_db(octave_of(reflection, centre_hz)) - energy_db(octave_of(truth, centre_hz));
        errors.level_db = std::max(errors.level_db, std::abs(louder_db - wall_db));
      }
      check_side(reflection, truth, normalized(image.from_listener_m));
      ++errors.count;
    }
  }
  return errors;
}

void expect_true_reflections(const std::string& name, const Errors& errors, double most_db = 1.5) {
  EXPECT_GT(errors.count, 15);
  EXPECT_LT(figure("hall, reflections' time, " + name + " (ms)", errors.time_ms), 0.2);
  EXPECT_LT(figure("hall, reflections' level, " + name + " (dB)", errors.level_db), most_db);
}

TEST(Reflections, AreTheImageSourcesForAListenerWhoHasWalkedAndTurned) {
  double itd_error_us = 0;
  const auto check_side = [&](const Signals& reflection, const Signals& truth,
                              const Vec3& /*direction*/) {
    itd_error_us = std::max(itd_error_us, std::abs(itd_us({reflection[0], reflection[1]}, kRateHz) -
                                                   itd_us({truth[0], truth[1]}, kRateHz)));
  };
  expect_true_reflections(
      "headphones",
      reflection_errors(kEarsBox, {"air 0", "nearfield 0", "yaw 25"}, {-0.13, -0.2, 0}, check_side),
      1.6);
  EXPECT_LT(figure("hall, reflections' ITD (µs)", itd_error_us), 25);
}

TEST(Reflections, AreTheImageSourcesOnARing) {
  double error_deg = 0;
  const auto check_side = [&](const Signals& reflection, const Signals& /*truth*/,
                              const Vec3& direction) {
    Vec3 sum;
    for (std::size_t speaker = 0; speaker < reflection.size(); ++speaker) {
      sum = sum + std::pow(10, level_db(reflection[speaker]) / 10) *
                      direction_of(45.0 * static_cast<double>(speaker), 0);
    }
    if (std::abs(direction.z) < 0.9) {
      error_deg = std::max(error_deg,
                           std::abs(wrapped_deg(azimuth_deg_of(sum) - azimuth_deg_of(direction))));
    }
  };
  expect_true_reflections("ring",
                          reflection_errors(kRingBox, {"air 0", "mode vbap"}, {}, check_side));
  EXPECT_LT(figure("hall, reflections' azimuth on a ring (degrees)", error_deg), 5);
}

TEST(Reflections, KeepTheirLevelOnAPairAndUnderADome) {
  const auto any_side = [](const Signals&, const Signals&, const Vec3&) {};
  expect_true_reflections("pair",
                          reflection_errors("retrospat~", {"air 0", "mode vbap"}, {}, any_side));
  expect_true_reflections(
      "dome", reflection_errors("retrospat~ 0 60 120 180 -120 -60 45 135 -135 -45",
                                {"air 0", "elevations 0 0 0 0 0 0 45 45 45 45"}, {}, any_side));
}

TEST(Reflections, FollowTheDirectSoundWithDoppler) {
  const std::vector<std::string> messages = {"hall concert", "reverb -100", "mode vbap",
                                             "xyz 12 0 0"};
  const double without = arrival_frames(HallResponse(kRingBox, messages, 0.3).hall);
  std::vector<std::string> delayed = messages;
  delayed.emplace_back("doppler 1");
  EXPECT_NEAR(arrival_frames(HallResponse(kRingBox, delayed, 0.3).hall) - without,
              12 / kSoundMPerS * kRateHz, 2);
}

TEST(GlidingTap, ReadsASineBetweenItsSamples) {
  const Signal tone = sine(256, 3000, kRateHz);
  const Glide glide{50.3F, -0.4F, 0.001F};
  for_each_instruction_set([&] {
    Signal out(64);
    read_gliding(tone.data(), glide, out.data(), 0, out.size());
    for (std::size_t frame = 0; frame < out.size(); ++frame) {
      const auto at = static_cast<double>(frame);
      const double place = at + glide.first + at * (glide.slope + at * glide.curve);
      ASSERT_NEAR(out[frame], 0.5 * std::sin(2 * kPi * 3000 * place / kRateHz), 1e-4)
          << instruction_set();
    }
  });
}

}  // namespace
}  // namespace orz::test
