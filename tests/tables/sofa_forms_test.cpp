// The forms that SOFA files take, played by the object.

#include <netcdf.h>

#include <algorithm>
#include <filesystem>
#include <random>

#include "harness/player.hpp"
#include "harness/process.hpp"
#include "hrtf/table_loader.hpp"
#include "support/files.hpp"
#include "support/platform_console.hpp"
#include "tables.hpp"

namespace orz::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

class SofaForms : public testing::Test {
 protected:
  const std::string& write(const MeasuredHead& head, const SofaForm& form = {}) const {
    write_sofa(path_, head, form);
    return path_;
  }
  const std::string& path() const { return path_; }
  const Scratch& scratch() const { return scratch_; }
  std::string refusal() const {
    return refusal_of([&] { load_table(path_); });
  }

  Responses play(const std::vector<Spherical>& positions, double rate_hz) const {
    Player player("orz_hrtf~ -hrtf " + path_, rate_hz);
    EXPECT_THAT(player.errors(), IsEmpty());
    for (const char* setting : {"air 0", "nearfield 0", "smooth 0"}) {
      player.send(setting);
    }
    Responses played{rate_hz, {}};
    for (const Spherical& position : positions) {
      player.send(Text("aed ", position.azimuth_deg, " ", position.elevation_deg, " 1").str());
      player.play({Signal(512)});
      const Signals ears = player.play({impulses(512)});
      played.directions.push_back({ears[0], ears[1]});
    }
    return played;
  }

  void expect_plays_as(const MeasuredHead& truth) const {
    const Responses played = play(truth.positions, truth.rate_hz);
    EXPECT_LT(spectral_error_db(played, truth), 0.3);
    EXPECT_LT(itd_error_us(played, truth), 6);
  }

  void expect_sound_everywhere() const {
    std::vector<Spherical> positions;
    for (int step = 0; step <= 30; ++step) {
      positions.push_back({137.5 * step, 6.0 * step - 90, 1});
    }
    for (const EarPair& ears : play(positions, 44100).directions) {
      // A flat response of unit gain has this level over 512 frames: -27 dB.
      EXPECT_NEAR(std::max(level_db(ears[0]), level_db(ears[1])), -27, 15);
    }
  }

 private:
  Scratch scratch_;
  std::string path_ = scratch_.path("head.sofa");
};

/// With whole samples of silence before each ear, in the order of SofaForm::delays.
MeasuredHead with_delays(MeasuredHead head, const std::vector<double>& delays_frames) {
  for (std::size_t row = 0; row < 2 * head.directions.size(); ++row) {
    Signal& response = head.directions[row / 2][row % 2];
    const auto count = static_cast<std::size_t>(delays_frames[row % delays_frames.size()]);
    response.insert(response.begin(), count, 0);
  }
  return head;
}

void append_head(MeasuredHead& head, const MeasuredHead& more) {
  head.positions.insert(head.positions.end(), more.positions.begin(), more.positions.end());
  head.directions.insert(head.directions.end(), more.directions.begin(), more.directions.end());
}

MeasuredHead with_ears_swapped(MeasuredHead head) {
  for (EarPair& ears : head.directions) {
    std::swap(ears[0], ears[1]);
  }
  return head;
}

TEST_F(SofaForms, CartesianPositions) {
  write(small_head(), {.is_cartesian = true});
  expect_plays_as(small_head());
  EXPECT_NEAR(load_table(path()).radius_m, 1.4, 1e-6);
  EXPECT_THAT(load_table(path()).warnings, IsEmpty());
}

TEST_F(SofaForms, BothShapesOfDataDelay) {
  std::vector<double> each;
  for (std::size_t row = 0; row < 2 * small_head().directions.size(); ++row) {
    each.push_back(static_cast<double>(row * 5 % 7));
  }
  for (const std::vector<double>& delays : {std::vector<double>{3, 8}, each}) {
    write(small_head(), {.delays = delays});
    expect_plays_as(with_delays(small_head(), delays));
  }
}

TEST_F(SofaForms, OfRepeatedDirectionsTheFirstPlays) {
  MeasuredHead again = with_ears_swapped(small_head());
  for (Spherical& position : again.positions) {
    position.azimuth_deg -= 360;
  }
  MeasuredHead both = small_head();
  append_head(both, again);
  write(both);
  expect_plays_as(small_head());
}

TEST_F(SofaForms, OfSeveralDistancesTheOneNearestAMetrePlays) {
  MeasuredHead both = with_ears_swapped(small_head());
  for (Spherical& position : both.positions) {
    position.distance_m = 0.3;
  }
  append_head(both, small_head());
  write(both);
  expect_plays_as(small_head());
  EXPECT_THAT(load_table(path()).warnings, ElementsAre(HasSubstr("2 distances")));
}

TEST_F(SofaForms, AnUnevenArrayIsUsedWhole) {
  MeasuredHead uneven = small_head();
  for (std::size_t index = 0; index < uneven.positions.size(); index += 3) {
    uneven.positions[index].distance_m = 2;
  }
  write(uneven);
  expect_plays_as(small_head());
}

TEST_F(SofaForms, RingsHalfRingsAndAHandful) {
  const MeasuredHead kemar = read_head(kDebianKemar);
  const std::vector<std::vector<Spherical>> layouts = {
      {{30, 0}},
      {{90, 0}, {-90, 0}},
      {{0, 0}, {120, 0}, {240, 0}},
      {{-90, 0}, {-45, 0}, {0, 0}, {45, 0}, {90, 0}},
      {{0, 30}, {90, 30}, {180, 30}, {270, 30}},
      {{0, -40}, {0, 0}, {0, 40}, {0, 90}, {180, 40}, {180, 0}},
      {{0, 0}, {90, 0}, {180, 0}, {270, 0}, {0, 90}, {90, 90}, {0, 40}, {180, 40}}};
  for (const std::vector<Spherical>& layout : layouts) {
    SCOPED_TRACE(layout.size());
    MeasuredHead head{{kemar.rate_hz, {}}, layout};
    for (const Spherical& position : layout) {
      const EarPair& ears = kemar.at(position.azimuth_deg, position.elevation_deg);
      head.directions.push_back({part(ears[0], 0, 192), part(ears[1], 0, 192)});
    }
    write(head);
    expect_plays_as(head);
    expect_sound_everywhere();
  }
}

TEST_F(SofaForms, AnyCloudOfDirections) {
  std::mt19937 random(7);  // NOLINT(cert-msc51-cpp,cert-msc32-c): the same on every run
  for (const double spread_deg : {0.02, 0.3, 5.0, 60.0, 360.0}) {
    SCOPED_TRACE(spread_deg);
    std::uniform_real_distribution<double> angle_deg(0, spread_deg);
    MeasuredHead cloud = small_head();
    for (Spherical& position : cloud.positions) {
      position = {20 + angle_deg(random), 30 + angle_deg(random), 1};
    }
    write(cloud);
    expect_sound_everywhere();
  }
}

TEST_F(SofaForms, AMirroredSetGetsAWarningAndPlaysAsItIs) {
  const MeasuredHead mirrored = with_ears_swapped(small_head());
  write(mirrored);
  expect_plays_as(mirrored);
  const Finished info = run_orz({"info", path()});
  EXPECT_THAT(info.output, AllOf(HasSubstr("warning: " + path()), HasSubstr("--mirror")));
}

TEST_F(SofaForms, SilentMeasurementsAreLeftOut) {
  MeasuredHead head = small_head();
  head.directions[5][1] = Signal(192);
  write(head);
  EXPECT_THAT(load_table(path()).warnings, ElementsAre(HasSubstr("silent")));
  expect_sound_everywhere();
}

TEST_F(SofaForms, ACreditInLatin1BecomesUtf8) {
  int file = 0;
  ASSERT_EQ(nc_open(write(small_head()).c_str(), NC_WRITE, &file), NC_NOERR);
  nc_put_att_text(file, NC_GLOBAL, "Organization", 4, "K\xf6ln");
  nc_close(file);
  EXPECT_THAT(load_table(path()).credit, HasSubstr("Köln"));
}

TEST_F(SofaForms, RefusesNonNumbers) {
  MeasuredHead head = small_head();
  head.directions[2][1][100] = NAN;
  write(head);
  EXPECT_THAT(refusal(), HasSubstr("measurement 3 holds NaN"));
  head.positions[1].azimuth_deg = INFINITY;
  write(head);
  EXPECT_THAT(refusal(), HasSubstr("measurement 2 has no valid position"));
  write(small_head(), {.delays = {0, NAN}});
  EXPECT_THAT(refusal(), HasSubstr("NaN"));
}

TEST_F(SofaForms, RefusesWhatIsPastTheLimits) {
  write({{8000, {{impulses(88000), impulses(88000)}}}, {{0, 0, 1}}});
  EXPECT_THAT(refusal(), HasSubstr("last 11 s, and the limit is 10 s"));
  write({{4000, {{impulses(8), impulses(8)}}}, {{0, 0, 1}}});
  EXPECT_THAT(refusal(), HasSubstr("4000 Hz"));
  write({{44100, std::vector<EarPair>(100'001, {impulses(1), impulses(1)})},
         std::vector<Spherical>(100'001)});
  EXPECT_THAT(refusal(), HasSubstr("100001 directions"));
  write(small_head(), {.delays = {0, 1e9}});
  EXPECT_THAT(refusal(), HasSubstr("the limit is 50 ms"));
  std::filesystem::resize_file(path(), kMaxHrtfFileBytes + 1);
  EXPECT_THAT(refusal(), HasSubstr("limit"));
}

TEST_F(SofaForms, RefusesAFileCutShort) {
  const std::string whole = read_file(kDebianKemar, kMaxHrtfFileBytes);
  for (const std::size_t size : {8UL, 1000UL, 30'000UL, whole.size() / 2}) {
    scratch().write("head.sofa", whole.substr(0, size));
    EXPECT_THAT(refusal(), HasSubstr("damaged")) << size;
  }
}

TEST_F(SofaForms, RefusesOneReceiver) {
  SKIP_WITHOUT_DATA();
  std::filesystem::copy_file(data_path("sofa/hrirs_ctf_inverted_smoothed.sofa"), path());
  EXPECT_THAT(refusal(), HasSubstr("1 receiver"));
}

TEST_F(SofaForms, NamesTheCommandForWhatOnlyThePipelineReads) {
  const auto expect_command = [&](const std::string& name, const std::string& table) {
    EXPECT_THAT(refusal_of([&] { load_table(scratch().path(name)); }),
                EndsWith("orz-prepare hrtf " + shell_quoted(scratch().path(name)) + " -o " +
                         shell_quoted(scratch().path(table))));
  };
  scratch().write("Zoë's head.mat", "MATLAB 5.0 MAT-file");
  expect_command("Zoë's head.mat", "Zoë's head.orz");
  scratch().write("misnamed.orz", "azimuth,elevation,file\n");
  expect_command("misnamed.orz", "misnamed-2.orz");
  std::filesystem::create_directory(scratch().path("compact"));
  expect_command("compact/", "compact.orz");

  SKIP_WITHOUT_DATA();
  std::filesystem::copy_file(data_path("sofa/HRTF_FourPointHorPlane_r100cm.sofa"), path());
  expect_command("head.sofa", "head.orz");
}

}  // namespace
}  // namespace orz::test
