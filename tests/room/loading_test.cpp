#include <gtest/gtest.h>

#include "harness/measures.hpp"
#include "harness/player.hpp"
#include "harness/process.hpp"
#include "room/room_file.hpp"
#include "rooms.hpp"

namespace orz::test {
namespace {

TEST(RoomFiles, FormatVersion1OpensWhole) {
  const std::string box = "vmic~ -room " + source_path("tests/room/format-1/room.csv");
  for (const auto& [position, response] : {std::pair{" 0 0 1.5", Signal{0.5, 0, 0, -0.125}},
                                           {" 0.5 0 1.5", Signal{0, 0.25, 0, 0.0625}},
                                           {" 0 0.5 1.5", Signal{0, 0, 0.125, 0.03125}}}) {
    EXPECT_LT(difference_db(Player(box + position).play({impulses(64)})[0], response), -90);
  }
}

TEST(RoomFiles, NamesWrittenOnWindowsOrMacOsFindTheirFiles) {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path("takes"));
  write_sound(scratch.path("takes/Köln.wav"), {44100, {{1}}});
  const auto listing_of = [&](const std::string& name) {
    return RoomListing(scratch.write("room.csv", "x,y,file\n0,0," + name));
  };
  EXPECT_EQ(listing_of("takes\\ko\u0308ln.WAV").rows()[0].path, scratch.path("takes/Köln.wav"));
  EXPECT_THROW(listing_of("takes/Koln.wav"), std::runtime_error);
}

TEST(RoomFiles, AFaultIsNamedWithItsRowAndTheSoundGoesOn) {
  const Scratch scratch;
  write_sound(scratch.path("mono.wav"), {44100, {{0.5}}});
  write_sound(scratch.path("stereo.wav"), {44100, {{1}, {1}}});
  write_sound(scratch.path("wide.wav"), {44100, Signals(17, {1})});
  write_sound(scratch.path("nan.wav"), {44100, {{1, NAN}}});
  write_sound(scratch.path("empty.wav"), {44100, {{}}});
  write_sound(scratch.path("long.wav"), {1000, {Signal(21000)}});
  scratch.write("text.wav", "no sound");
  Player player("vmic~ -room " + scratch.path("mono.wav"));
  for (const auto& [row, cause] : {std::pair{"1,0,gone.wav", "gone.wav"},
                                   {"1,0,stereo.wav", "mixed channel counts"},
                                   {"0.0,0,mono.wav", "repeats that of line 2"},
                                   {"1,0,stereo.wav,3", "no channel 3"},
                                   {"1,0,stereo.wav,0", "channels count 1, 2, 3"},
                                   {"1,0,wide.wav", "17 channels"},
                                   {"1,0,nan.wav", "NaN"},
                                   {"1,0,empty.wav", "no samples"},
                                   {"1,0,long.wav", "the limit is 20 s"},
                                   {"1,0,text.wav", "as sound"},
                                   {"1e200,0,mono.wav", "from the origin"},
                                   {"one,0,mono.wav", "one"}}) {
    player.replies().clear();
    const Text csv("x,y,file,channel\n0,0,mono.wav\n", row, "\n");
    player.send("room " + scratch.write("room.csv", csv.view()));
    ASSERT_EQ(player.errors().size(), 1U) << row;
    EXPECT_NE(player.errors()[0].find("line 3"), std::string::npos) << player.errors()[0];
    EXPECT_NE(player.errors()[0].find(cause), std::string::npos) << player.errors()[0];
    EXPECT_NEAR(player.play({impulses(64)})[0][0], 0.5, 1e-6);
  }
}

TEST(RoomFiles, ARoomThatIsTooLargeIsRefusedUnread) {
  const Scratch scratch;
  // Reading it would find the NaN.
  write_sound(scratch.path("long.wav"), {1000, {Signal(20000, NAN)}});
  std::string csv = "x,y,file\n";
  for (int row = 0; row < 600; ++row) {
    csv += Text(row, ",0,long.wav\n").view();
  }
  const Player player("vmic~ -room " + scratch.write("room.csv", csv));
  EXPECT_NE(player.errors().at(0).find("the limit is 4 GB"), std::string::npos);
}

TEST(RoomFiles, AreSharedUntilOneOfThemIsSavedAgain) {
  const Scratch scratch;
  const std::string csv = write_room(scratch, {{0, 0, 0}, {1, 0, 0}}, {{{1.0F}}, {{1.0F}}});
  const auto room = load_room(csv, 44100);
  EXPECT_EQ(load_room(csv, 44100), room);
  EXPECT_NE(load_room(csv, 48000), room);
  write_sound(scratch.path("1.wav"), {44100, {{1, 1}}});
  EXPECT_EQ(load_room(csv, 44100)->frames(), 2U);
}

TEST(RoomFiles, KeepGainAndDelayAtANewRateEvenIfTheFileHasGone) {
  const Scratch scratch;
  Signal response = padded(Signal(200), 20000);
  response[200] = 1;
  response[700] = -0.5;
  response[19000] = 0.25;
  write_sound(scratch.path("hall.wav"), {48000, {response}});
  Player player("vmic~ -room " + scratch.path("hall.wav"), 44100);
  const auto expect_response_at = [&](double rate_hz) {
    player.offline().instance().prepare({rate_hz, 64, 1});
    const Signal heard = player.play({impulses(ms_to_frames(450, rate_hz))})[0];
    EXPECT_LT(std::abs(response_at(heard, 5003, rate_hz) - response_at(response, 5003, 48000)),
              0.01);
  };
  expect_response_at(44100);
  expect_response_at(96000);
  EXPECT_TRUE(player.errors().empty());
  std::filesystem::remove(scratch.path("hall.wav"));
  expect_response_at(32000);
  EXPECT_EQ(player.errors().size(), 1U);
}

TEST(RoomLoading, ANewRoomAppliesToTheWholeHistory) {
  const Scratch scratch;
  const Signal hall = noise(80000);
  write_sound(scratch.path("dry.wav"), {44100, {{1}}});
  write_sound(scratch.path("hall.wav"), {44100, {hall}});
  Player player("vmic~ -room " + scratch.path("dry.wav"));
  const Signal input = sparse_noise(30000, 20);
  player.play({input});
  player.send("room " + scratch.path("hall.wav"));
  player.play({Signal(22050)});
  EXPECT_LT(difference_db(player.play({Signal(60000)})[0], part(convolve(input, hall), 52050)),
            -90);
  EXPECT_EQ(replies_named(player.replies(), "progress").back(), "1");
  EXPECT_EQ(replies_named(player.replies(), "loaded").back(), scratch.path("hall.wav"));
  EXPECT_FALSE(player.offline().instance().wants_poll());
}

TEST(RoomLoading, ReportsProgressAndCanBeGivenUp) {
  const Scratch scratch;
  const std::string csv = write_room(scratch, {{0, 0, 0}, {1, 0, 0}}, {{{1.0F}}, {{1.0F}}});
  std::vector<double> shares;
  load_room(csv, 44100, 1, [&](double share) { shares.push_back(share); });
  EXPECT_EQ(shares, (std::vector{0.0, 0.5}));
  EXPECT_THROW(load_room(csv, 44100, 1, [](double /*share*/) { throw std::range_error("enough"); }),
               std::range_error);
}

TEST(RoomLoading, ArraysPlayFromTheFirstSampleAndCanBeReplaced) {
  Player player("vmic~ -outputs 3");
  auto& arrays = player.offline().arrays();
  arrays = {{"left", noise(3000, 1)}, {"right", noise(700, 2)}};
  // Straight to the object, so that nothing waits for a load.
  const std::vector<Atom> names{"left", "right"};
  player.offline().instance().receive("set", names);
  Signals heard = player.play({impulses(4000)});
  EXPECT_LT(difference_db(heard[0], arrays["left"]), -90);
  EXPECT_LT(difference_db(heard[1], arrays["right"]), -90);
  EXPECT_EQ(heard[2], Signal(4000));
  EXPECT_EQ(replies_named(player.replies(), "warning").size(), 2U);  // The second is of its level.
  EXPECT_NE(replies_named(player.replies(), "warning").at(0).find("has 2 channels"),
            std::string::npos);

  player.send("set right");
  player.send("set nothing");
  EXPECT_EQ(player.errors(), std::vector<std::string>{"set: there is no array \"nothing\""});
  player.play({Signal(22050)});
  heard = player.play({impulses(4000)});
  EXPECT_LT(difference_db(heard[2], arrays["right"]), -90);
}

TEST(RoomLoading, NeitherMovesNorRoomsUseTheHeapOnTheAudioThread) {
  const Scratch scratch;
  std::vector<std::string> messages{"xyz 0.33 0.41", "interp nearest", "y 9",
                                    "interp linear", "info",           "fade 300"};
  // More rooms than can fade at once, and some of them twice.
  for (int room = 0; room < 30; ++room) {
    const std::string path = scratch.path(Text(room % 20, ".wav").str());
    if (room < 20) {
      write_sound(path, {44100, {noise(17000, room + 1)}});
    }
    messages.insert(messages.end(), room % 7 == 0 ? 2 : 1, "room " + path);
  }
  messages.emplace_back("room missing.csv");
  Player player("vmic~ -outputs 2");
  EXPECT_EQ(player.heap_calls_playing(messages, 20), 0U);
}

TEST(SimulatedRoom, IsLouderAndEarlierNearItsSourceAndAlikeAtAnyRate) {
  const auto heard_at = [](const std::string& box, double rate_hz) {
    return Player(box, rate_hz).play({impulses(ms_to_frames(700, rate_hz))});
  };
  const Signal near = heard_at("vmic~ 0.7 0.45", 44100)[0];
  const Signal far = heard_at("vmic~ 0 0.45", 44100)[0];
  EXPECT_NEAR(std::max_element(near.begin(), near.end()) - near.begin(), 0.4 / 343 * 44100, 1);
  EXPECT_NEAR(std::max_element(far.begin(), far.end()) - far.begin(), 1.1 / 343 * 44100, 1);
  EXPECT_NEAR(level_db(part(near, 0, 250)) - level_db(part(far, 0, 250)), 8.8, 1);

  const auto tail_db = [](View response, double rate_hz) {
    return band_levels_db(response.subspan(ms_to_frames(60, rate_hz)), rate_hz, {1, 1000, 2000})[0];
  };
  EXPECT_NEAR(tail_db(heard_at("vmic~ 0 0.45", 96000)[0], 96000), tail_db(far, 44100), 2);
  const Signals pair = heard_at("vmic~ -outputs 2 0.7 0", 44100);
  EXPECT_GT(level_db(pair[0]), level_db(pair[1]) + 2);
}

TEST(RoomCommands, InfoDescribesARoomAndRenderPlaysItToTheEnd) {
  const Scratch scratch;
  const Signal response = noise(3000, 4);
  const std::string csv = write_room(scratch, {{0, 0, 0}, {2, 0, 0}}, {{noise(9)}, {response}});
  const Finished info = run_orz({"info", csv});
  EXPECT_NE(info.output.find("positions: 2, on a line\nx: 0 to 2 m"), std::string::npos)
      << info.output;

  const Signal input = noise(500);
  write_sound(scratch.path("in.wav"), {44100, {input}});
  const Finished render = run_orz({"render", scratch.path("in.wav"), scratch.path("out.wav"),
                                   "--with", "vmic~", "--room", csv, "--xyz", "2", "0", "0"});
  ASSERT_EQ(render.status, 0) << render.output;
  const Signal output = SoundReader(scratch.path("out.wav")).read_all().channels.at(0);
  EXPECT_EQ(output.size(), 3499U);
  EXPECT_LT(difference_db(output, convolve(input, response)), -90);
}

}  // namespace
}  // namespace orz::test
