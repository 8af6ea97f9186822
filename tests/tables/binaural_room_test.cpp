// Sets of binaural room responses in orz_hrtf~, against the files themselves.

#include <numeric>

#include "dsp/units.hpp"
#include "harness/binaural_rooms.hpp"
#include "harness/figures.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "pd/binaural.hpp"
#include "tables.hpp"

namespace orz::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Padded, so that the bands of two lengths or rates hold the same frequencies.
std::vector<double> thirds_db(Signal response, double rate_hz) {
  response.resize(1U << 18U);
  return band_levels_db(response, rate_hz, {3, 63, 16000});
}

EarPair response_from(Player& player, const Spherical& position, std::size_t frames) {
  player.send("air 0");
  player.send("smooth 0");
  player.send(Text("aed ", position.azimuth_deg, " ", position.elevation_deg, " 1").str());
  player.play({Signal(512)});
  const Signals ears = player.play({impulses(frames + 512)});
  return {ears[0], ears[1]};
}

std::size_t rise_of(const EarPair& ears) {
  const auto level_at = [&](std::size_t frame) {
    return std::max(std::abs(ears[0][frame]), std::abs(ears[1][frame]));
  };
  float peak = 0;
  for (std::size_t frame = 0; frame < ears[0].size(); ++frame) {
    peak = std::max(peak, level_at(frame));
  }
  std::size_t rise = 0;
  while (level_at(rise) < 0.1F * peak) {
    ++rise;
  }
  return rise;
}

EarPair late_part_of(const EarPair& ears, double rate_hz) {
  const std::size_t first = rise_of(ears) + ms_to_frames(50, rate_hz);
  return {part(ears[0], first), part(ears[1], first)};
}

double energy_of(const EarPair& ears) {
  const Signal both = end_to_end({ears[0], ears[1]});
  return std::inner_product(both.begin(), both.end(), both.begin(), 0.0);
}

double largest_band_error_db(const EarPair& actual, double actual_hz, const EarPair& expected,
                             double expected_hz) {
  double largest_db = 0;
  for (std::size_t ear = 0; ear < 2; ++ear) {
    const std::vector<double> wanted_db = thirds_db(expected[ear], expected_hz);
    const std::vector<double> played_db = thirds_db(actual[ear], actual_hz);
    for (std::size_t band = 0; band < wanted_db.size(); ++band) {
      largest_db = std::max(largest_db, std::abs(played_db[band] - wanted_db[band]));
    }
  }
  return largest_db;
}

MeasuredHead stairway() {
  MeasuredHead room{{48000, {}}, {}};
  for (int angle_deg = 0; angle_deg <= 180; angle_deg += 15) {
    const Sound sound =
        SoundReader(data_path(Text("brir/air/stairway_1_", angle_deg, ".wav").str())).read_all();
    room.positions.push_back({90.0 - angle_deg});
    room.directions.push_back(
        {part(sound.channels[0], 0, 32000), part(sound.channels[1], 0, 32000)});
  }
  return room;
}

class BinauralRooms : public testing::Test {
 protected:
  std::vector<std::string> real_rooms() const {
    write_sofa(scratch.path("stairway.sofa"), stairway());
    return {scratch.path("stairway.sofa"), data_path("brir/sofa/3DTI_BRIR_small_44100Hz.sofa"),
            data_path("brir/sofa/3DTI_BRIR_Trapezoid_44100Hz_3D.sofa")};
  }

  Scratch scratch;
  MeasuredHead rig = made_up_room(hesuvi_positions(), 12000);
  std::string hesuvi = write_hesuvi(scratch.path("room.wav"), rig);
};

TEST_F(BinauralRooms, AMeasuredDirectionIsTheFileWithNoLatency) {
  SKIP_WITHOUT_DATA();
  double bands_db = 0;
  double late_db = 0;
  double rise_ms = 0;
  for (const std::string& path : real_rooms()) {
    const MeasuredHead room = read_head(path);
    Player player("orz_hrtf~ -hrtf " + path, room.rate_hz);
    double earliest_ms = HUGE_VAL;
    for (std::size_t index = 0; index < room.positions.size(); ++index) {
      const EarPair& measured = room.directions[index];
      const EarPair played = response_from(player, room.positions[index], measured[0].size());
      bands_db =
          std::max(bands_db, largest_band_error_db(played, room.rate_hz, measured, room.rate_hz));
      late_db =
          std::max(late_db, std::abs(power_to_db(energy_of(late_part_of(played, room.rate_hz)) /
                                                 energy_of(late_part_of(measured, room.rate_hz)))));
      EXPECT_LT(rise_of(played), rise_of(measured));
      earliest_ms =
          std::min(earliest_ms, 1000 * static_cast<double>(rise_of(played)) / room.rate_hz);
    }
    rise_ms = std::max(rise_ms, earliest_ms);
  }
  EXPECT_LT(figure("binaural room, third octaves against the file (dB)", bands_db), 0.1);
  EXPECT_LT(figure("binaural room, energy after 50 ms against the file (dB)", late_db), 0.01);
  EXPECT_LT(figure("binaural room, first sound (ms)", rise_ms), 1.2);
}

TEST_F(BinauralRooms, TheReverberationKeepsItsLevelBetweenDirections) {
  SKIP_WITHOUT_DATA();
  double whole_db = 0;
  double octave_db = 0;
  for (const std::string& path : real_rooms()) {
    const MeasuredHead room = read_head(path);
    Player player("orz_hrtf~ -hrtf " + path, room.rate_hz);
    const double step_deg = room.positions.size() > 6 ? 15 : 90;
    for (const double from_deg : {-90.0, 0.0}) {
      // All of it, and then each octave.
      const auto powers_at = [&](double share) {
        const EarPair late = late_part_of(
            response_from(player, {from_deg + share * step_deg}, room.directions[0][0].size()),
            room.rate_hz);
        std::vector<double> powers{energy_of(late)};
        const auto left_db = band_levels_db(late[0], room.rate_hz, {1, 250, 8000});
        const auto right_db = band_levels_db(late[1], room.rate_hz, {1, 250, 8000});
        for (std::size_t band = 0; band < left_db.size(); ++band) {
          powers.push_back(std::pow(10, left_db[band] / 10) + std::pow(10, right_db[band] / 10));
        }
        return powers;
      };
      const std::vector<double> first = powers_at(0);
      const std::vector<double> last = powers_at(1);
      for (const double share : {0.25, 0.5}) {
        const std::vector<double> between = powers_at(share);
        for (std::size_t band = 0; band < between.size(); ++band) {
          const double change = between[band] / std::lerp(first[band], last[band], share);
          double& worst_db = band == 0 ? whole_db : octave_db;
          worst_db = std::max(worst_db, std::abs(power_to_db(change)));
        }
      }
    }
  }
  EXPECT_LT(figure("binaural room, reverberation between directions (dB)", whole_db), 0.2);
  EXPECT_LT(figure("binaural room, the same in octaves (dB)", octave_db), 1);
}

TEST_F(BinauralRooms, SoItDoesAllRoundWhetherTailsAreAlikeOrNot) {
  MeasuredHead alike = rig;
  for (EarPair& ears : alike.directions) {
    for (std::size_t ear = 0; ear < 2; ++ear) {
      std::copy(rig.directions[0][ear].begin() + 1000, rig.directions[0][ear].end(),
                ears[ear].begin() + 1000);
    }
  }
  const double measured = energy_of(late_part_of(rig.directions[0], 44100));
  for (const std::string& path : {hesuvi, write_hesuvi(scratch.path("alike.wav"), alike)}) {
    Player player("orz_hrtf~ -hrtf " + path);
    for (const Spherical& position :
         {Spherical{15}, {60}, {160}, {180}, {-50, 40}, {0, 90}, {100, -60}}) {
      const double played = energy_of(late_part_of(response_from(player, position, 12000), 44100));
      EXPECT_NEAR(power_to_db(played / measured), 0, 0.6) << path << " at " << position.azimuth_deg;
    }
  }
}

TEST_F(BinauralRooms, TheDirectSoundMovesSteadilyPastAReflectionThatIsStronger) {
  // A wall on the right answers each speaker on the left after 3 ms.
  for (const std::size_t speaker : {0, 1, 2}) {
    rig.directions[speaker][1][300] += 0.6F;
  }
  Player player("orz_hrtf~ -hrtf " + write_hesuvi(scratch.path("wall.wav"), rig));
  const MeasuredHead kemar = read_head(kDebianKemar);
  double last_us = -50;
  for (int azimuth_deg = 0; azimuth_deg <= 90; azimuth_deg += 10) {
    const EarPair played = response_from(player, {1.0 * azimuth_deg}, 12000);
    const std::size_t direct_frames = rise_of(played) + 90;
    const double delay_us =
        itd_us({part(played[0], 0, direct_frames), part(played[1], 0, direct_frames)}, 44100);
    EXPECT_GT(delay_us, last_us) << azimuth_deg;
    // Evenly from one speaker's delay to the next.
    const auto [from_deg, to_deg] = azimuth_deg < 30 ? std::pair{0.0, 30.0} : std::pair{30.0, 90.0};
    EXPECT_NEAR(delay_us,
                std::lerp(itd_us(kemar.at(from_deg), 44100), itd_us(kemar.at(to_deg), 44100),
                          (azimuth_deg - from_deg) / (to_deg - from_deg)),
                40)
        << azimuth_deg;
    last_us = delay_us;
  }
}

TEST_F(BinauralRooms, FollowATrackerAndEachOtherCleanlyInPd) {
  SKIP_WITHOUT_DATA();
  std::vector<std::string> paths = real_rooms();
  paths.push_back(hesuvi);
  const auto head = [](double time_s) { return Text("ypr ", 90 * time_s, " 10 0"); };
  double worst_db = -HUGE_VAL;
  for (const std::string& path : paths) {
    worst_db = std::max(worst_db, worst_splatter_db({"orz_hrtf~ -hrtf " + path, {}}, 0, 882, head));
  }
  EXPECT_LT(figure("binaural room, splatter under a tracker (dB)", worst_db), -79);
  const std::vector<Cue> changes = {
      {44100, "hrtf", true}, {46000, "hrtf " + hesuvi, true}, {99000, "normalise 1"}};
  EXPECT_LT(worst_splatter_db({"orz_hrtf~ -hrtf " + hesuvi, {}, changes}, 0, 882, head), -70);
}

TEST_F(BinauralRooms, HesuvisTwoFormsPlayAtAnyRateAndBlock) {
  const std::string half = write_hesuvi(scratch.path("half.wav"), rig, 7);
  for (const auto& [rate_hz, block] : {std::pair{44100.0, 7U}, {48000.0, 64U}, {96000.0, 1000U}}) {
    Player whole("orz_hrtf~ -hrtf " + hesuvi, rate_hz, block);
    Player mirrored("orz_hrtf~ -hrtf " + half, rate_hz, block);
    EXPECT_THAT(whole.replies(), Contains("loaded " + hesuvi));
    EXPECT_THAT(replies_named(whole.replies(), "warning"), IsEmpty());
    for (std::size_t speaker = 0; speaker < 7; ++speaker) {
      const EarPair played = response_from(whole, rig.positions[speaker], 27000);
      EXPECT_LT(largest_band_error_db(played, rate_hz, rig.directions[speaker], 44100), 0.4);
    }
    const EarPair right = response_from(mirrored, {-90}, 27000);
    EXPECT_LT(largest_band_error_db({right[1], right[0]}, rate_hz, rig.directions[1], 44100), 0.4);
  }
}

TEST_F(BinauralRooms, AFilmGoesThroughHesuvisOwnSpeakers) {
  // Left, right, centre, LFE and the two surrounds.
  const std::array<std::size_t, 6> speakers = {0, 4, 3, 3, 1, 5};
  constexpr std::size_t kEach = 13000;
  Signals film(speakers.size(), Signal(speakers.size() * kEach));
  for (std::size_t channel = 0; channel < film.size(); ++channel) {
    film[channel][channel * kEach] = 1;
  }
  write_sound(scratch.path("film.wav"), {44100, film});
  const Finished render =
      run_orz({"render", scratch.path("film.wav"), scratch.path("out.wav"), "--hrtf", hesuvi});
  ASSERT_EQ(render.status, 0) << render.output;
  const Signals ears = SoundReader(scratch.path("out.wav")).read_all().channels;
  EXPECT_GT(ears[0].size(), film[0].size() + 11800);
  for (std::size_t channel = 0; channel < film.size(); ++channel) {
    const EarPair played{part(ears[0], channel * kEach, kEach),
                         part(ears[1], channel * kEach, kEach)};
    EXPECT_LT(largest_band_error_db(played, 44100, rig.directions[speakers[channel]], 44100), 0.5);
  }
}

TEST_F(BinauralRooms, AListenerWhoTurnsAmongEmittersIsHeardFromEachSide) {
  // Speakers at 0 and 30 degrees, for a head that faces 0 and 90.
  const MeasuredHead room = made_up_room({{0}, {30}, {-90}, {-60}}, 5000);
  for (const std::string_view order : {"MREN", "MRNE"}) {
    std::vector<double> samples(4 * 2 * 5000UL);
    for (std::size_t index = 0; index < samples.size(); ++index) {
      const std::size_t within = index % 10000;
      const std::size_t emitter = order == "MREN" ? within / 5000 : within % 2;
      samples[index] = room.directions[index / 20000 * 2 + emitter][index / 10000 % 2]
                                      [order == "MREN" ? within % 5000 : within / 2];
    }
    write_sofa(scratch.path("turning.sofa"), {{'M', 2}, {'R', 2}, {'E', 2}, {'N', 5000}},
               {{"SourcePosition", "IC", {0, 0, 0}, "cartesian"},
                {"EmitterPosition", "ECI", {0, 0, 2, 30, 0, 2}, "spherical"},
                {"ListenerView", "MC", {1, 0, 0, 0, 1, 0}, "cartesian"},
                {"Data.IR", order, samples},
                {"Data.Delay", "IRE", {7, 7, 7, 7}},
                {"Data.SamplingRate", "I", {44100}}});
    Player player("orz_hrtf~ -hrtf " + scratch.path("turning.sofa"));
    for (std::size_t index = 0; index < room.positions.size(); ++index) {
      const EarPair played = response_from(player, room.positions[index], 5000);
      EXPECT_LT(largest_band_error_db(played, 44100, room.directions[index], 44100), 0.4) << order;
    }
  }
}

TEST_F(BinauralRooms, NobodyCutsOneOrAddsToItInSilence) {
  for (const std::string object : {"orz_ambi~", "ctc~", "retroloc~"}) {
    Player player(Text(object, " -hrtf ", hesuvi).str());
    EXPECT_THAT(replies_named(player.replies(), "warning"),
                Contains(HasSubstr("its reverberation is cut off")))
        << object;
  }
  EXPECT_THAT(run_orz({"table", hesuvi, "-o", scratch.path("room.orz")}).output,
              HasSubstr("Only orz_hrtf~ plays such a file whole"));
  EXPECT_THAT(run_orz({"info", hesuvi}).output, HasSubstr("binaural room, from a HeSuVi file"));
  Player player("orz_hrtf~ -hrtf " + hesuvi);
  player.send("hall studio");
  player.play({Signal(640)});
  EXPECT_THAT(replies_named(player.replies(), "warning"), ElementsAre(HasSubstr("is added")));
}

TEST_F(BinauralRooms, ALevelThatIsFarOffIsNamedOrTakenOut) {
  const auto warnings_at = [&](float gain) {
    MeasuredHead room = rig;
    for (EarPair& ears : room.directions) {
      for (Signal& response : ears) {
        copy_scaled(response.data(), {gain}, response.data(), response.size());
      }
    }
    Player player("orz_hrtf~ -hrtf " + write_hesuvi(scratch.path(Text(gain, ".wav").str()), room));
    EXPECT_LT(energy_of(response_from(player, {0}, 12000)), 200);
    return replies_named(player.replies(), "warning");
  };
  EXPECT_THAT(warnings_at(0.03F),
              ElementsAre(AllOf(HasSubstr("quieter"), HasSubstr("normalise 1"))));
  EXPECT_THAT(warnings_at(5), ElementsAre(AllOf(HasSubstr("louder"), HasSubstr("normalise 1"))));
  EXPECT_THAT(warnings_at(32768), ElementsAre(HasSubstr("is turned down")));
}

TEST_F(BinauralRooms, OneThatIsTooLargeIsRefusedUnreadWithItsMemory) {
  const auto error_of = [&](std::size_t directions, std::size_t frames) {
    write_sofa(scratch.path("large.sofa"), {{'M', directions}, {'R', 2}, {'N', frames}},
               {{"Data.IR", "MRN", {}}, {"Data.SamplingRate", "I", {48000}}});
    return Player("orz_hrtf~ -hrtf " + scratch.path("large.sofa")).errors().at(0);
  };
  EXPECT_THAT(error_of(7, 12 * 48000UL), AllOf(HasSubstr("limit is 10 s"), HasSubstr("162 MB")));
  EXPECT_THAT(error_of(360, 480'000), AllOf(HasSubstr("limit is 4 GB"), HasSubstr("7 GB")));
  EXPECT_THAT(error_of(2000, 24000), AllOf(HasSubstr("limit is 1024"), HasSubstr("2 GB")));
}

TEST_F(BinauralRooms, PlayWithoutTheHeapAndEndInSilence) {
  Player player("orz_hrtf~ -sources 2 -hrtf " + hesuvi);
  EXPECT_EQ(player.heap_calls_playing({"circle 3", "source 2 aed 170 60 2", "normalise 1",
                                       "ypr 40 20 0", "interp ambisonic", "hrtf", "info"},
                                      60),
            0U);
  player.send("hrtf " + hesuvi);
  player.play({noise(22050)});
  player.play({Signal(40000)});
  EXPECT_EQ(player.play({Signal(640)})[0], Signal(640));
}

TEST_F(BinauralRooms, TheNextHeadDoesNotWaitForALongRoomToRingOut) {
  const std::string hall =
      write_hesuvi(scratch.path("hall.wav"), made_up_room(hesuvi_positions(), 90000));
  Player player("orz_hrtf~ -hrtf " + hall);
  player.play({noise(4410)});
  player.send("hrtf " + hesuvi);
  player.play({noise(4410)});
  player.send("hrtf");
  EXPECT_EQ(player.replies().back(), "loaded built-in");
  player.play({Signal(26000)});
  EXPECT_LT(
      difference_db(player.play({noise(4410)})[0], Player("orz_hrtf~").play({noise(4410)})[0]),
      -100);
}

/// ITU-R BS.1770's two filters, as that gives them for 48 kHz.
double k_weighted_power(Signal signal) {
  constexpr std::array<std::array<double, 5>, 2> kSections = {
      {{1.53512486, -2.69169619, 1.19839281, -1.69065929, 0.73248077},
       {1, -2, 1, -1.99004745, 0.99007225}}};
  for (const auto& [b0, b1, b2, a1, a2] : kSections) {
    std::array<double, 2> state{};
    for (float& sample : signal) {
      const double out = b0 * sample + state[0];
      state = {b1 * sample - a1 * out + state[1], b2 * sample - a2 * out};
      sample = static_cast<float>(out);
    }
  }
  return std::pow(10, level_db(signal) / 10);
}

TEST_F(BinauralRooms, NormalisedHeadsAndRoomsAreEquallyLoud) {
  SKIP_WITHOUT_DATA();
  // Pink: a tone in each twenty-fourth of an octave.
  Signal pink(96000);
  for (int step = 0; step < 230; ++step) {
    const Signal tone = sine(pink.size() + 4000, 25 * std::exp2(step / 24.0), 48000);
    add_scaled(&tone[step * step % 4000], {0.02F}, pink.data(), pink.size());
  }
  std::vector<std::string> paths = real_rooms();
  for (const char* name : {"dtf_nh2.sofa", "P0001_Windowed_48kHz.sofa", "HRIR_CIRC360.sofa"}) {
    paths.push_back(data_path("sofa/") + name);
  }
  paths.emplace_back();
  double worst_db = 0;
  for (const std::string& path : paths) {
    Player player("orz_hrtf~ -normalise 1", 48000);
    player.send("hrtf " + path);
    player.send("circle 1");
    player.play({part(pink, 0, 24000)});
    const Signals ears = player.play({pink});
    const double power = (k_weighted_power(ears[0]) + k_weighted_power(ears[1])) / 2;
    worst_db = std::max(worst_db, std::abs(power_to_db(power / k_weighted_power(pink))));
  }
  EXPECT_LT(figure("normalised heads and rooms, loudness against the input (dB)", worst_db), 0.5);
}

}  // namespace
}  // namespace orz::test
