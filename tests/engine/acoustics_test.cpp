#include <gtest/gtest.h>

#include "acoustics/air.hpp"
#include "acoustics/near_field.hpp"
#include "dsp/units.hpp"
#include "harness/figures.hpp"
#include "harness/measures.hpp"

namespace orz::test {
namespace {

TEST(Air, AbsorbsAsTheStandardSays) {
  for (const auto& [frequency_hz, db_per_km] :
       {std::pair(1000, 4.66), {4000, 29.67}, {8000, 105.3}, {16000, 364.5}}) {
    EXPECT_NEAR(1000 * absorption_db_per_m({}, frequency_hz), db_per_km, 0.002 * db_per_km);
  }
}

/// Down to 40 dB of absorption, and up to 16 kHz.
double air_filter_error_db(double rate_hz, const Atmosphere& atmosphere, double path_m) {
  AirFilters filters;
  filters.prepare(rate_hz, atmosphere);
  AirFilter filter(filters.max_taps());
  AirPath(filters).design(filters, path_m, filter);
  double worst_db = 0;
  for (const double frequency_hz : {50, 250, 1000, 2000, 4000, 8000, 16000}) {
    const double expected_db = -path_m * absorption_db_per_m(atmosphere, frequency_hz);
    const double error_db = std::abs(
        gain_to_db(std::abs(response_at(filter.taps, frequency_hz, rate_hz))) - expected_db);
    if (frequency_hz < 0.4 * rate_hz && expected_db > -40 && !(error_db < worst_db)) {
      worst_db = error_db;
    }
  }
  return worst_db;
}

TEST(Air, FiltersFollowTheFormulaAtAnyRateWeatherAndDistance) {
  double worst_db = 0;
  for (const double rate_hz : {22050, 44100, 96000, 192000}) {
    for (const Atmosphere& atmosphere : {Atmosphere(), {0, 20}, {35, 90}, {20, 10, 70}}) {
      for (const double path_m : {0.0, 0.7, 1.0, 10.0, 33.3, 50.0, 200.0, 1000.0}) {
        const double error_db = air_filter_error_db(rate_hz, atmosphere, path_m);
        EXPECT_LT(error_db, 0.045)
            << rate_hz << " Hz, " << atmosphere.humidity_percent << " %, " << path_m << " m";
        worst_db = std::max(worst_db, error_db);
      }
    }
  }
  figure("air against ISO 9613-1, at worst (dB)", worst_db);
}

TEST(NearField, ChangesNothingAtTheMeasuredRadius) {
  const NearField near_field(1.4);
  for (const double cosine : {-1.0, -0.3, 0.0, 0.8, 1.0}) {
    EXPECT_NEAR(near_field.shelves(cosine, 1.4)[0].low, 1, 1e-5);
    EXPECT_NEAR(near_field.shelves(cosine, 1.4)[0].high, 1, 1e-5);
  }
}

TEST(NearField, MatchesTheClosedFormForTheBassOnTheAxisOfAnEar) {
  const double radii = 0.25 / 0.0875;
  const double expected = 2 / (1 - 1 / radii) - radii * std::log(radii / (radii - 1));
  EXPECT_NEAR(gain_to_db(NearField(1000).shelves(1, 0.25)[0].low), gain_to_db(expected), 0.3);
}

}  // namespace
}  // namespace orz::test
