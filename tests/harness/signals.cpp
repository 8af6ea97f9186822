#include "harness/signals.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "dsp/spectrum.hpp"
#include "dsp/units.hpp"

namespace orz::test {

Signal noise(std::size_t frames, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> uniform(-0.5F, 0.5F);
  Signal signal(frames);
  std::generate(signal.begin(), signal.end(), [&] { return uniform(random); });
  return signal;
}

Signal sine(std::size_t frames, double frequency_hz, double rate_hz) {
  Signal signal(frames);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    const double time_s = static_cast<double>(frame) / rate_hz;
    signal[frame] = static_cast<float>(0.5 * std::sin(2 * kPi * frequency_hz * time_s));
  }
  return signal;
}

Signal impulses(std::size_t frames, std::size_t period_frames) {
  Signal signal(frames);
  for (std::size_t frame = 0; frame < frames;
       frame += period_frames == 0 ? frames : period_frames) {
    signal[frame] = 1;
  }
  return signal;
}

Signal convolve(View signal, View response) {
  std::vector<double> sums(signal.size() + response.size() - 1);
  for (std::size_t frame = 0; frame < signal.size(); ++frame) {
    const double sample = signal[frame];
    for (std::size_t tap = 0; sample != 0 && tap < response.size(); ++tap) {
      sums[frame + tap] += sample * response[tap];
    }
  }
  return {sums.begin(), sums.end()};
}

Signal part(View signal, std::size_t first, std::size_t count) {
  const View rest = signal.subspan(std::min(first, signal.size()));
  const View kept = rest.first(std::min(count, rest.size()));
  return {kept.begin(), kept.end()};
}

Signal end_to_end(const Signals& channels) {
  Signal all;
  for (const Signal& channel : channels) {
    all.insert(all.end(), channel.begin(), channel.end());
  }
  return all;
}

double level_db(View signal) {
  return power_to_db(energy(signal) / static_cast<double>(signal.size()));
}

double difference_db(View actual, View expected) {
  double error_energy = 0;
  for (std::size_t frame = 0; frame < std::max(actual.size(), expected.size()); ++frame) {
    const double error = static_cast<double>(frame < actual.size() ? actual[frame] : 0) -
                         (frame < expected.size() ? expected[frame] : 0);
    error_energy += error * error;
  }
  // Two silences give NaN, which fails every comparison: they prove nothing.
  return 10 * std::log10(error_energy / energy(expected));
}

bool is_finite(View signal) {
  return std::all_of(signal.begin(), signal.end(),
                     [](float sample) { return std::isfinite(sample); });
}

}  // namespace orz::test
