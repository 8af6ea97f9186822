// orz render takes a file at its word, labels truly what it writes, and loses nothing.

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sndfile.h>

#include <csignal>
#include <numbers>
#include <thread>

#include "dsp/units.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"

// Vorbis's encoder leaks when it is set up for six channels.
// NOLINTNEXTLINE(bugprone-reserved-identifier,clang-diagnostic-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" [[gnu::visibility("default")]] const char* __lsan_default_suppressions() {
  return "leak:vorbis_encode_setup_init";
}

namespace orz::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class RenderFiles : public testing::Test {
 protected:
  std::string write(const std::string& name, int format, const Signals& channels) const {
    SF_INFO info{0, 48000, static_cast<int>(channels.size()), format, 0, 0};
    SNDFILE* file = sf_open(scratch.path(name).c_str(), SFM_WRITE, &info);
    Signal frame(channels.size());
    for (std::size_t index = 0; index < channels[0].size(); ++index) {
      for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        frame[channel] = channels[channel][index];
      }
      sf_writef_float(file, frame.data(), 1);
    }
    sf_close(file);
    return scratch.path(name);
  }

  std::string write_wav(std::size_t channels) const {
    return write("in.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16, Signals(channels, noise(4800)));
  }

  /// Returns what it says.
  std::string render(const std::string& in, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"render", in, out});
    const Finished orz = run_orz(options);
    EXPECT_EQ(orz.status, 0) << orz.output;
    return orz.output;
  }

  /// Each channel sounds in turn, and must have the level difference of a source at its azimuth.
  void expect_azimuths(const std::string& name, int format,
                       const std::vector<double>& azimuths_deg) const {
    constexpr std::size_t kTurn = 9600;
    const Signal burst = sine(kTurn / 2, 2000, 48000);
    Signals channels(azimuths_deg.size(), Signal(kTurn * azimuths_deg.size()));
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
      std::copy(burst.begin(), burst.end(), &channels[channel][kTurn * channel]);
    }
    EXPECT_EQ(render(write(name, format, channels)).find("warning"), std::string::npos);
    const Signals ears = SoundReader(out).read_all().channels;
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
      if (std::isnan(azimuths_deg[channel])) {
        continue;
      }
      const Signals alone =
          Player(Text("orz_hrtf~ ", azimuths_deg[channel]).str(), 48000).play({burst});
      for (std::size_t ear = 0; ear < 2; ++ear) {
        EXPECT_NEAR(level_db(part(ears[ear], kTurn * channel, burst.size())), level_db(alone[ear]),
                    0.4)
            << name << ", channel " << channel + 1 << " of " << channels.size();
      }
    }
  }

  double peak_db() const {
    float peak = 0;
    for (const Signal& channel : SoundReader(out).read_all().channels) {
      for (const float sample : channel) {
        peak = std::max(peak, std::abs(sample));
      }
    }
    return gain_to_db(peak);
  }

  std::ptrdiff_t files() const {
    return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
  }

  Scratch scratch;
  std::string out = scratch.path("out.wav");
};

TEST_F(RenderFiles, FlacAndVorbisFixTheOrderForEveryCount) {
  constexpr double kLfe = NAN;  // Vorbis keeps only its bass.
  for (const auto& azimuths_deg :
       std::vector<std::vector<double>>{{30, -30, 0},
                                        {30, -30, 110, -110},
                                        {30, -30, 0, 110, -110},
                                        {30, -30, 0, 0, 110, -110},
                                        {30, -30, 0, 0, 180, 110, -110},
                                        {30, -30, 0, 0, 135, -135, 90, -90}}) {
    expect_azimuths("in.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16, azimuths_deg);
  }
  for (const auto& azimuths_deg :
       std::vector<std::vector<double>>{{30, 0, -30},
                                        {30, -30, 110, -110},
                                        {30, 0, -30, 110, -110},
                                        {30, 0, -30, 110, -110, kLfe},
                                        {30, 0, -30, 110, -110, 180, kLfe},
                                        {30, 0, -30, 90, -90, 135, -135, kLfe}}) {
    expect_azimuths("in.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS, azimuths_deg);
  }
}

TEST_F(RenderFiles, BFormatFromTheRightIsOnTheRight) {
  const Signal wave = noise(4800);
  const Signal silence(wave.size());
  render(write("in.amb", SF_FORMAT_WAVEX | SF_FORMAT_FLOAT,
               {part(convolve(wave, Signal{1 / std::numbers::sqrt2_v<float>}), 0, wave.size()),
                silence, part(convolve(wave, Signal{-1}), 0, wave.size()), silence}));
  const Signals ears = SoundReader(out).read_all().channels;
  EXPECT_GT(level_db(ears[1]) - level_db(ears[0]), 6);
}

TEST_F(RenderFiles, DecodesEveryOrderOfAnAmbFileAndAmbixWhenAsked) {
  const auto expect_as_object = [&](const std::string& box, const std::string& format,
                                    const Signals& inputs) {
    Player player(box, 48000);
    player.send("format " + format);
    player.send("yaw 30");
    EXPECT_LT(difference_db(part(SoundReader(out).read_all().channels[0], 0, 2400),
                            player.play(inputs)[0]),
              -100)
        << box;
  };
  Signals field(25);
  std::generate(field.begin(), field.end(), [seed = 0]() mutable { return noise(2400, ++seed); });
  const auto first = [&](std::ptrdiff_t count) {
    return Signals(field.begin(), field.begin() + count);
  };
  const std::vector<std::string> turned = {"--yaw", "30", "--volume", "0"};
  constexpr int kFloats = SF_FORMAT_WAVEX | SF_FORMAT_FLOAT;

  render(write("in.amb", kFloats, first(16)), turned);
  expect_as_object("orz_ambi~ -order 3", "fuma", first(16));
  render(write("in.amb", kFloats, first(5)), turned);
  const Signal none(2400);
  expect_as_object("orz_ambi~ -order 2", "fuma",
                   {field[0], field[1], field[2], none, none, none, none, field[3], field[4]});
  EXPECT_THAT(render(write("in.caf", SF_FORMAT_CAF | SF_FORMAT_FLOAT, field),
                     {"--with", "orz_ambi~", "--yaw", "30"}),
              HasSubstr("taken to be AmbiX"));
  expect_as_object("orz_ambi~ -order 4", "ambix", field);

  EXPECT_THAT(render(write("in.amb", kFloats, first(9)), {"--order", "1"}),
              HasSubstr("is played at order 1"));
  EXPECT_THAT(render(scratch.path("in.amb"), {"--air", "0"}), HasSubstr("only the first"));
  EXPECT_THAT(run_orz({"render", write_wav(6), out, "--with", "orz_ambi~"}).output,
              HasSubstr("Ambisonics has 4, 9"));
}

TEST_F(RenderFiles, TheLfeGoesToTheSubwooferAndStaysWithTheHead) {
  Signals film(6, Signal(4800));
  film[3] = sine(4800, 110, 48000);
  const std::string in = write("in.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, film);
  render(in);
  const Signals ahead = SoundReader(out).read_all().channels;
  render(in, {"--yaw", "70", "--listener", "0.3", "0", "0"});
  EXPECT_EQ(SoundReader(out).read_all().channels, ahead);

  render(in,
         {"--with", "retrospat~", "--layout", source_path("tests/retrospat/data/layout_v2.csv")});
  const Signals outlets = SoundReader(out).read_all().channels;
  for (std::size_t outlet = 0; outlet < outlets.size(); ++outlet) {
    EXPECT_EQ(level_db(outlets[outlet]) > -200, outlet == 3) << outlet;
  }
  EXPECT_NEAR(level_db(part(outlets.at(3), 0, 4800)), level_db(film[3]), 0.1);
}

TEST_F(RenderFiles, SaysHowItPlacedChannelsThatHaveNoMap) {
  EXPECT_THAT(render(write_wav(6)), AllOf(HasSubstr("as 5.1"), Not(HasSubstr("Ambisonic"))));
  for (const std::size_t channels : {4, 9, 16}) {
    EXPECT_THAT(render(write_wav(channels)),
                AllOf(HasSubstr("at the azimuths 0 "), HasSubstr("Ambisonic")));
  }
}

TEST_F(RenderFiles, SaysThatThePositionsOfAnAdmFileAreNotRead) {
  std::string bytes = read_file(write_wav(2), SIZE_MAX);
  bytes.insert(bytes.find("data"), std::string("chna\4\0\0\0\0\0\0\0", 12));
  bytes[4] = static_cast<char>(bytes[4] + 12);
  EXPECT_THAT(render(scratch.write("adm.wav", bytes)), HasSubstr("positions"));
}

TEST_F(RenderFiles, AnnouncesAMixDownAndATimePastTheEnd) {
  EXPECT_THAT(render(write_wav(2), {"--gain", "0.5"}),
              AllOf(HasSubstr("mixed down to mono"), HasSubstr("--volume")));
  EXPECT_THAT(render(write_wav(2), {"--with", "vmic~"}), HasSubstr("mixed down to mono"));
  EXPECT_THAT(render(write_wav(1), {"--at", "5", "--azimuth", "9"}), HasSubstr("past the end"));
}

TEST_F(RenderFiles, NamesAFileThatIsCutShort) {
  for (const auto& [name, format] :
       std::vector<std::pair<std::string, int>>{{"in.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
                                                {"in64.wav", SF_FORMAT_RF64 | SF_FORMAT_FLOAT},
                                                {"in.w64", SF_FORMAT_W64 | SF_FORMAT_PCM_24},
                                                {"in.aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
                                                {"in.caf", SF_FORMAT_CAF | SF_FORMAT_PCM_16},
                                                {"in.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
                                                {"in.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS}}) {
    const std::string whole = write(name, format, {noise(96000)});
    EXPECT_THAT(render(whole), Not(HasSubstr("cut short")));
    const std::string bytes = read_file(whole, SIZE_MAX);
    const std::string cut = scratch.write(name, bytes.substr(0, bytes.size() / 2));
    EXPECT_THAT(run_orz({"render", cut, out}).output, HasSubstr("cut short")) << name;
  }
}

TEST_F(RenderFiles, AdvisesOnClippingAndNormalisesToMinusOne) {
  out = scratch.path("out.flac");
  EXPECT_THAT(render(write_wav(2), {"--volume", "12"}),
              AllOf(HasSubstr("clipped"), HasSubstr("--normalise"), HasSubstr("--volume")));
  for (const char* volume_db : {"12", "-40"}) {
    EXPECT_THAT(render(write_wav(2), {"--volume", volume_db, "--normalise"}),
                Not(HasSubstr("warning")));
    EXPECT_NEAR(peak_db(), -1, 0.001);
  }
  EXPECT_EQ(files(), 2);
}

TEST_F(RenderFiles, CallsNoSpeakerOfARingTheLfe) {
  for (const std::size_t speakers : {4, 6, 8}) {
    std::vector<std::string> options = {"--with", "retrospat~", "--speakers"};
    for (std::size_t speaker = 0; speaker < speakers; ++speaker) {
      options.push_back(std::to_string(40 * speaker));
    }
    render(write_wav(1), options);
    EXPECT_EQ(SoundReader(out).channels(), speakers);
    EXPECT_THAT(SoundReader(out).channel_map(), testing::IsEmpty());
  }
}

TEST_F(RenderFiles, KeepsAnOriginalThatItWouldReplace) {
  out = write_wav(1);
  const std::string original = read_file(out, SIZE_MAX);
  EXPECT_THAT(render(out), HasSubstr("in-original.wav"));
  render(scratch.path("./in.wav"));
  EXPECT_EQ(read_file(scratch.path("in-original.wav"), SIZE_MAX), original);
  EXPECT_EQ(SoundReader(out).channels(), 2);
  EXPECT_EQ(files(), 3);
}

TEST_F(RenderFiles, LeavesNothingWhenItIsInterrupted) {
  write_sound(scratch.path("long.wav"), {8000, {noise(4'000'000)}});
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // A test that runs in the background would hand on that it ignores them.
    std::signal(signal, SIG_DFL);
    Process orz({built_path("bin/orz"), "render", scratch.path("long.wav"), out, "--sources", "256",
                 "--normalise"});
    for (int wait = 0; wait < 30'000 && files() == 1; ++wait) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    kill(orz.id(), signal);
    EXPECT_EQ(orz.finish().status, 128 + signal);
    EXPECT_EQ(files(), 1);
  }
}

}  // namespace
}  // namespace orz::test
