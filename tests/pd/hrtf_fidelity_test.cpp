#include <gtest/gtest.h>

#include "harness/figures.hpp"
#include "harness/places.hpp"
#include "pd/binaural.hpp"

namespace orz::test {
namespace {

TEST(HrtfFidelity, FindsDirectionsLeftOutOfTheFile) {
#ifndef ORZ_HAS_NETCDF
  GTEST_SKIP() << "no netCDF to write a SOFA file with";
#else
  const MeasuredHead kemar = read_head(kDebianKemar);
  const auto is_left_out = [&](std::size_t index) {
    return index % 7 == 0 && kemar.positions[index].elevation_deg > -40;
  };
  const Scratch scratch;
  write_sofa(scratch.path("rest.sofa"),
             kemar.only([&](std::size_t index) { return !is_left_out(index); }));
  const MeasuredHead missing = kemar.only(is_left_out);
  const Responses played = responses_in_pd("orz_hrtf~ -hrtf " + scratch.path("rest.sofa"),
                                           directions_of(missing), kemar.rate_hz);
  EXPECT_LT(figure("left out, spectrum (dB)", spectral_error_db(played, missing)), 0.52);
  EXPECT_LT(figure("left out, ITD (us)", itd_error_us(played, missing)), 2.2);
#endif
}

TEST(HrtfFidelity, IsTheSameAtAnyRate) {
  std::vector<Spherical> positions(12);
  for (int step = 0; step < std::ssize(positions); ++step) {
    positions[step] = {31.0 * step, 13.0 * step - 70, step % 2 == 0 ? 1 : 0.3};
  }
  const Responses expected = responses_in_pd("orz_hrtf~", positions, 44100, "nearfield 1");
  for (const double rate_hz : {22050, 48000, 96000, 192000}) {
    const Responses played = responses_in_pd("orz_hrtf~", positions, rate_hz, "nearfield 1");
    const Bands bands{.highest_hz = std::min(14400.0, rate_hz / 3)};
    EXPECT_LT(figure(Text(rate_hz, " Hz against 44100 (dB)").str(),
                     spectral_error_db(played, expected, bands)),
              0.02);
    EXPECT_LT(itd_error_us(played, expected), 3);
    // The spectral error leaves an overall gain out.
    EXPECT_NEAR(band_levels_db(played.directions[0][0], rate_hz)[14],
                band_levels_db(expected.directions[0][0], 44100)[14], 0.1);
  }
}

double ild_error_db(const Responses& actual, const Responses& expected) {
  const Bands bands{.highest_hz = 4000};
  double sum_db = 0;
  double count = 0;
  for (std::size_t index = 0; index < expected.directions.size(); ++index) {
    const auto levels_db = [&](const Responses& set, std::size_t ear) {
      return band_levels_db(set.directions[index][ear], set.rate_hz, bands);
    };
    const std::array all = {levels_db(actual, 0), levels_db(actual, 1), levels_db(expected, 0),
                            levels_db(expected, 1)};
    for (std::size_t band = 0; band < all[0].size(); ++band, ++count) {
      sum_db += std::abs((all[0][band] - all[1][band]) - (all[2][band] - all[3][band]));
    }
  }
  return sum_db / count;
}

TEST(HrtfFidelity, NearFieldMendsMostOfTheIldErrorAt25Cm) {
  SKIP_WITHOUT_DATA();
  const MeasuredHead near =
      read_head(data_path("sofa/HRIR_CIRC360_NF025.sofa")).only([](std::size_t index) {
        return index % 5 == 0;
      });
  const std::string box = "orz_hrtf~ -hrtf " + data_path("sofa/HRIR_CIRC360.sofa");
  const auto error_db = [&](const std::string& setting) {
    return figure("ILD error at 0.25 m, " + setting + " (dB)",
                  ild_error_db(responses_in_pd(box, near.positions, near.rate_hz, setting), near));
  };
  EXPECT_LT(error_db("nearfield 1"), 1.45);
  EXPECT_NEAR(error_db("nearfield 0"), 6.1, 0.1);
}

class HrtfSets : public testing::TestWithParam<const char*> {
 protected:
  static std::string path() { return data_path("sofa/" + std::string(GetParam()) + ".sofa"); }
};

TEST_P(HrtfSets, PlaysAsMeasured) {
  SKIP_WITHOUT_DATA();
  const MeasuredHead all = read_head(path());
  // Of a direction that was measured twice, the first measurement plays.
  const MeasuredHead some = all.only([&](std::size_t index) {
    const auto [azimuth_deg, elevation_deg, distance_m] = all.positions[index];
    return index % (1 + all.positions.size() / 40) == 0 && std::abs(elevation_deg) != 90;
  });
  const double rate_hz = std::max(all.rate_hz, 44100.0);
  const Responses played =
      responses_in_pd("orz_hrtf~ -hrtf " + path(), directions_of(some), rate_hz);
  const Bands bands{.highest_hz = std::min(14400.0, 0.4 * all.rate_hz)};
  EXPECT_LT(figure(GetParam() + std::string(" (dB)"), spectral_error_db(played, some, bands)),
            0.14);
  EXPECT_LT(figure(GetParam() + std::string(" (us)"), itd_error_us(played, some)), 0.7);
}

TEST_P(HrtfSets, IsContinuousOverTheWholeSphere) {
  SKIP_WITHOUT_DATA();
  constexpr std::size_t kFrames = 4 * 44100;
  PdRun run{"orz_hrtf~ -hrtf " + path(), {sine(kFrames, 1000, 44100)}, {{0, "circle 1.3"}}};
  for (std::size_t frame = 0; frame < kFrames; frame += 256) {
    run.cues.push_back(
        {frame, Text("elevation ", 200.0 * static_cast<double>(frame) / kFrames - 100).str()});
  }
  const Signals ears = run_in_pd(run).outputs;
  EXPECT_LT(splatter_db(ears, 1000, 44100), -55);
  const double mean_db = level_db(ears[0]);
  for (std::size_t frame = 4410; frame < kFrames; frame += 441) {
    ASSERT_GT(std::max(level_db(part(ears[0], frame, 441)), level_db(part(ears[1], frame, 441))),
              mean_db - 15)
        << frame;
  }
}

INSTANTIATE_TEST_SUITE_P(
    Published, HrtfSets,
    testing::Values("3DTI_HRTF_IRC1008_256s_48000Hz", "CIPIC_subject_003_hrir_final",
                    "D1_96K_24bit_512tap_FIR_SOFA_normalised", "HRIR_6_points", "HRIR_CIRC360",
                    "HRIR_CIRC360_NF025", "HRIR_CIRC360_NF075", "HRIR_FourPointHorPlane_r100cm",
                    "HRIR_L2702", "KEMAR_HRTFs_lfcorr", "MIT_KEMAR_normal_pinna.old",
                    "P0001_Windowed_48kHz", "SADIE_003_DFC_256_order_fir_48000",
                    "UniS_Anechoic_BRIR_48k", "dtf_nh2", "head_related_impulse_responses",
                    "sparseHRIRdataset_L38"));

}  // namespace
}  // namespace orz::test
