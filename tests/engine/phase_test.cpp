#include "dsp/phase.hpp"

#include <gtest/gtest.h>

#include <random>

namespace orz::test {
namespace {

TEST(Phase, IsThatOfTheStandardLibrary) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> part(-1, 1);
  for (int trial = 0; trial < 20000; ++trial) {
    const std::complex<double> value =
        std::pow(10.0, 60 * part(random)) * std::complex(part(random), part(random));
    ASSERT_NEAR(phase_rad(value), std::arg(value), 2e-8) << value;
  }
  for (const std::complex<double> value : {std::complex(0.0, 0.0), {-1, 0}, {0, -1}, {1, 1}}) {
    EXPECT_NEAR(phase_rad(value), std::arg(value), 2e-8) << value;
  }
}

TEST(Phasor, IsTheLibrarysCosineAndSine) {
  for (int step = -1800; step <= 1800; ++step) {
    const double angle_deg = step / 10.0;
    const auto [cosine, sine] = phasor_of(angle_deg);
    ASSERT_LT(std::abs(std::complex(cosine, sine) - std::polar(1.0, to_radians(angle_deg))), 2e-10)
        << angle_deg;
  }
}

}  // namespace
}  // namespace orz::test
