#include <gtest/gtest.h>

#include <random>

#include "acoustics/cue_model.hpp"
#include "geometry/vec3.hpp"
#include "harness/figures.hpp"
#include "harness/pd.hpp"
#include "listening.hpp"

namespace orz::test {
namespace {

using Gain = std::complex<double>;

Signals responses_at(Player& player, double azimuth_deg, std::size_t frames = 1024) {
  for (const std::string& message :
       {std::string("air 0"), std::string("smooth 0"), Text("azimuth ", azimuth_deg).str()}) {
    player.send(message);
  }
  player.play({Signal(512)});
  return player.play({impulses(frames)});
}

std::vector<double> frequencies_hz(double lowest_hz, double highest_hz, double ratio) {
  std::vector<double> series = {lowest_hz};
  while (series.back() * ratio < highest_hz) {
    series.push_back(series.back() * ratio);
  }
  return series;
}

double power_at(const Signals& responses, double frequency_hz, double rate_hz = 44100) {
  double power = 0;
  for (const Signal& response : responses) {
    power += std::norm(response_at(response, frequency_hz, rate_hz));
  }
  return power;
}

/// The published model, and the published solution by Cramer's rule.
std::array<Gain, 2> model_ears(double azimuth_deg, double frequency_hz) {
  const Cues cues = CueModel::general().at(frequency_hz);
  const double sine = std::sin(to_radians(azimuth_deg));
  const Gain left =
      std::polar(std::pow(10, cues.ild_db * sine / 40), kPi * frequency_hz * cues.itd_s * sine);
  return {left, 1.0 / left};
}

std::array<Gain, 2> published_gains(double first_deg, double second_deg, double source_deg,
                                    double frequency_hz) {
  const auto first = model_ears(first_deg, frequency_hz);
  const auto second = model_ears(second_deg, frequency_hz);
  const auto wanted = model_ears(source_deg, frequency_hz);
  const Gain determinant = first[0] * second[1] - second[0] * first[1];
  return {(wanted[0] * second[1] - second[0] * wanted[1]) / determinant,
          (first[0] * wanted[1] - wanted[0] * first[1]) / determinant};
}

/// The distance from two responses, less their latency, to two gains.
double misfit_db(const Signals& responses, const std::array<Gain, 2>& gains, double frequency_hz,
                 Player& player, double rate_hz) {
  const auto latency = static_cast<double>(player.offline().instance().object().latency_frames());
  const Gain delay = std::polar(1.0, -2 * kPi * frequency_hz * latency / rate_hz);
  return power_to_db(
      (std::norm(response_at(responses[0], frequency_hz, rate_hz) - gains[0] * delay) +
       std::norm(response_at(responses[1], frequency_hz, rate_hz) - gains[1] * delay)) /
      (std::norm(gains[0]) + std::norm(gains[1])));
}

TEST(Panning, SpectralModeIsThePublishedSolutionAtConstantPower) {
  double worst_db = -100;
  for (const double rate_hz : {22050, 44100, 192000}) {
    Player player("retrospat~", rate_hz);
    for (const auto [first, second, source] : std::vector<std::array<double, 3>>{
             {30, -30, 0}, {30, -30, 17}, {10, 65, 31}, {-120, -170, -133}}) {
      player.send(Text("speakers ", first, " ", second).str());
      player.play({Signal(8192)});
      const Signals responses = responses_at(player, source);
      for (const double frequency_hz : frequencies_hz(100, 10000, 1.2)) {
        auto gains = published_gains(first, second, source, frequency_hz);
        const double scale = 1 / std::sqrt(std::norm(gains[0]) + std::norm(gains[1]));
        gains = {scale * gains[0], scale * gains[1]};
        worst_db = std::max(worst_db, misfit_db(responses, gains, frequency_hz, player, rate_hz));
      }
    }
  }
  EXPECT_LT(figure("retrospat~ worst misfit to the published gains, dB", worst_db), -25);
}

TEST(Panning, BinauralModeIsTheModelWhateverTheLayout) {
  Player player("retrospat~ 0 120 240");
  player.send("mode binaural");
  player.send("distances 1 2 3");
  for (const double azimuth_deg : {0, 25, -60, 90, 140}) {
    const Signals responses = responses_at(player, azimuth_deg);
    EXPECT_LT(level_db(responses[2]), -200);
    for (const double frequency_hz : frequencies_hz(100, 18000, 1.3)) {
      EXPECT_LT(
          misfit_db(responses, model_ears(azimuth_deg, frequency_hz), frequency_hz, player, 44100),
          -20)
          << azimuth_deg << " " << frequency_hz;
    }
  }
}

TEST(Panning, LevelsFollowVbapUpTo800Hz) {
  Player spectral("retrospat~");
  Player vbap("retrospat~");
  vbap.send("mode vbap");
  const auto balance_db = [](const Signals& pair, double frequency_hz) {
    return power_to_db(power_at({pair[0]}, frequency_hz) / power_at({pair[1]}, frequency_hz));
  };
  Errors errors;
  for (int azimuth_deg = -29; azimuth_deg < 30; azimuth_deg += 2) {
    const double ratio = std::tan(to_radians(azimuth_deg)) / std::tan(to_radians(30));
    const double tangent_law_db = gain_to_db((1 + ratio) / (1 - ratio));
    EXPECT_NEAR(balance_db(responses_at(vbap, azimuth_deg), 1000), tangent_law_db, 0.01);
    const Signals responses = responses_at(spectral, azimuth_deg, 256);
    for (int frequency_hz = 50; frequency_hz <= 800; frequency_hz += 50) {
      errors.add(balance_db(responses, frequency_hz) - tangent_law_db);
    }
  }
  EXPECT_LT(figure("retrospat~ furthest from VBAP up to 800 Hz, dB", errors.worst), 2.3);
}

TEST(Panning, CuesAtAKemarsEars) {
  const auto ilds_db = [](const EarPair& ears) {
    std::vector<double> levels = band_levels_db(ears[0], 44100, {.per_octave = 3});
    const std::vector<double> right = band_levels_db(ears[1], 44100, {.per_octave = 3});
    std::transform(levels.begin(), levels.end(), right.begin(), levels.begin(), std::minus());
    return levels;
  };
  struct Case {
    const char* mode;
    int first_deg;
    int second_deg;
    double most_us;
    double most_db;
  };
  for (const auto& [mode, first_deg, second_deg, most_us, most_db] :
       {Case{"spectral", -30, 30, 7.5, 1.85},
        {"spectral", 0, 45, 14.5, 2.15},
        {"spectral", 65, 115, 51, 2.85},
        {"vbap", -30, 30, 8.5, 1.45},
        {"vbap", 0, 45, 26, 2.75},
        {"vbap", 65, 115, 50, 2.35}}) {
    Player player(Text("retrospat~ ", first_deg, " ", second_deg).str());
    player.send(Text("mode ", mode).str());
    Errors itd;
    Errors ild;
    for (int azimuth_deg = first_deg + 5; azimuth_deg < second_deg; azimuth_deg += 5) {
      const Signals feeds = responses_at(player, azimuth_deg, 160);
      EarPair ears;
      for (std::size_t ear = 0; ear < 2; ++ear) {
        ears[ear] = convolve(feeds[0], mit_kemar().at(first_deg)[ear]);
        mix_into(ears[ear], convolve(feeds[1], mit_kemar().at(second_deg)[ear]));
      }
      const EarPair& real = mit_kemar().at(azimuth_deg);
      itd.add(itd_us(ears, 44100) - itd_us(real, 44100));
      const std::vector<double> panned_db = ilds_db(ears);
      const std::vector<double> real_db = ilds_db(real);
      for (std::size_t band = 0; band < real_db.size(); ++band) {
        ild.add(panned_db[band] - real_db[band]);
      }
    }
    const std::string name =
        Text("retrospat~ ", mode, " between ", first_deg, " and ", second_deg).str();
    EXPECT_LT(figure(name + ", ITD error, us", itd.mean()), most_us);
    EXPECT_LT(figure(name + ", ILD error, dB", ild.mean()), most_db);
  }
}

TEST(Panning, InPdOnlyThePairSoundsAndPowerIsConstant) {
  constexpr std::size_t kPeriod = 1024;
  constexpr std::size_t kSteps = 72;
  for (const std::string mode : {"spectral", "vbap"}) {
    PdRun run{kOctagon,
              {Signal(kSteps * kPeriod)},
              {{0, "mode " + mode}, {0, "smooth 0"}, {0, "air 0"}},
              8};
    for (std::size_t step = 0; step < kSteps; ++step) {
      run.cues.push_back({step * kPeriod, std::to_string(5 * step), false, 1});
      run.inputs[0][step * kPeriod + 512] = 1;
    }
    const PdResult result = run_in_pd(run);
    EXPECT_EQ(replies_named(result.replies, "latency"), std::vector<std::string>{"64"});
    Errors power_db;
    for (std::size_t step = 0; step < kSteps; ++step) {
      Signals pair;
      for (std::size_t outlet = 0; outlet < 8; ++outlet) {
        const Signal response = part(result.outputs[outlet], step * kPeriod + 512, 256);
        const double apart_deg =
            22.5 + 45 * static_cast<double>(outlet) - 5 * static_cast<double>(step);
        if (std::abs(wrapped_deg(apart_deg)) < 45) {
          pair.push_back(response);
        } else {
          EXPECT_LT(level_db(response), -200);
        }
      }
      for (const double frequency_hz : frequencies_hz(30, 18000, 1.26)) {
        power_db.add(power_to_db(power_at(pair, frequency_hz)));
      }
    }
    EXPECT_LT(figure("retrospat~ " + mode + " power, furthest from unity, dB", power_db.worst),
              mode == "vbap" ? 0.01 : 0.85);
  }
}

TEST(Panning, AnyLayoutKeepsItsPowerAndPlaysASpeakersOwnDirectionThereAlone) {
  std::mt19937 random(5);
  for (const std::size_t speakers : {2, 2, 2, 3, 3, 4, 5, 9, 64}) {
    // From narrow arcs to whole rings, in no order.
    const double spread_deg = std::uniform_real_distribution(20.0, 360.0)(random);
    std::vector<double> azimuths_deg;
    for (std::size_t index = 0; index < speakers; ++index) {
      const double place =
          static_cast<double>(index) + std::uniform_real_distribution(0.0, 0.5)(random);
      azimuths_deg.push_back(
          std::round(8 * spread_deg * (place / static_cast<double>(speakers) - 0.4)) / 8);
    }
    std::shuffle(azimuths_deg.begin(), azimuths_deg.end(), random);
    const std::vector<Atom> atoms(azimuths_deg.begin(), azimuths_deg.end());
    const std::string box = "retrospat~ " + joined(atoms).str();
    Player player(box);
    ASSERT_TRUE(player.errors().empty()) << box;
    EXPECT_NEAR(responses_at(player, azimuths_deg[1], 128)[1][64], 1, 1e-3) << box;
    for (int azimuth_deg = -180; azimuth_deg <= 180; azimuth_deg += 15) {
      Signals responses = responses_at(player, azimuth_deg, 160);
      std::erase_if(responses, [](const Signal& response) { return level_db(response) < -200; });
      EXPECT_LE(responses.size(), 2);
      for (const double frequency_hz : {100, 700, 1500, 6000}) {
        EXPECT_NEAR(power_to_db(power_at(responses, frequency_hz)), 0, 2)
            << box << " " << azimuth_deg;
      }
    }
  }
}

TEST(Panning, TheWidestPairKeepsItsPowerToo) {
  Player player("retrospat~ 85 -85");
  Errors power_db;
  for (int azimuth_deg = 0; azimuth_deg <= 180; azimuth_deg += 10) {
    const Signals responses = responses_at(player, azimuth_deg, 160);
    for (const double frequency_hz : frequencies_hz(30, 16000, 1.1)) {
      power_db.add(power_to_db(power_at(responses, frequency_hz)));
    }
  }
  EXPECT_LT(figure("retrospat~ widest pair's power, furthest from unity, dB", power_db.worst), 2.1);
}

TEST(Panning, UnequalDistancesArriveTogetherAndEquallyLoud) {
  const std::array distances_m = {2.0, 5.43, 3.2};
  Player player("retrospat~ 0 120 240", 48000);
  player.send("distances 2 5.43 3.2");
  player.send("gains 1 1 0.5");
  for (std::size_t outlet = 0; outlet < 3; ++outlet) {
    const Signal response = responses_at(player, 120 * static_cast<double>(outlet))[outlet];
    const auto peak = std::max_element(response.begin(), response.end());
    const double flight_frames = distances_m[outlet] / 343 * 48000;
    EXPECT_NEAR(static_cast<double>(peak - response.begin()) + flight_frames,
                72 + 5.43 / 343 * 48000, 0.6);
    EXPECT_NEAR(*peak / distances_m[outlet], (outlet == 2 ? 0.5 : 1) / 5.43, 1e-4);
  }
}

}  // namespace
}  // namespace orz::test
