#include "hrtf/binaural_kernel.hpp"

#include <gtest/gtest.h>

#include "dsp/control_clock.hpp"
#include "dsp/instruction_sets.hpp"
#include "harness/signals.hpp"
#include "hrtf/table_conversion.hpp"
#include "hrtf/table_loader.hpp"

namespace orz::test {
namespace {

/// Slow at first, then quick enough to cross triangles and delays, then still.
EarPaths paths_at(const SpectralBank& bank, std::size_t tick) {
  const auto step = static_cast<double>(std::min<std::size_t>(tick, 14));
  EarPaths paths;
  bank.design(direction_of(20 + 0.02 * step * step * step, 13 + step / 4), 0.2 + step / 20, {},
              paths);
  return paths;
}

/// Each step of the kernel by its definition, sample by sample.
Signal by_definition(const Table& table, const SpectralBank& bank, const Signal& in,
                     std::size_t ear) {
  const std::size_t tick_frames = ControlClock(table.rate_hz).tick_frames();
  const double warped = std::tan(kPi * NearField::kCornerHz / table.rate_hz);
  std::vector<double> shelved;
  std::vector<double> delayed;
  const auto filtered = [](const std::vector<double>& signal, View taps, std::size_t lag) {
    double sum = 0;
    for (std::size_t tap = 0; tap < taps.size() && tap + lag < signal.size(); ++tap) {
      sum += taps[tap] * signal[signal.size() - 1 - tap - lag];
    }
    return sum;
  };
  const auto after_delay = [&](float frames) {
    return filtered(shelved, FractionalDelay::instance().taps(frames - std::floor(frames)),
                    static_cast<std::size_t>(frames));
  };
  const auto after_mix = [&](const Blend& blend) {
    Signal response(table.taps);
    table.add_mix(blend.corners, blend.weights, ear, response);
    return filtered(delayed, response, 0);
  };
  Signal out;
  double bass = 0;
  for (std::size_t frame = 0; frame < in.size(); ++frame) {
    const EarPaths from = paths_at(bank, frame / tick_frames);
    const EarPaths to = paths_at(bank, frame / tick_frames + 1);
    const double share =
        static_cast<double>(frame % tick_frames + 1) / static_cast<double>(tick_frames);
    const auto faded = [](double start, double end, double part) {
      return std::lerp(start, end, part);
    };
    bass = in[frame] + bass * (1 - warped) / (1 + warped);
    shelved.push_back(in[frame] *
                          faded(from.ears[ear].direct_gain, to.ears[ear].direct_gain, share) +
                      bass * faded(from.ears[ear].bass_gain, to.ears[ear].bass_gain, share));
    const float start = from.ears[ear].delay.frames;
    const float end = to.ears[ear].delay.frames;
    if (std::abs(end - start) < 0.4F) {
      delayed.push_back(faded(after_delay(start), after_delay(end), share));
    } else {
      delayed.push_back(faded(after_delay((start + end) / 2),
                              after_delay(share <= 0.5 ? start : end), std::abs(2 * share - 1)));
    }
    out.push_back(static_cast<float>(faded(after_mix(from.blend), after_mix(to.blend), share)));
  }
  return out;
}

Signals by_kernel(const SpectralBank& bank, const Signal& in, std::size_t block_frames) {
  AlignedVector<float> samples(kEars * BinauralVoice::Layout(bank).size);
  BinauralVoice voice{.paths = {}, .samples = samples.data()};
  const std::size_t partition = bank.fft().frames();
  Signals ears(kEars, Signal(in.size()));
  ControlClock clock(bank.rate_hz());
  std::size_t done = 0;
  const auto play = [&](const Slice& slice) {
    const std::size_t tick = done / clock.tick_frames();
    voice.paths.update(tick + 2, tick < 14, [&](EarPaths& paths, Moment moment) {
      paths = paths_at(bank, moment == Moment::kTickStart ? tick : tick + 1);
    });
    const std::size_t first_frame = done % partition;
    voice.input = &in[done - first_frame];
    play_voices({bank, done / partition % bank.partitions(),
                 slice.fade.after(-static_cast<float>(first_frame)), first_frame, slice.frames},
                std::array{&voice}, std::array{&ears[0][done], &ears[1][done]});
    done += slice.frames;
  };
  while (done < in.size()) {
    clock.for_each_slice(std::min(block_frames, in.size() - done), play, partition);
  }
  return ears;
}

TEST(BinauralKernel, EqualsItsDefinitionOnEveryInstructionSet) {
  for (const double rate_hz : {22050, 44100, 48000, 96000}) {
    const Table table = with_rate(default_table(), rate_hz);
    const Signal in = noise(18 * ControlClock(rate_hz).tick_frames());
    const SpectralBank first_bank(table);
    const Signal expected = end_to_end(
        {by_definition(table, first_bank, in, 0), by_definition(table, first_bank, in, 1)});
    for_each_instruction_set([&] {
      const SpectralBank bank(table);
      for (const std::size_t block_frames : {23, 64}) {
        EXPECT_LT(difference_db(end_to_end(by_kernel(bank, in, block_frames)), expected), -115)
            << instruction_set() << " at " << rate_hz << " Hz, blocks of " << block_frames;
      }
    });
  }
}

}  // namespace
}  // namespace orz::test
