#include "harness/player.hpp"
#include "harness/random_messages.hpp"
#include "max/in_max.hpp"
#include "objects/catalogue.hpp"

namespace orz::test {
namespace {

void expect_same_replies(const std::vector<std::string>& ours,
                         const std::vector<std::string>& pds) {
  // Pd rounds numbers to single precision, so only the selectors can be compared.
  const auto selectors = [](std::vector<std::string> replies) {
    // Neither has the array that messages name, and each host says so in its own way.
    std::erase_if(replies, [](const std::string& reply) {
      return reply.starts_with("error") && reply.find(" table") != std::string::npos;
    });
    for (std::string& reply : replies) {
      reply = reply.substr(0, reply.find(' '));
    }
    return replies;
  };
  EXPECT_EQ(selectors(ours), selectors(pds));
}

TEST_P(InMax, EveryObjectGivesTheSamplesThatItGivesInPd) {
  const ExampleFiles files;
  for (const Declaration* declaration : all_declarations()) {
    if (!declaration->has_signals) {
      continue;
    }
    const PdRun run = repeatable_run(*declaration, files, 48000);
    const PdResult pd = run_in_pd(run);
    for (const std::size_t frames : {64, 1}) {
      SCOPED_TRACE(Text(declaration->name, " in vectors of ", frames).str());
      Rig& max = *new_rig();
      max.rate_hz = run.rate_hz;
      max.create(Text(declaration->name, files.flags_for(*declaration, "@")).str());
      max.run_scheduler();
      auto later = run.cues.begin();
      for (; later != run.cues.end() && later->frame == 0; ++later) {
        max.send(later->message);
      }
      max.start_audio(frames);
      const Signals outputs = max.play(run.inputs, {later, run.cues.end()}, frames);
      EXPECT_EQ(max.perform_faults, 0U);
      ASSERT_EQ(outputs.size(), pd.outputs.size());
      EXPECT_GT(level_db(outputs[0]), -60);
      // The order of sums depends on the length of the vector.
      EXPECT_LE(largest_difference(outputs, pd.outputs), frames == 64 ? kRecordedAsZero : 1e-5);
      if (frames == 64) {
        max.play(Signals(run.inputs.size(), Signal(256)), {}, frames);  // Pd too plays on.
        expect_same_replies(max.take_replies(), pd.replies);
      }
    }
  }
}

TEST_P(InMax, OneMultichannelCordDoesWhatSeveralCordsDo) {
  const Signals inputs = {noise(2048, 1), noise(2048, 2), noise(2048, 3)};
  const std::vector<Cue> cues = {{0, "source 2 azimuth 90"}, {0, "source 3 azimuth -40"}};
  Player player("orz_hrtf~ -sources 3");
  for (const Cue& cue : cues) {
    player.send(cue.message);
  }
  const Signals expected = player.play(inputs);

  Rig& max = create("orz_hrtf~ @mc 1");
  max.compile_chain(64, {3});
  EXPECT_EQ(max.play(inputs, cues), expected);
  EXPECT_EQ(max.attribute("sources"), "3");
}

TEST_P(InMax, SaysSoIfACordHasChannelsToSpare) {
  Rig& max = create("orz_hrtf~ @sources 2");
  max.compile_chain(64, {4, 1});
  EXPECT_EQ(max.await_reply("warning"), "the cords bring 5 channels, of which 3 are played");
}

TEST_P(InMax, EditingThePatcherLeavesTheSoundAlone) {
  const Signal input = noise(2048);
  const Signal expected = Player("orz_hrtf~ 30").play({input})[0];
  Rig& max = create("orz_hrtf~ 30");
  max.start_audio();
  Signal left = max.play({part(input, 0, 1024)})[0];
  max.start_audio();
  const Signal rest = max.play({part(input, 1024)})[0];
  left.insert(left.end(), rest.begin(), rest.end());
  EXPECT_EQ(left, expected);
}

TEST_P(InMax, AChainThatHasBeenReplacedPlaysSilence) {
  Rig& max = create("orz_hrtf~");
  max.start_audio(32);
  EXPECT_EQ(max.play({noise(256)}, {}, 256)[0], Signal(256));
  EXPECT_EQ(max.play({noise(256), noise(256)}, {}, 32)[0], Signal(256));
  EXPECT_GT(level_db(max.play({noise(256)}, {}, 32)[0]), -40);
}

}  // namespace
}  // namespace orz::test
