#include <gtest/gtest.h>

#include "dsp/instruction_sets.hpp"
#include "dsp/resample.hpp"
#include "dsp/spectral_products.hpp"
#include "harness/measures.hpp"

namespace orz::test {
namespace {

void expect_same_filter(View response, double from_hz, double to_hz, double highest_hz,
                        double tolerance) {
  const Signal resampled = resample_response(response, from_hz, to_hz);
  EXPECT_EQ(resampled.size(), resampled_response_frames(response.size(), from_hz, to_hz));
  for (const double share : {0.0, 0.01, 0.3, 1.0}) {
    const double frequency_hz = share * highest_hz;
    EXPECT_LT(std::abs(response_at(resampled, frequency_hz, to_hz) -
                       response_at(response, frequency_hz, from_hz)),
              tolerance)
        << from_hz << " to " << to_hz << " at " << frequency_hz;
  }
}

TEST(ResampleResponse, KeepsGainAndDelay) {
  Signal late(400);
  late[250] = 1;
  late.back() = -0.5;
  for (const auto& [from_hz, to_hz] :
       {std::pair{48000.0, 44100.0}, {44100.0, 192000.0}, {48000.0, 22050.0}, {44100.0, 47999.0}}) {
    const double highest_hz = 0.45 * std::min(from_hz, to_hz);
    expect_same_filter(late, from_hz, to_hz, highest_hz, 0.003);
    expect_same_filter(Signal{1}, from_hz, to_hz, highest_hz, 0.003);
    expect_same_filter(Signal{0, 0, 0, 1}, from_hz, to_hz, 2000, 0.1);
  }
}

TEST(SpectralProducts, EqualTheDefinitionOnEveryInstructionSet) {
  using Bin = std::complex<float>;
  constexpr std::size_t kBins = 45;
  const Signal values = noise(2 * kBins * 14);
  const auto* spectra = reinterpret_cast<const Bin*>(values.data());
  std::vector<SpectrumPair> pairs;
  for (std::size_t pair = 0; pair < 7; ++pair) {
    pairs.push_back({spectra + 2 * pair * kBins, spectra + (2 * pair + 1) * kBins});
  }
  for_each_instruction_set([&] {
    std::vector<Bin> sum(kBins, 1);
    add_spectral_products(pairs, 0.5, sum.data(), 3, kBins - 1);
    for (std::size_t bin = 0; bin < kBins; ++bin) {
      Bin expected = 1;
      for (const SpectrumPair& pair : pairs) {
        expected += bin >= 3 && bin < kBins - 1 ? 0.5F * pair.signal[bin] * pair.filter[bin] : 0;
      }
      EXPECT_LT(std::abs(sum[bin] - expected), 1e-5) << instruction_set() << ", bin " << bin;
    }
  });
}

}  // namespace
}  // namespace orz::test
