#include <thread>

#include "harness/player.hpp"
#include "harness/random_messages.hpp"
#include "hosts/max/bridge.hpp"
#include "max/in_max.hpp"
#include "support/files.hpp"

namespace orz::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

void let_time_pass(Rig& max, int ms) {
  for (; ms > 0; --ms) {
    max.run_scheduler();
  }
}

TEST_P(InMax, RepliesAtOnceWhileAudioIsOff) {
  Rig& max = create("orz_hrtf~ 30 10 2");
  max.send("info");
  EXPECT_THAT(max.take_replies(), Contains("source 1 aed 30 10 2"));
}

TEST_P(InMax, WhileAudioRunsMessagesWaitForTheNextVector) {
  Rig& max = create("orz_hrtf~");
  max.start_audio();
  max.play({Signal(64)});
  max.send("latency");
  let_time_pass(max, 100);
  EXPECT_THAT(max.take_replies(), IsEmpty());
  max.play({Signal(64)});
  EXPECT_THAT(max.take_replies(), ElementsAre("latency 0"));
}

TEST_P(InMax, MessagesAreServedOnceVectorsHaveStopped) {
  Rig& max = create("orz_hrtf~");
  max.start_audio();
  max.play({Signal(64)});
  max.send("latency");
  let_time_pass(max, static_cast<int>(Bridge::kAudioPauseMs) + 5);
  EXPECT_THAT(max.take_replies(), ElementsAre("latency 0"));
}

TEST_P(InMax, LoadsFilesBesideThePatcherWithAudioOffOrOn) {
  const ExampleFiles files;
  files.folder().write("tête 2.orz", read_file(files.path_for("hrtf"), SIZE_MAX));
  Rig& max = create("orz_hrtf~", files.folder().path());
  max.send("hrtf tête 2.orz");
  EXPECT_EQ(max.await_reply("loaded"), "tête 2.orz");
  EXPECT_EQ(max.attribute("hrtf"), "tête 2.orz");

  max.start_audio();
  max.send("hrtf head.orz");
  for (int tries = 0; tries < 100'000 && max.attribute("hrtf") != "head.orz"; ++tries) {
    max.play({noise(64)});
    std::this_thread::sleep_for(std::chrono::microseconds(500));
  }
  EXPECT_THAT(max.take_replies(), Contains("loaded head.orz"));
  EXPECT_EQ(max.perform_faults, 0U);
}

TEST_P(InMax, ABadFileIsReportedAndTheOldOneStays) {
  const ExampleFiles files;
  Rig& max = create("orz_hrtf~ @hrtf head.orz", files.folder().path());
  EXPECT_THAT(max.take_replies(), IsEmpty()) << "the outlet has no cord yet";
  EXPECT_EQ(max.await_reply("loaded"), "head.orz");
  max.send("hrtf absent.orz");
  EXPECT_THAT(max.await_reply("error"), HasSubstr("absent.orz: no such file"));
  max.send("hrtf damaged");
  EXPECT_THAT(max.await_reply("error"), HasSubstr("damaged"));
  EXPECT_EQ(max.take_console().size(), 2U);
  EXPECT_EQ(max.attribute("hrtf"), "head.orz");
}

TEST_P(InMax, AnyMessageMayStandInTheBox) {
  Player player("orz_hrtf~ -taps 32 20");
  player.send("elevation 45");
  player.send("interp nearest");
  Rig& max = create("orz_hrtf~ 20 @elevation 45 @taps 32 @interp nearest @mc 0 @colour red");
  max.start_audio();
  EXPECT_EQ(max.play({noise(512)}), player.play({noise(512)}));
  EXPECT_THAT(max.take_console(), ElementsAre("there is no attribute @colour"));
  EXPECT_EQ(max.attribute("taps"), "32");
  EXPECT_EQ(max.attribute("mc"), "0");
}

TEST_P(InMax, AnAttributeReadsWhatWasJustSetUnlessThatWasRefused) {
  Rig& max = create("orz_hrtf~");
  EXPECT_EQ(max.attribute("atmosphere"), "20 50 101.325");
  max.start_audio();
  max.send("smooth 12.5");
  max.send("smooth -1");
  max.send("quat 0 0 0 0");
  EXPECT_EQ(max.attribute("smooth"), "12.5");
  max.play({Signal(8192)});
  EXPECT_EQ(max.attribute("smooth"), "12.5");
  EXPECT_EQ(max.attribute("quat"), "1 0 0 0");
}

TEST_P(InMax, AnAttributeFollowsOtherMessagesAndMaxIsTold) {
  Rig& max = create("orz_hrtf~");
  let_time_pass(max, 100);
  max.send("azimuth 75");
  let_time_pass(max, 100);
  EXPECT_THAT(max.touched_attributes, ElementsAre("aed"));
  EXPECT_EQ(max.attribute("aed"), "75 0 1");
  EXPECT_THAT(max.take_replies(), IsEmpty());
}

TEST_P(InMax, ThePatchMayAnswerAReplyForEver) {
  Rig& max = create("orz_hrtf~");
  max.on_reply = [&](const std::string& /*reply*/) { max.send("latency"); };
  max.send("latency");
  EXPECT_EQ(max.take_replies().size(), 1U);
  max.run_scheduler();
  EXPECT_FALSE(max.take_replies().empty());
}

TEST_P(InMax, AFloodIsReportedAndTheSoundGoesOn) {
  Rig& max = create("orz_hrtf~");
  max.start_audio();
  for (int count = 0; count < 10'000; ++count) {
    max.send("source 1 aed 30 0 1");
  }
  EXPECT_GT(level_db(max.play({noise(512)})[0]), -40);
  EXPECT_THAT(max.take_console(), ElementsAre(HasSubstr("messages were lost")));
  EXPECT_EQ(max.perform_faults, 0U);
}

TEST_P(InMax, AnOscAddressMayBeTheSelector) {
  Rig& max = create("orz_osc");
  max.send("/adm/obj/2/gain 0.5");
  EXPECT_THAT(max.take_replies(), ElementsAre("source 2 gain 0.5"));
}

TEST_P(InMax, VmicPlaysABuffer) {
  Rig& max = *new_rig();
  max.buffers["echo"] = {0, 0, 0.5};
  max.create("vmic~ @set echo");
  max.start_audio();
  const Signal input = noise(1024);
  EXPECT_LT(
      difference_db(max.play({input})[0], part(convolve(input, max.buffers["echo"]), 0, 1024)),
      -100);
}

TEST_P(InMax, VmicPlaysABufferAtItsOwnRate) {
  Rig& max = *new_rig();
  max.rate_hz = 48000;
  max.buffer_rate_hz = 24000;
  max.buffers["echo"].resize(400);
  max.buffers["echo"][240] = 0.5;  // 10 ms
  max.create("vmic~ @set echo");
  max.start_audio();
  const Signal input = sine(4096, 1030, 48000);
  Signal echo(481);
  echo[480] = 0.5;
  EXPECT_LT(
      difference_db(part(max.play({input})[0], 2048), part(convolve(input, echo), 2048, 2048)),
      -80);
}

TEST_P(InMax, RetrolocDrawsIntoABufferOrSaysThatThereIsNone) {
  Player source("orz_hrtf~ 40");
  const Signals ears = source.play({noise(16384)});
  Player reference("retroloc~");
  reference.offline().arrays()["directions"].resize(72);
  reference.play(ears);
  reference.send("histogram directions");

  Rig& max = *new_rig();
  max.buffers["directions"].resize(72);
  max.create("retroloc~");
  max.start_audio();
  max.play(ears);
  max.play({Signal(64), Signal(64)}, {{0, "histogram directions"}});
  max.play(ears, {{0, "histogram absent"}, {1024, "bang"}, {2048, "bang"}});
  EXPECT_GT(level_db(max.buffers["directions"]), -60);
  EXPECT_EQ(max.buffers["directions"], reference.offline().arrays()["directions"]);
  EXPECT_THAT(max.take_console(), ElementsAre("there is no buffer~ named absent"));
  EXPECT_EQ(max.perform_faults, 0U);
}

}  // namespace
}  // namespace orz::test
