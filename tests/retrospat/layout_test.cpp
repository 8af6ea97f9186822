#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/process.hpp"
#include "listening.hpp"
#include "speakers/speaker_layout.hpp"
#include "support/files.hpp"

namespace orz::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

std::string layout_in(Player& player) {
  player.replies().clear();
  player.send("info");
  return replies_named(player.replies(), "speakers").at(0) + " / " +
         replies_named(player.replies(), "distances").at(0) + " / " +
         replies_named(player.replies(), "gains").at(0);
}

TEST(Layout, OpensFormatVersion1AndSavesItUnchanged) {
  const std::string path = source_path("tests/retrospat/data/layout_v1.csv");
  Player player("retrospat~ -layout " + path);
  EXPECT_EQ(player.offline().instance().ports().signal_outlets.size(), 4);
  EXPECT_EQ(layout_in(player), "22.5 -31 110 -140.5 / 2.5 3.125 1.75 4 / 1 0.8 1.25 1");

  const Scratch scratch;
  player.send("write " + scratch.path("again.csv"));
  EXPECT_EQ(replies_named(player.replies(), "written").size(), 1);
  EXPECT_EQ(read_file(scratch.path("again.csv"), 1000), read_file(path, 1000));
  EXPECT_NE(run_orz({"info", path}).output.find("speaker 2: azimuth -31 degrees, distance 3.125 m"),
            std::string::npos);
}

TEST(Layout, ReadsWhatASpreadsheetSaves) {
  const Scratch scratch;
  Player player("retrospat~ 0 120 240");
  player.send("layout " + scratch.write("hall.csv",
                                        "\xEF\xBB\xBFHall;;\r\nName;Distance (m);Azimuth\r\n"
                                        "left;2,5;30\r\n;;\r\nright;3;-30,5\r\nrear;4;180\r\n"));
  EXPECT_EQ(layout_in(player), "30 -30.5 180 / 2.5 3 4 / 1 1 1");
}

TEST(Layout, TakesRadiusSkipsATotalAndNamesWhatItDoesNotUse) {
  const Scratch scratch;
  Player player("retrospat~");
  player.send("layout " + scratch.write("a.csv",
                                        "name,azimuth,radius,delay\nL,30,2.5,0\nR,-30,3,1\n"
                                        "Total,0,5.5,1\n"));
  EXPECT_THAT(replies_named(player.replies(), "warning"), Contains(HasSubstr("\"delay\"")));
  EXPECT_EQ(layout_in(player), "30 -30 / 2.5 3 / 1 1");
}

TEST(Layout, WarnsOfASpeakerThatMayNotBeFullRange) {
  const Scratch scratch;
  for (const char* csv : {"azimuth,type\n30,\n0,imaginary\n", "azimuth,name\n30,L\n0,LFE\n"}) {
    Player player("retrospat~ -layout " + scratch.write("a.csv", csv));
    EXPECT_THAT(replies_named(player.replies(), "warning"), ElementsAre(HasSubstr("full-range")));
  }
}

TEST(Layout, WarnsThatGainsOfZeroAreSilent) {
  const Scratch scratch;
  for (const std::string& message :
       {"layout " + scratch.write("a.csv", "azimuth,gain\n30,0\n-30,0\n"),
        std::string("gains 0 0")}) {
    Player player("retrospat~");
    player.send(message);
    EXPECT_THAT(replies_named(player.replies(), "warning"), ElementsAre(HasSubstr("linear")));
  }
}

TEST(Layout, OpensFormatVersion2AndKeepsALevelSourceOffTheCeiling) {
  const std::string path = source_path("tests/retrospat/data/layout_v2.csv");
  Player player("retrospat~ -layout " + path);
  EXPECT_THAT(replies_named(player.replies(), "warning"), testing::IsEmpty());
  player.send("circle 10");
  const Signals speakers = player.play({noise(8820)});
  ASSERT_EQ(speakers.size(), 10);
  for (std::size_t speaker = 0; speaker < speakers.size(); ++speaker) {
    EXPECT_EQ(level_db(speakers[speaker]) > -60, speaker < 6) << speaker;
  }
  const Scratch scratch;
  player.send("write " + scratch.path("again.csv"));
  EXPECT_EQ(read_file(scratch.path("again.csv"), 1000), read_file(path, 1000));
}

TEST(Layout, NamesEachFaultAndKeepsWhatItHad) {
  const Scratch scratch;
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"speakers 10 370 90", "speakers 1 and 2 are at the same angle"},
      {"speakers 0 90 180 270", "4 speakers, but the object has 3 outlets"},
      {"distances 1 2", "2 values for 3 speakers"},
      {"distances 1 0 2", "from 0.1 to 100"},
      {"layout " + scratch.write("a.csv", "azimuth,distance\n0,2\n90,250\n"),
       "line 3: the distance"},
      {"layout " + scratch.write("b.csv", "azimuth,distance\n0,2\n90,\n"), "no value for distance"},
      {"layout " + scratch.write("c.csv", "azimuth,gain\n0,-3\n90,0\n"), "linear, not in dB"},
      {"layout " + scratch.write("d.csv", "azimuth\n0\n"), "at least 2 speakers"},
      {"write " + scratch.path("no/such/folder.csv"), "folder.csv"}};
  for (const auto& [message, cause] : cases) {
    Player player("retrospat~ 0 120 240");
    player.send(message);
    player.play({Signal(64)});
    ASSERT_EQ(player.errors().size(), 1) << message;
    EXPECT_NE(player.errors()[0].find(cause), std::string::npos) << player.errors()[0];
    EXPECT_EQ(layout_in(player), "0 120 240 / 1 1 1 / 1 1 1");
  }
}

TEST(Layout, FaultyArgumentsKeepTheirOutlets) {
  Player player("retrospat~ 0 90 90 180");
  player.play({Signal(64)});
  EXPECT_EQ(player.errors().size(), 1);
  EXPECT_EQ(layout_in(player), "0 90 180 270 / 1 1 1 1 / 1 1 1 1");
}

}  // namespace
}  // namespace orz::test
