#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "harness/process.hpp"
#include "listening.hpp"
#include "speakers/layout_file.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace orz::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string kIem = R"({"Name": "Studio", "LoudspeakerLayout": {"Loudspeakers": [
  {"Azimuth": 0.0, "Elevation": 50, "Radius": 2.5, "IsImaginary": false, "Channel": 4, "Gain": 1},
  {"Azimuth": 0, "Elevation": -90, "Radius": 1, "IsImaginary": true, "Channel": 1, "Gain": 0},
  {"Azimuth": 30, "Elevation": 0, "Radius": 2, "IsImaginary": false, "Channel": 1, "Gain": 0.5},
  {"Azimuth": -30, "Elevation": 0, "Radius": 2, "IsImaginary": false, "Channel": 2, "Gain": 1}
]}})";

const std::string kSpatgris = R"(<?xml version="1.0" encoding="UTF-8"?>
<SPEAKER_SETUP VERSION="3.3.7" SPAT_MODE="Dome">
  <SPEAKER_5 GAIN="0" DIRECT_OUT_ONLY="1"><POSITION X="0" Y="1.4" Z="0"/></SPEAKER_5>
  <SPEAKER_1 GAIN="-20" DIRECT_OUT_ONLY="0"><POSITION X="-0.7" Y="0.7" Z="0"/></SPEAKER_1>
  <SPEAKER_2 GAIN="0" DIRECT_OUT_ONLY="0"><POSITION X="0.7" Y="0" Z="0.7"/></SPEAKER_2>
</SPEAKER_SETUP>)";

const std::string kOldSpatgris = R"(<?xml version="1.0" encoding="UTF-8"?>
<SpeakerSetup Name="old" Dimension="3"><Ring>
  <Speaker Azimuth="0" Zenith="0" Radius="1.4" OutputPatch="5" Gain="0" DirectOut="1"/>
  <Speaker Azimuth="315" Zenith="0" Radius="1" OutputPatch="1" Gain="-20" DirectOut="0"/>
  <Speaker Azimuth="90" Zenith="45" Radius="1" OutputPatch="2" Gain="0" DirectOut="0"/>
</Ring><triplet id1="1" id2="2" id3="5"/></SpeakerSetup>)";

const std::string kGroupedSpatgris = R"xml(<SPEAKER_SETUP SPEAKER_SETUP_VERSION="4.0.0">
<SPEAKER_GROUP CARTESIAN_POSITION="(0, 0, 0)">
  <SPEAKER SPEAKER_PATCH_ID="5" DIRECT_OUT_ONLY="1" CARTESIAN_POSITION="(0, 1, 0)"/>
  <SPEAKER SPEAKER_PATCH_ID="1" GAIN="-20" CARTESIAN_POSITION="(-0.7, 0.7, 0)"/>
  <SPEAKER_GROUP CARTESIAN_POSITION="(0.5, 0.5, 0.5)" YAW="0">
    <SPEAKER SPEAKER_PATCH_ID="2" CARTESIAN_POSITION="(0.2, -0.5, 0.2)"/>
  </SPEAKER_GROUP>
</SPEAKER_GROUP></SPEAKER_SETUP>)xml";

std::string whole_layout_in(Player& player) {
  player.replies().clear();
  player.send("info");
  std::string all;
  for (const char* column : {"speakers", "elevations", "distances", "gains", "types"}) {
    all += (all.empty() ? "" : " / ") + replies_named(player.replies(), column).at(0);
  }
  return all;
}

std::string layout_of_file(const std::string& name, const std::string& text) {
  const Scratch scratch;
  Player player("retrospat~ -layout " + scratch.write(name, text));
  EXPECT_THAT(player.errors(), IsEmpty());
  EXPECT_THAT(replies_named(player.replies(), "warning"), IsEmpty());
  return whole_layout_in(player);
}

std::string replaced(std::string text, const std::string& part, const std::string& with) {
  return text.replace(text.find(part), part.size(), with);
}

std::string repeated(const std::string& part, int count) {
  std::string all;
  while (count-- > 0) {
    all += part;
  }
  return all;
}

TEST(LayoutForms, OpensFormatVersion3AndSavesItUnchanged) {
  const std::string path = source_path("tests/retrospat/data/layout_v3.csv");
  Player player("retrospat~ -layout " + path);
  EXPECT_EQ(whole_layout_in(player),
            "30 -30 0 0 0 0 / 0 0 0 0 0 50 / 2 2 1 3 1 2.5 / 1 0.5 1 1 1 1 / "
            "speaker speaker none sub none speaker");
  player.send("spread 360");
  const Signals outlets = player.play({noise(4096)});
  for (std::size_t outlet = 0; outlet < 6; ++outlet) {
    EXPECT_EQ(level_db(outlets.at(outlet)) < -200, outlet == 2 || outlet == 4) << outlet;
  }
  const Scratch scratch;
  player.send("write " + scratch.path("again.csv"));
  EXPECT_EQ(read_file(scratch.path("again.csv"), 1000), read_file(path, 1000));
  EXPECT_THAT(run_orz({"info", path}).output,
              AllOf(HasSubstr("subwoofers: 1"), HasSubstr("in three dimensions"),
                    HasSubstr("speaker 6: azimuth 0 degrees, elevation 50 degrees")));
}

TEST(LayoutForms, ReadsIemsJsonInAnyEncodingAndCase) {
  const std::string expected =
      "30 -30 0 0 / 0 0 0 50 / 2 2 1 2.5 / 0.5 1 1 1 / speaker speaker none speaker";
  EXPECT_EQ(layout_of_file("a.json", kIem), expected);
  std::string utf16 = "\xFF\xFE";
  for (const char letter : ascii_lower_case(kIem)) {
    utf16 += {letter, '\0'};
  }
  EXPECT_EQ(layout_of_file("a.txt", utf16), expected);
}

TEST(LayoutForms, ReadsEachFormOfSpatgris) {
  const std::string expected =
      "45 -90 0 0 0 / 0 45 0 0 0 / 1 1 1 1 1 / 0.1 1 1 1 1 / speaker speaker none none sub";
  EXPECT_EQ(layout_of_file("a.xml", kSpatgris), expected);
  EXPECT_EQ(layout_of_file("a.xml", kOldSpatgris), expected);
  EXPECT_EQ(layout_of_file("a.xml", kGroupedSpatgris), expected);
}

TEST(LayoutForms, ASubwooferWithNoDistanceIsNotTrimmed) {
  EXPECT_EQ(layout_of_file("a.csv", "azimuth,distance,type\n30,4,\n-30,5,\n,,LFE\n"),
            "30 -30 0 / 0 0 0 / 4 5 5 / 1 1 1 / speaker speaker sub");
}

TEST(LayoutForms, ChannelsThatAreNamesLeaveTheOrderOfTheRows) {
  const Scratch scratch;
  Player player("retrospat~ -layout " + scratch.write("a.csv", "channel,azimuth\nR,-30\nL,30\n"));
  EXPECT_THAT(replies_named(player.replies(), "warning"),
              ElementsAre(HasSubstr("follow the rows")));
  EXPECT_THAT(whole_layout_in(player), testing::StartsWith("-30 30 /"));
}

TEST(LayoutForms, NamesTheLineAndTheCauseAndPlaysOn) {
  const std::string speaker = R"({"Azimuth": 1, "Elevation": 0, "Channel": 1},)"
                              "\n";
  const std::vector<std::array<std::string, 3>> cases = {
      {kIem.substr(0, 250), "line 3", "damaged"},
      {replaced(kIem, "0.5", "\"loud\""), "line 4", "gain is \"loud\""},
      {replaced(kIem, "\"Channel\": 2", "\"Channel\": 4"), "line 5", "channel 4 has a speaker"},
      {replaced(kIem, "\"Channel\": 2", "\"Channel\": 1e9"), "line 5", "from 1 to 128"},
      {replaced(kIem, "\"Elevation\": 50,", ""), "line 2", "no value for elevation"},
      {replaced(kIem, "2.5", "[2.5]"), "line 2", "a list"},
      {"{\n\"a\":" + std::string(1'000'000, '['), "line 2", "nested more than 32"},
      {"{\"Loudspeakers\": [\n" + repeated(speaker, 50'000), "line 130", "the most is 128"},
      {R"({"Name": "nothing"})", "JSON", "no speakers"},
      {kSpatgris.substr(0, 250), "line 4", "damaged"},
      {replaced(kSpatgris, "Z=\"0.7\"", "Z=\"nan\""), "line 5", "z is \"nan\""},
      {replaced(kSpatgris, "-20", "40"), "line 4", "40 dB"},
      {replaced(kOldSpatgris, "OutputPatch=\"2\"", ""), "line 5", "no value for outputpatch"},
      {"<SPEAKER_SETUP>\n" + repeated("<a>", 200'000) + repeated("</a>", 200'000) +
           "</SPEAKER_SETUP>",
       "line 2", "nested more than 32"},
      {"<?xml version=\"1.0\"?>\n<SPAT_GRIS_PROJECT_DATA/>", "line 2", "not a speaker setup"},
      {replaced(kGroupedSpatgris, "YAW=\"0", "YAW=\"9"), "line 5", "is turned"},
      {"azimuth,channel\n30,1\n-30,0\n", "line 3", "from 1 to 128"},
      {"azimuth\n" + repeated("1\n", 129), "line 130", "the most is 128"}};
  const Scratch scratch;
  Player player("retrospat~ -ring 8");
  const std::string before = whole_layout_in(player);
  for (const auto& [text, line, cause] : cases) {
    player.send("layout " + scratch.write("layout", text));
    EXPECT_THAT(player.errors(), ElementsAre(AllOf(HasSubstr(line), HasSubstr(cause)))) << cause;
    EXPECT_EQ(whole_layout_in(player), before);
  }
}

TEST(LayoutForms, AnyDamageGivesASoundLayoutOrAnError) {
  std::mt19937 random(1);
  const Scratch scratch;
  int refused = 0;
  for (int trial = 0; trial < 600; ++trial) {
    std::string text = std::array{kIem, kSpatgris, kOldSpatgris, kGroupedSpatgris}[trial % 4];
    text.replace(random() % text.size(), random() % 4,
                 text.substr(random() % text.size(), random() % 4));
    try {
      EXPECT_TRUE(read_layout(scratch.write("layout", text)).layout.fault().empty()) << text;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr("layout"));
      ++refused;
    }
  }
  EXPECT_THAT(refused, AllOf(testing::Gt(200), testing::Lt(590)));
}

TEST(LayoutForms, AzimuthsThatAreAlikeWaitForTheirElevations) {
  Player player("retrospat~ -ring 4");
  EXPECT_THAT(whole_layout_in(player), testing::StartsWith("0 90 180 270 /"));
  player.send("speakers 30 -30 30");
  player.play({Signal(64)});
  EXPECT_THAT(player.errors(), ElementsAre(HasSubstr("send elevations")));
  player.send("distances 1 2 3");
  player.send("elevations 0 0 40");
  EXPECT_THAT(whole_layout_in(player), testing::StartsWith("30 -30 30 / 0 0 40 / 1 2 3 /"));
}

}  // namespace
}  // namespace orz::test
