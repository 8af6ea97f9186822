#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

#include "harness/figures.hpp"
#include "harness/measures.hpp"
#include "harness/player.hpp"
#include "room/position_mesh.hpp"
#include "rooms.hpp"

namespace orz::test {
namespace {

Vec3 point_of(const PositionMesh& mesh, const CornerWeights& place) {
  Vec3 sum;
  for (std::size_t corner = 0; corner < place.cell.size; ++corner) {
    EXPECT_GT(place.weights[corner], 0);
    sum = sum + place.weights[corner] * mesh.positions()[place.cell.corners[corner]];
  }
  return sum;
}

class RandomPoints {
 public:
  /// In the cube from -1 to 1.
  Vec3 next() { return {share_(random_), share_(random_), share_(random_)}; }

 private:
  std::mt19937 random_{5};
  std::uniform_real_distribution<double> share_{-1, 1};
};

/// 10 cm apart.
std::vector<Vec3> grid_of(int along_x, int along_y, int along_z) {
  std::vector<Vec3> positions;
  for (int x = 0; x < along_x; ++x) {
    for (int y = 0; y < along_y; ++y) {
      for (int z = 0; z < along_z; ++z) {
        positions.push_back({0.1 * x, 0.1 * y, 0.1 * z});
      }
    }
  }
  return positions;
}

Vec3 tilted(const Vec3& point) {
  const Vec3 first = direction_of(33, 20);
  const Vec3 second = direction_of(123, 0);
  return Vec3{5, -3, 1} + point.x * first + point.y * second + point.z * cross(first, second);
}

TEST(PositionMesh, FindsTheNearestPointOfLinesPlanesAndVolumes) {
  RandomPoints random;
  for (const auto& [x, y, z, dimensions] :
       {std::tuple{1, 1, 1, 0U}, {2, 1, 1, 1U}, {1, 9, 1, 1U}, {8, 10, 1, 2U}, {4, 3, 5, 3U}}) {
    const PositionMesh mesh(grid_of(x, y, z));
    EXPECT_EQ(mesh.dimensions(), dimensions);
    for (int trial = 0; trial < 300; ++trial) {
      const Vec3 point = Vec3{0.2, 0.2, 0.2} + (trial % 2 == 0 ? 0.2 : 2) * random.next();
      const Vec3 expected{std::clamp(point.x, 0.0, 0.1 * (x - 1)),
                          std::clamp(point.y, 0.0, 0.1 * (y - 1)),
                          std::clamp(point.z, 0.0, 0.1 * (z - 1))};
      ASSERT_LT(length(point_of(mesh, mesh.enclosing(point)) - expected), 2e-4);
    }
  }
}

TEST(PositionMesh, MixesOnlyNeighboursInAGridThatIsTiltedAndMeasuredByHand) {
  RandomPoints random;
  for (const auto& [x, y, z] : {std::tuple{9, 1, 1}, {8, 10, 1}, {5, 6, 4}}) {
    std::vector<Vec3> positions = grid_of(x, y, z);
    for (Vec3& position : positions) {
      position = tilted(position) + 0.002 * random.next();
    }
    const PositionMesh mesh(positions);
    for (int trial = 0; trial < 500; ++trial) {
      const CornerWeights place = mesh.enclosing(tilted(Vec3{0.3, 0.3, 0.1} + 0.6 * random.next()));
      for (std::size_t corner = 0; corner < place.cell.size; ++corner) {
        ASSERT_LT(length(positions[place.cell.corners[corner]] - point_of(mesh, place)), 0.19);
      }
    }
  }
}

TEST(PositionMesh, GivesEachScatteredPositionAloneAndFillsTheSpaceBetween) {
  RandomPoints random;
  std::vector<Vec3> positions(40);
  std::generate(positions.begin(), positions.end(), [&] { return random.next(); });
  const PositionMesh mesh(positions);
  for (std::uint32_t index = 0; index < positions.size(); ++index) {
    const Vec3 rounded = positions[index] + 1e-7 * random.next();
    EXPECT_EQ(mesh.enclosing(rounded), (CornerWeights{{{index}, 1}, {1}}));
    EXPECT_EQ(mesh.nearest(rounded), mesh.enclosing(rounded));
    const Vec3 inside = 0.3 * positions[index];
    EXPECT_LT(length(point_of(mesh, mesh.enclosing(inside)) - inside), 0.002);
  }
  EXPECT_TRUE(std::isfinite(length(point_of(mesh, mesh.enclosing({3e38, -3e38, 0})))));
}

/// Moves, waits for that, and returns the first frames of the response there.
Signals response_there(Player& player, const Vec3& position, std::size_t frames,
                       std::size_t wait_frames) {
  player.send(xyz(position));
  player.play({Signal(wait_frames)});
  return player.play({impulses(frames)});
}

Signal click_at(std::size_t frame, float gain = 1) {
  Signal click(1000);
  click[frame] = gain;
  return click;
}

TEST(RoomInterpolation, MovesEachEarsDirectSoundInPlaceOfCombing) {
  const Scratch scratch;
  Player player("vmic~ -outputs 2 -room " +
                write_room(scratch, {{0, 0, 0}, {1, 0, 0}},
                           {{click_at(100), click_at(130, 0.1F)},
                            {click_at(501, 0.5F), click_at(471, 0.1F)}}));
  const Signals ears = response_there(player, {0.25, 0, 0}, 1000, 0);
  for (const double frequency_hz : {55, 440, 3000, 12000}) {
    const auto delayed = [&](double gain, double frames) {
      return std::polar(gain, -2 * kPi * frequency_hz * frames / 44100);
    };
    EXPECT_LT(std::abs(response_at(ears[0], frequency_hz, 44100) - delayed(0.875, 200.25)), 0.01);
    EXPECT_LT(std::abs(response_at(ears[1], frequency_hz, 44100) - delayed(0.1, 215.25)), 0.001);
  }
}

TEST(RoomInterpolation, MovesAmbisonicChannelsAsOne) {
  const Scratch scratch;
  // At the first position the source is in the null of Y, which hears only a reflection.
  Player player("vmic~ -outputs 4 -room " +
                write_room(scratch, {{0, 0, 0}, {1, 0, 0}},
                           {{click_at(100), click_at(900, 0.1F), Signal(1000), click_at(100)},
                            {click_at(200), click_at(200), Signal(1000), Signal(1000)}}));
  const Signals channels = response_there(player, {0.5, 0, 0}, 1000, 0);
  EXPECT_NEAR(channels[0][150], 1, 1e-4);
  EXPECT_NEAR(channels[1][150], 0.5, 1e-4);
  EXPECT_NEAR(channels[1][900], 0.05, 1e-4);
  EXPECT_NEAR(channels[3][150], 0.5, 1e-4);
}

TEST(RoomInterpolation, GivesTheMeasuredResponseAtEachScatteredMicrophone) {
  SKIP_WITHOUT_DATA();
  const Sound measured = SoundReader(data_path("rir/dechorate/rirs_12ch.wav")).read_all();
  std::ifstream list(data_path("rir/dechorate/positions.txt"));
  list.ignore(1000, '\n');
  std::vector<Vec3> positions;
  std::vector<Signals> responses;
  for (const Signal& channel : measured.channels) {
    Vec3& position = positions.emplace_back();
    list >> position.x >> position.y >> position.z;
    responses.push_back({channel});
  }
  const Scratch scratch;
  Player player("vmic~ -room " + write_room(scratch, positions, responses, 48000), 48000);
  for (std::size_t index = 0; index < positions.size(); ++index) {
    player.send(index % 3 == 0 ? "interp nearest" : "interp linear");
    EXPECT_LT(difference_db(response_there(player, positions[index], 20000, 24000)[0],
                            measured.channels[index]),
              -90);
  }
}

struct MissingErrors {
  double direct_db = 0;    ///< Of the waveform, from 1 ms before the peak to 2.5 ms after it.
  double skewed_db = 0;    ///< The same, with the files' skew left in.
  double spectrum_db = 0;  ///< Of that stretch, RMS over third octaves.
  double whole_db = 0;     ///< Of the waveform.
};

MissingErrors errors_at_missing_microphones(const std::string& interp) {
  constexpr double kCases = 2 * 15;
  MissingErrors mean;
  for (const int source : {1, 9}) {
    const Scratch scratch;
    const Sound measured = SoundReader(polimi_file(source)).read_all();
    Player player("vmic~ -room " + write_polimi_room(scratch, source, 2), 48000);
    player.send("interp " + interp);
    for (int microphone = 1; microphone < 31; microphone += 2) {
      // The even channels of these files are one sample early: along the line, the lags between
      // neighbours alternate by two samples. No interpolation of the odd ones could know that.
      Signal truth = measured.channels[microphone];
      const Signal as_published = truth;
      truth.insert(truth.begin(), 0);
      const Signal guess = response_there(player, {0, 0.03 * microphone, 0}, 48000, 24000)[0];
      const auto peak = std::max_element(
          truth.begin(), truth.end(), [](float a, float b) { return std::abs(a) < std::abs(b); });
      const std::size_t first = std::max<std::ptrdiff_t>(peak - truth.begin() - 48, 0);
      const Signal true_direct = part(truth, first, 168);
      const Signal guessed_direct = part(guess, first, 168);
      mean.direct_db += difference_db(guessed_direct, true_direct) / kCases;
      mean.skewed_db += difference_db(guessed_direct, part(as_published, first, 168)) / kCases;
      mean.whole_db += difference_db(guess, truth) / kCases;

      const auto true_db = band_levels_db(true_direct, 48000, {3, 400, 14400});
      const auto guessed_db = band_levels_db(guessed_direct, 48000, {3, 400, 14400});
      double squares = 0;
      for (std::size_t band = 0; band < true_db.size(); ++band) {
        squares += std::pow(guessed_db[band] - true_db[band], 2);
      }
      mean.spectrum_db += std::sqrt(squares / static_cast<double>(true_db.size())) / kCases;
    }
  }
  figure("vmic~ left out, " + interp + ", direct waveform, dB", mean.direct_db);
  figure("vmic~ left out, " + interp + ", direct waveform with skew, dB", mean.skewed_db);
  figure("vmic~ left out, " + interp + ", direct spectrum, dB", mean.spectrum_db);
  figure("vmic~ left out, " + interp + ", whole waveform, dB", mean.whole_db);
  return mean;
}

TEST(RoomInterpolation, LinearBeatsNearestAtMicrophonesThatAreLeftOut) {
  SKIP_WITHOUT_DATA();
  const MissingErrors linear = errors_at_missing_microphones("linear");
  const MissingErrors nearest = errors_at_missing_microphones("nearest");
  EXPECT_LT(linear.direct_db, -9.5);
  EXPECT_LT(linear.skewed_db, 4.4);
  EXPECT_LT(linear.spectrum_db, 0.8);
  EXPECT_LT(linear.whole_db, -5.7);
  EXPECT_NEAR(nearest.direct_db, 2.2, 0.1);
  EXPECT_NEAR(nearest.skewed_db, 2.6, 0.1);
  EXPECT_NEAR(nearest.spectrum_db, 1.05, 0.02);
  EXPECT_NEAR(nearest.whole_db, 2.1, 0.1);
}

}  // namespace
}  // namespace orz::test
