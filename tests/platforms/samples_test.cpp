// The target's samples against those of this program, which in a cross test is Linux's. Short
// enough for qemu.

#include <gmock/gmock.h>
#include <sndfile.h>

#include "dsp/instruction_sets.hpp"
#include "harness/figures.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "harness/random_messages.hpp"
#include "harness/target.hpp"
#include "objects/catalogue.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

void expect_alike(const std::string& what, const Signals& actual, const Signals& expected) {
  ASSERT_EQ(actual.size(), expected.size()) << what;
  EXPECT_GT(level_db(end_to_end(expected)), -60) << what;
  EXPECT_LT(figure(what + " on " + target().system + " (dB)",
                   difference_db(end_to_end(actual), end_to_end(expected))),
            -100);
}

void expect_every_object_alike() {
  const ExampleFiles files;
  for (const Declaration* declaration : all_declarations()) {
    if (declaration->has_signals) {
      PdRun run = repeatable_run(*declaration, files, 48000);
      std::erase_if(run.cues, [](const Cue& cue) { return cue.frame == 0; });
      expect_alike(std::string(declaration->name), run_in_pd(run).outputs,
                   played_with_no_host(run));
    }
  }
}

TEST(Samples, OfEveryObjectAreAlike) {
  expect_every_object_alike();
}

TEST(Samples, OfEveryObjectAreAlikeInDoublePrecisionOnWindows) {
  if (target().system != "windows") {
    GTEST_SKIP() << "the target is not Windows";
  }
  Target doubled = target();
  doubled.pd.back() += "64";
  const OnTarget on_target(doubled);
  expect_every_object_alike();
}

// On a regular grid four directions lie on one circle, and the last bit of each decides which
// diagonal joins them.
TEST(Samples, AreAlikeAllRoundAHeadFromASofaFile) {
  constexpr std::size_t kFrames = 16384;
  PdRun run{"orz_hrtf~ -hrtf " + kDebianKemar, {noise(kFrames)}, {{0, "smooth 0"}}};
  for (std::size_t frame = 64; frame < kFrames; frame += 64) {
    const auto step = static_cast<double>(frame) / 64;
    run.cues.push_back({frame, Text("aed ", 137.5 * step, " ", step / 2 - 42, " 1").str()});
  }
  expect_alike("a SOFA file", run_in_pd(run).outputs, played_with_no_host(run));
}

TEST(Samples, LeadRetrolocToTheSameDirection) {
  const Signals ears = Player("orz_hrtf~ 40").play({noise(8192)});
  const PdRun run{"retroloc~", ears, {{8128, "bang"}}, 0};
  const auto found = replies_named(run_in_pd(run).replies, "azimuth");
  ASSERT_FALSE(found.empty());
  EXPECT_NEAR(std::stod(found.back()), 40, 5);
}

Signals rendered_by(const Target& renderer, const std::string& path) {
  const OnTarget on_target(renderer);
  const Scratch folder;
  const Finished orz = run_orz({"render", path, folder.path("out.wav"), "--circle", "2"});
  EXPECT_EQ(orz.status, 0) << orz.output;
  return SoundReader(folder.path("out.wav")).read_all().channels;
}

TEST(Samples, OfOrzRenderAreAlikeFromEveryKindOfFile) {
  const Scratch folder;
  const Signal sound = sine(4800, 440, 48000);
  for (const auto& [name, format] : {std::pair{"in.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
                                     {"in.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
                                     {"in.opus", SF_FORMAT_OGG | SF_FORMAT_OPUS},
                                     {"in.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}}) {
    SF_INFO info{0, 48000, 1, format, 0, 0};
    SNDFILE* file = sf_open(folder.path(name).c_str(), SFM_WRITE, &info);
    ASSERT_NE(file, nullptr) << name;
    sf_write_float(file, sound.data(), std::ssize(sound));
    sf_close(file);
    expect_alike(name, rendered_by(target(), folder.path(name)),
                 rendered_by(own_target(), folder.path(name)));
  }
}

TEST(Samples, ComeFromTheBestVectorCode) {
  const std::string expected = target().system.starts_with("arm") ? "NEON" : instruction_set();
  EXPECT_THAT(run_orz({"--version"}).output, testing::HasSubstr("vector code: " + expected));
}

TEST(Samples, AreNeverDenormal) {
  const Scratch folder;
  Signal faint = noise(2048);
  for (float& sample : faint) {
    sample *= 1e-36F;
  }
  write_sound(folder.path("faint.wav"), {44100, {faint}});
  const Signal left = rendered_by(target(), folder.path("faint.wav"))[0];
  const auto count = [&](int kind) {
    return std::count_if(left.begin(), left.end(),
                         [kind](float sample) { return std::fpclassify(sample) == kind; });
  };
  EXPECT_GT(count(FP_NORMAL), 100);
  EXPECT_EQ(count(FP_SUBNORMAL), 0);
}

}  // namespace
}  // namespace orz::test
