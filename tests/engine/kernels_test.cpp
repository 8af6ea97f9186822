#include <gtest/gtest.h>

#include <random>
#include <set>

#include "dsp/instruction_sets.hpp"
#include "dsp/kernels.hpp"
#include "harness/player.hpp"
#include "harness/signals.hpp"

namespace orz::test {
namespace {

constexpr double kRoundingDb = -120;

/// With seeded lengths on both sides of every vector width.
void for_each_set_and_size(const std::function<void(std::size_t frames, std::size_t taps)>& check) {
  for_each_instruction_set([&] {
    SCOPED_TRACE(instruction_set());
    std::mt19937 random(1);
    for (int trial = 0; trial < 60; ++trial) {
      const std::size_t frames = 8 + random() % 150;
      check(frames, 1 + random() % 150);
    }
  });
}

/// The part of a convolution that every tap reaches.
Signal filtered(View in, const Signal& taps_last_first, std::size_t frames) {
  const Signal taps(taps_last_first.rbegin(), taps_last_first.rend());
  return part(convolve(in, taps), taps.size() - 1, frames);
}

TEST(Kernels, RunOnAVectorSetAndOnTheScalarOne) {
  const std::string chosen = instruction_set();
  std::vector<std::string> sets;
  for_each_instruction_set([&] { sets.emplace_back(instruction_set()); });
  ASSERT_GE(std::set(sets.begin(), sets.end()).size(), 2U);
  EXPECT_EQ(sets.front(), chosen);
  EXPECT_TRUE(sets.back() == "SCALAR" || sets.back() == "EMU128") << sets.back();
  EXPECT_EQ(instruction_set(), chosen);
}

TEST(Kernels, AFadingMatrixEqualsItsDefinition) {
  for_each_set_and_size([](std::size_t frames, std::size_t count) {
    const Signal in = noise(frames + count, 2);
    const Signal from = noise(count + 1, 3);
    const Signal to = noise(count + 1, 4);
    std::vector<MatrixInput> inputs(count);
    Signals expected(2, Signal(frames, 1));
    for (std::size_t input = 0; input < count; ++input) {
      inputs[input] = {&in[input], &from[input], &to[input]};
      for (std::size_t index = 0; index < 2 * frames; ++index) {
        const std::size_t frame = index / 2;
        const float share = 0.1F + 0.005F * static_cast<float>(frame);
        expected[index % 2][frame] +=
            in[input + frame] * std::lerp(from[input + index % 2], to[input + index % 2], share);
      }
    }
    Signals out(2, Signal(frames, 1));
    add_fading_matrix(inputs, {0.1F, 0.005F}, std::array{out[0].data(), out[1].data()}, frames);
    EXPECT_LT(difference_db(end_to_end(out), end_to_end(expected)), kRoundingDb);
  });
}

TEST(Kernels, FirEqualsDirectConvolution) {
  for_each_set_and_size([](std::size_t frames, std::size_t count) {
    const Signal in = noise(frames + count - 1, 2);
    const Signal from = noise(count, 3);
    const Signal to = noise(count, 4);
    const Signal old_out = filtered(in, from, frames);
    const Signal new_out = filtered(in, to, frames);
    Signal steady(frames);
    add_fir(in.data(), from, steady.data(), frames);
    EXPECT_LT(difference_db(steady, old_out), kRoundingDb);

    copy_fir(in.data(), to, steady.data(), frames);
    EXPECT_LT(difference_db(steady, new_out), kRoundingDb);

    Signal fading(frames, 1);
    Signal expected(frames);
    add_fading_fir(in.data(), from, to, {0.1F, 0.005F}, fading.data(), frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
      const float share = 0.1F + 0.005F * static_cast<float>(frame);
      expected[frame] = 1 + std::lerp(old_out[frame], new_out[frame], share);
    }
    EXPECT_LT(difference_db(fading, expected), kRoundingDb);
    copy_fading_fir(in.data(), from, to, {1, 0}, fading.data(), frames);
    EXPECT_LT(difference_db(fading, new_out), kRoundingDb);
  });
}

TEST(Kernels, GainsAndMixesFollowTheirFormulas) {
  for_each_set_and_size([](std::size_t frames, std::size_t /*taps*/) {
    const Signals in = {noise(frames, 5), noise(frames, 6)};
    Signal scaled(frames);
    Signal mixed(frames);
    copy_scaled(in[0].data(), {1, -0.01F}, scaled.data(), frames);
    add_scaled(in[1].data(), {0, 0.02F}, scaled.data(), frames);
    const std::array rows = {in[0].data(), in[1].data()};
    mix_rows(rows.data(), Signal{2, -3}, mixed.data(), frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
      const auto time = static_cast<double>(frame);
      ASSERT_NEAR(scaled[frame], in[0][frame] * (1 - 0.01 * time) + in[1][frame] * 0.02 * time,
                  1e-6);
      ASSERT_NEAR(mixed[frame], 2 * in[0][frame] - 3 * in[1][frame], 1e-6);
    }
  });
}

TEST(Kernels, FindABadSampleAnywhere) {
  for_each_set_and_size([](std::size_t frames, std::size_t position) {
    Signal in = noise(frames);
    EXPECT_TRUE(all_within(in.data(), 0.5F, frames));
    for (const float bad : {NAN, -INFINITY, 0.6F}) {
      in[position % frames] = bad;
      EXPECT_FALSE(all_within(in.data(), 0.5F, frames));
    }
  });
}

TEST(Kernels, EverySetRendersWhatTheScalarOneDoes) {
  Signals left_ears;
  for_each_instruction_set([&] {
    Player player("orz_hrtf~ -sources 3", 48000, 100);
    for (const char* message : {"circle 3", "source 2 line 100 50 40 80", "source 3 aed 9 9 0.2"}) {
      player.send(message);
    }
    left_ears.push_back(player.play({noise(5000, 1), noise(5000, 2), noise(5000, 3)})[0]);
  });
  for (const Signal& ear : left_ears) {
    EXPECT_LT(difference_db(ear, left_ears.back()), -110);
  }
}

}  // namespace
}  // namespace orz::test
