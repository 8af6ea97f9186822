#include <gtest/gtest.h>

#include "harness/figures.hpp"
#include "harness/pd.hpp"
#include "harness/process.hpp"
#include "listening.hpp"
#include "support/sound_file.hpp"

namespace orz::test {
namespace {

TEST(Playing, InPdMotionIsClean) {
  constexpr std::size_t kFrames = 2 * 44100;
  for (const auto& [mode, most_db] :
       {std::pair<std::string, double>("spectral", -78), {"vbap", -90}, {"binaural", -84}}) {
    double worst_db = -200;
    for (const double tone_hz : {500, 4000}) {
      PdRun run{kOctagon, {sine(kFrames, tone_hz, 44100)}, {{0, "mode " + mode}}, 8};
      for (std::size_t step = 0; step < 100; ++step) {
        run.cues.push_back({step * 882, Text("azimuth ", 1.8 * static_cast<double>(step)).str()});
      }
      worst_db = std::max(worst_db, splatter_db(run_in_pd(run).outputs, tone_hz, 44100));
    }
    EXPECT_LT(figure("retrospat~ " + mode + " splatter, dB", worst_db), most_db);
  }
}

TEST(Playing, ChangesDoNotClick) {
  const std::vector<std::vector<std::string>> changes = {
      {"mode vbap", "mode binaural", "mode spectral"},
      {"speakers 10 -50 100 180 -120", "distances 1 4 2 9 3", "gains 1 0 2 1 1"},
      {"aed 10 80 1", "line 190 80 1 100"},
      {"azimuth 190"}};
  for (const auto& messages : changes) {
    Player player(kOctagon);
    const Signal tone = sine(32768, 500, 44100);
    Signals outputs(8);
    for (std::size_t step = 0; step < 32; ++step) {
      if (step >= 10 && step - 10 < messages.size()) {
        player.send(messages[step - 10]);
      }
      const Signals played = player.play({part(tone, 1024 * step, 1024)});
      for (std::size_t outlet = 0; outlet < 8; ++outlet) {
        outputs[outlet].insert(outputs[outlet].end(), played[outlet].begin(), played[outlet].end());
      }
    }
    EXPECT_LT(splatter_db(outputs, 500, 44100), -50) << messages[0];
  }
}

TEST(Playing, OutputIsTheSameAtAnyBlockSize) {
  for (const double rate_hz : {22050, 96000}) {
    const auto render = [&](std::size_t block_frames) {
      Player player("retrospat~ -sources 2 0 100 200", rate_hz, block_frames);
      for (const char* message :
           {"circle 3", "source 2 line 170 0 9 80", "doppler 1", "distances 1 2 3"}) {
        player.send(message);
      }
      Signal gappy = noise(3000, 2);
      std::fill_n(gappy.begin() + 500, 2000, 0.0F);
      player.play({noise(1001), noise(1001, 3)});
      player.send("mode vbap");
      return player.play({gappy, noise(3000, 4)});
    };
    const Signals expected = render(64);
    for (const std::size_t block_frames : {1, 37, 2048}) {
      const Signals actual = render(block_frames);
      for (std::size_t outlet = 0; outlet < 3; ++outlet) {
        EXPECT_LT(difference_db(actual[outlet], expected[outlet]), -100)
            << rate_hz << " " << block_frames;
      }
    }
  }
}

TEST(Playing, NothingAllocates) {
  Player player("retrospat~ -sources 3 0 90 180 270");
  EXPECT_EQ(
      player.heap_calls_playing(
          {"circle 2", "speakers 10 100 200", "distances 1 2 3", "mode vbap", "speakers 1 1",
           "layout " + source_path("tests/retrospat/data/layout_v1.csv"), "mode binaural", "info"},
          30),
      0);
}

TEST(Playing, OrzRenderPlaysOnSpeakersWithTheLatencyTakenOut) {
  const Scratch scratch;
  write_sound(scratch.path("in.wav"), {48000, {noise(4800)}});
  const Finished orz =
      run_orz({"render", scratch.path("in.wav"), scratch.path("out.wav"), "--with", "retrospat~",
               "--speakers", "0", "120", "-120", "--azimuth", "120", "--air", "0"});
  ASSERT_EQ(orz.status, 0) << orz.output;
  const Sound sound = SoundReader(scratch.path("out.wav")).read_all();
  ASSERT_EQ(sound.channels.size(), 3);
  EXPECT_LT(difference_db(sound.channels[1], noise(4800)), -80);
}

}  // namespace
}  // namespace orz::test
