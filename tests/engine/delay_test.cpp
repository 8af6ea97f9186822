#include <gtest/gtest.h>

#include "dsp/delay_line.hpp"
#include "dsp/units.hpp"
#include "harness/measures.hpp"

namespace orz::test {
namespace {

double slow_wave(double frame) {
  return std::sin(0.2 * frame);
}

Signal slow_wave_samples(std::size_t frames) {
  Signal samples(frames);
  for (std::size_t frame = 0; frame < frames; ++frame) {
    samples[frame] = static_cast<float>(slow_wave(static_cast<double>(frame)));
  }
  return samples;
}

TEST(FractionalDelay, IsFlatAndOnTimeUpToThreeQuartersOfNyquist) {
  for (const float fraction : {0.0F, 0.123F, 0.5F, 0.77F, 1.0F}) {
    const auto taps = FractionalDelay::instance().taps(fraction);
    for (const double share : {0.01, 0.1, 0.2, 0.3, 0.375}) {
      const double delay_frames = FractionalDelay::kLatencyFrames + static_cast<double>(fraction);
      const auto ideal = std::polar(1.0, -2 * kPi * share * delay_frames);
      EXPECT_LT(std::abs(response_at(taps, share, 1) - ideal), 0.0116) << fraction << " " << share;
    }
  }
}

TEST(DelayLine, GlidesThroughManyTurnsOfItsRing) {
  DelayLine line(100);
  Signal samples = slow_wave_samples(1000);
  line.process(samples.data(), samples.size(), 10, 0.09);
  for (std::size_t frame = 30; frame < samples.size(); ++frame) {
    const auto time = static_cast<double>(frame);
    ASSERT_NEAR(samples[frame], slow_wave(time - 10 - 0.09 * time), 0.005) << frame;
  }
}

TEST(DelayLine, ForgetsOnReset) {
  DelayLine line(100);
  Signal samples = noise(500);
  line.process(samples.data(), samples.size(), 50.5, 0);
  line.reset();
  samples.assign(500, 0);
  line.process(samples.data(), samples.size(), 50.5, 0);
  EXPECT_EQ(samples, Signal(500));
}

}  // namespace
}  // namespace orz::test
