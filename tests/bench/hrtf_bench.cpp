#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

#include <array>
#include <cstdio>

#include "bench/bench.hpp"
#include "geometry/vec3.hpp"
#include "harness/signals.hpp"
#include "harness/target.hpp"
#include "hosts/c/orz.h"
#include "support/error.hpp"

namespace orz::test {
namespace {

constexpr int kHrtfRateHz = 44100;

/// About the same work for any number of sources.
double audio_s_for(int sources) {
  return 1280.0 / sources;
}

Trial in_many_objects(int sources) {
  return in_pd(moving_in_many_boxes("orz_hrtf~ 0 15", sources), sources, audio_s_for(sources));
}

Trial in_one_object(int sources, const std::string& flags = "", double rate_hz = kHrtfRateHz) {
  std::string raised;
  for (int source = 1; source <= sources; ++source) {
    raised += Text("source ", source, " elevation 15, ").view();
  }
  const std::string box = Text("orz_hrtf~ -sources ", sources, " ", flags).str();
  return in_pd(moving_in_one_box(box, sources, "azimuth $1", raised), sources, audio_s_for(sources),
               rate_hz);
}

/// 64 sources that stay where they are, and play what `box` makes.
Trial still(const std::string& box) {
  Patch patch;
  const int object = patch.object("orz_hrtf~ -sources 64");
  const int sound = patch.object(box);
  for (int index = 0; index < 64; ++index) {
    patch.connect(sound, 0, object, index);
  }
  return in_pd(patch, 64, audio_s_for(64));
}

/// The Pd that the trial starts keeps to AVX2.
Trial with_avx2(const Trial& trial) {
  return [trial] {
    Target limited = target();
    limited.pd.insert(limited.pd.begin(), {"env", "ORZ_NO_AVX512=1"});
    const OnTarget on_limited(limited);
    return trial();
  };
}

/// 64 sources that start on a circle, and fly to and fro across it: their directions and their
/// distances change on every block, at about one radius a second.
Trial flying_in_pd(double radius_m) {
  Patch patch;
  const int object = patch.object("orz_hrtf~ -sources 64");
  const int noise = patch.object("noise~");
  const int count = patch.object("f");
  const int next = patch.object("+ 1");
  const int swing = patch.object(Text("expr ", radius_m / 2, " * sin($f1 / 250)").str());
  patch.chain({patch.object("bang~"), count, next, swing});
  patch.connect(next, 0, count, 1);
  for (int index = 0; index < 64; ++index) {
    const Vec3 start_m = radius_m * direction_of(360.0 * index / 64, 15);
    const Text message("source ", index + 1, " xyz ", start_m.x, " $1 ", start_m.z);
    patch.chain(
        {swing, patch.object(Text("+ ", start_m.y).str()), patch.message(message.str()), object});
    patch.connect(noise, 0, object, index);
  }
  return in_pd(patch, 64, audio_s_for(64), 48000);
}

/// 64 sources round the head. Either they circle while they come and go by a fifth, or only the
/// head turns.
Trial through_c(double radius_m, double rate_hz, bool moves_sources) {
  return [=] {
    constexpr std::size_t kBlocks = 6000;
    constexpr std::size_t kSteps = 64 * 43;  // A turn in about four seconds.
    std::vector<Vec3> way_m(kSteps);
    for (std::size_t step = 0; step < kSteps; ++step) {
      const double azimuth_deg = 360.0 * static_cast<double>(step) / kSteps;
      const double swell = moves_sources ? 1 + 0.2 * std::sin(to_radians(3 * azimuth_deg)) : 1;
      way_m[step] = radius_m * swell * direction_of(azimuth_deg, 15);
    }
    const Signal sound = noise(64);
    const std::vector<const float*> inputs(64, sound.data());
    Signals ears(2, sound);
    orz_renderer* renderer = orz_create(rate_hz, 64);
    const double cpu_s = cpu_seconds_of([&] {
      for (std::size_t block = 0; block < kBlocks; ++block) {
        for (std::size_t source = 0; source < 64 && (moves_sources || block == 0); ++source) {
          const auto [x, y, z] = way_m[(block + 43 * source) % kSteps];
          orz_set_source_position(renderer, static_cast<int>(source + 1), x, y, z);
        }
        if (!moves_sources) {
          orz_set_head_angles(renderer, 360.0 * static_cast<double>(block) / kSteps, 0, 0);
        }
        orz_process(renderer, inputs.data(), ears[0].data(), ears[1].data(), 64);
      }
    });
    orz_destroy(renderer);
    return 1e9 * cpu_s / (64.0 * 64 * kBlocks);
  };
}

/// Through its loopback device, in blocks of 64, with every source moved on every block.
double openal_ns_per_sample(int count) {
  ALCdevice* device = alcLoopbackOpenDeviceSOFT(nullptr);
  const std::array<ALCint, 11> settings = {ALC_FORMAT_CHANNELS_SOFT,
                                           ALC_STEREO_SOFT,
                                           ALC_FORMAT_TYPE_SOFT,
                                           ALC_FLOAT_SOFT,
                                           ALC_FREQUENCY,
                                           kHrtfRateHz,
                                           ALC_HRTF_SOFT,
                                           ALC_TRUE,
                                           ALC_MONO_SOURCES,
                                           count,
                                           0};
  ALCcontext* context = alcCreateContext(device, settings.data());
  alcMakeContextCurrent(context);
  ALCint has_hrtf = 0;
  alcGetIntegerv(device, ALC_HRTF_SOFT, 1, &has_hrtf);
  if (has_hrtf == 0) {
    fail("OpenAL Soft would not turn its HRTF on");
  }
  const Signal sound = noise(kHrtfRateHz);
  ALuint buffer = 0;
  alGenBuffers(1, &buffer);
  alBufferData(buffer, AL_FORMAT_MONO_FLOAT32, sound.data(), kHrtfRateHz * sizeof(float),
               kHrtfRateHz);
  std::vector<ALuint> sources(count);
  alGenSources(count, sources.data());
  for (const ALuint source : sources) {
    alSourcei(source, AL_BUFFER, static_cast<ALint>(buffer));
    alSourcei(source, AL_LOOPING, AL_TRUE);
    alSourcePlay(source);
  }
  constexpr int kBlocks = 3000;
  const double cpu_s = cpu_seconds_of([&] {
    std::array<float, 128> ears{};
    for (int block = 0; block < kBlocks; ++block) {
      for (int index = 0; index < count; ++index) {
        const auto angle_rad =
            static_cast<float>(to_radians(0.1306 * block + 360.0 * index / count));
        alSource3f(sources[index], AL_POSITION, std::sin(angle_rad), 0.27F, std::cos(angle_rad));
      }
      alcRenderSamplesSOFT(device, ears.data(), 64);
    }
  });
  alDeleteSources(count, sources.data());
  alDeleteBuffers(1, &buffer);
  alcMakeContextCurrent(nullptr);
  alcDestroyContext(context);
  alcCloseDevice(device);
  return 1e9 * cpu_s / (64.0 * kBlocks * count);
}

using NamedTrials = std::vector<std::pair<std::string, Trial>>;

Rounds rounds_of(const NamedTrials& named) {
  std::vector<Trial> trials(named.size());
  std::transform(named.begin(), named.end(), trials.begin(),
                 [](const auto& entry) { return entry.second; });
  return Rounds(trials);
}

void bench_against_earplug() {
  const NamedTrials trials = {
      {"earplug~, 64 objects", earplug_trial()},
      {"orz_hrtf~ -sources 64", in_one_object(64)},
      {"orz_hrtf~ -sources 64, with AVX2 at the most", with_avx2(in_one_object(64))},
      {"orz_hrtf~, 64 objects", in_many_objects(64)},
      {"orz_hrtf~ -sources 16", in_one_object(16)},
      {"orz_hrtf~, 16 objects", in_many_objects(16)},
      {"orz_hrtf~ -sources 256", in_one_object(256)},
      {"orz_hrtf~, 256 objects", in_many_objects(256)},
      {"orz_hrtf~ -sources 64 -taps 32", in_one_object(64, "-taps 32")},
      {"orz_hrtf~ -sources 64, still", still("noise~")},
      {"orz_hrtf~ -sources 64, silent", still("sig~")},
      {"OpenAL Soft (32 taps), 64 sources", [] { return openal_ns_per_sample(64); }}};
  const Rounds rounds = rounds_of(trials);
  std::printf("%-46s %7s %9s\n", "For each sample of each moving source", "ns", "earplug/x");
  for (std::size_t trial = 0; trial < trials.size(); ++trial) {
    std::printf("%-46s %7.2f %9.1f\n", trials[trial].first.c_str(), rounds.median_of(trial),
                rounds.ratio(0, trial));
  }
}

/// The first two trials are those that the others are set against.
void print_xyz_costs(const char* title, const NamedTrials& trials) {
  const Rounds rounds = rounds_of(trials);
  std::printf("%-46s %7s %9s %9s\n", title, "ns", "x/44.1", "x/48");
  for (std::size_t trial = 0; trial < trials.size(); ++trial) {
    std::printf("%-46s %7.2f %9.2f %9.2f\n", trials[trial].first.c_str(), rounds.median_of(trial),
                rounds.ratio(trial, 0), rounds.ratio(trial, 1));
  }
}

void bench_xyz() {
  NamedTrials pd = {{"By azimuth at 1 m, 44.1 kHz", in_one_object(64)},
                    {"By azimuth at 1 m, 48 kHz", in_one_object(64, "", 48000)}};
  NamedTrials c = {{"By the head's yaw at 1 m, 44.1 kHz", through_c(1, 44100, false)},
                   {"By the head's yaw at 1 m, 48 kHz", through_c(1, 48000, false)}};
  for (const double radius_m : {0.3, 2.0, 10.0, 50.0}) {
    const std::string name = Text("By xyz round ", radius_m, " m, 48 kHz").str();
    pd.emplace_back(name, flying_in_pd(radius_m));
    c.emplace_back(name, through_c(radius_m, 48000, true));
  }
  print_xyz_costs("64 sources in Pd", pd);
  print_xyz_costs("64 sources through the C interface", c);
}

const Benchmark kHrtfBenchmark("hrtf", bench_against_earplug);
const Benchmark kXyzBenchmark("xyz", bench_xyz);

}  // namespace
}  // namespace orz::test
