#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

#include <array>
#include <cstdio>

#include "bench/bench.hpp"
#include "dsp/instruction_sets.hpp"
#include "dsp/units.hpp"
#include "harness/player.hpp"
#include "harness/signals.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

constexpr int kHrtfRateHz = 44100;

/// About the same work for any number of sources.
double audio_s_for(int sources) {
  return 1280.0 / sources;
}

double pd_ns_per_sample(const Patch& patch, int sources) {
  const double audio_s = audio_s_for(sources);
  return 1e9 * pd_cpu_seconds(patch, audio_s) / (sources * audio_s * kHrtfRateHz);
}

Patch separate_objects(int sources) {
  Patch patch;
  add_moving_sources(
      patch, sources, [](int /*index*/) { return "$1"; },
      [&](int /*index*/, int noise, int message) {
        const int object = patch.object("orz_hrtf~ 0 15");
        patch.chain({noise, object});
        patch.connect(message, 0, object, 1);
      });
  return patch;
}

enum class Sources { kMoving, kStill, kSilent };

Patch one_object(int sources, const std::string& flags = "", Sources kind = Sources::kMoving) {
  Patch patch;
  const int object = patch.object(Text("orz_hrtf~ -sources ", sources, " ", flags).str());
  const int loadbang = patch.object("loadbang");
  if (kind != Sources::kMoving) {
    const int noise = patch.object(kind == Sources::kStill ? "noise~" : "sig~");
    for (int index = 0; index < sources; ++index) {
      patch.connect(noise, 0, object, index);
    }
    return patch;
  }
  add_moving_sources(
      patch, sources, [](int index) { return Text("source ", index + 1, " azimuth $1").str(); },
      [&](int index, int noise, int message) {
        patch.connect(noise, 0, object, index);
        patch.chain({message, object});
        patch.chain(
            {loadbang, patch.message(Text("source ", index + 1, " elevation 15").str()), object});
      });
  return patch;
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

void print_cost(const std::string& what, double cost_ns) {
  std::printf("%-46s %7.2f %9.1f\n", what.c_str(), cost_ns, earplug_ns_per_sample() / cost_ns);
  std::fflush(stdout);
}

void run_hrtf_benchmark() {
  std::printf("%-46s %7s %9s\n", "CPU time for each sample of each source", "ns", "earplug/x");
  print_cost("earplug~, 64 moving objects", earplug_ns_per_sample());
  for (const int sources : {16, 64, 256}) {
    print_cost(Text("orz_hrtf~, ", sources, " moving objects").str(),
               pd_ns_per_sample(separate_objects(sources), sources));
    print_cost(Text("orz_hrtf~ -sources ", sources, ", moving").str(),
               pd_ns_per_sample(one_object(sources), sources));
  }
  print_cost("orz_hrtf~ -sources 64, still",
             pd_ns_per_sample(one_object(64, "", Sources::kStill), 64));
  print_cost("orz_hrtf~ -sources 64, silent",
             pd_ns_per_sample(one_object(64, "", Sources::kSilent), 64));
  print_cost("orz_hrtf~ -sources 64 -taps 32, moving",
             pd_ns_per_sample(one_object(64, "-taps 32"), 64));
  print_cost("OpenAL Soft (32 taps), 64 moving", openal_ns_per_sample(64));

  constexpr std::size_t kBlocks = 3000;
  constexpr std::size_t kBlockFrames = 64;
  const Signal sound = noise(kBlockFrames);
  const std::vector<const float*> inputs(64, sound.data());
  Signals ears(2, Signal(kBlockFrames));
  const std::array<float*, 2> outputs = {ears[0].data(), ears[1].data()};
  for_each_instruction_set([&] {
    Player player("orz_hrtf~ -sources 64");
    for (int source = 1; source <= 64; ++source) {
      player.send(Text("source ", source, " aed ", 5.6 * source, " 15 1").str());
      player.send(Text("source ", source, " circle 0.25").str());
    }
    const double cpu_s = cpu_seconds_of([&] {
      for (std::size_t block = 0; block < kBlocks; ++block) {
        player.offline().process({inputs, outputs, kBlockFrames});
      }
    });
    print_cost(Text("64 circling, without Pd, on ", instruction_set()).str(),
               1e9 * cpu_s / (64.0 * kBlocks * kBlockFrames));
  });
}

const Benchmark kHrtfBenchmark("hrtf", run_hrtf_benchmark);

}  // namespace
}  // namespace orz::test
