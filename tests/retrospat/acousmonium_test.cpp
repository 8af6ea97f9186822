#include <gtest/gtest.h>

#include <regex>
#include <sstream>

#include "harness/patch.hpp"
#include "harness/process.hpp"
#include "listening.hpp"
#include "support/files.hpp"

namespace orz::test {
namespace {

/// Plays a score for [qlist] on the patch, with its private names made public and no network port.
/// Returns the console's lines.
std::vector<std::string> play_acousmonium(const std::string& score) {
  std::string text = read_file(source_path("patches/acousmonium.pd"), SIZE_MAX);
  text = std::regex_replace(text, std::regex(R"(\\\$0-)"), "");
  text = std::regex_replace(text, std::regex(" -port 4001"), "");
  const Scratch scratch;
  scratch.write("piece.pd", text);
  scratch.write("score.txt", score + "pd quit;\n");
  Patch patch;
  patch.object("piece");
  patch.chain(
      {patch.object("loadbang"), patch.message("read score.txt, bang"), patch.object("qlist")});
  const int state = patch.object("list");
  patch.chain({patch.object("r found"), patch.object("print found")});
  patch.chain({patch.object("r report"), state, patch.object("print ring")});
  const int speakers = patch.object("route speakers");
  patch.chain({patch.object("r state"), speakers});
  patch.connect(speakers, 0, state, 1);
  const int meter = patch.object("env~ 16384");
  const int level = patch.object("f");
  patch.chain({patch.object("r~ left"), meter});
  patch.connect(meter, 0, level, 1);
  patch.chain({patch.object("r report"), level, patch.object("print level")});

  const Finished pd = run(pd_command(scratch.write("test.pd", patch.text())));
  EXPECT_EQ(pd.output.find("error"), std::string::npos) << pd.output;
  std::istringstream console(pd.output);
  std::vector<std::string> lines;
  for (std::string line; std::getline(console, line);) {
    lines.push_back(line);
  }
  return lines;
}

TEST(Acousmonium, IsCorrectedThenCalibratedOnHeadphonesAndPlaysOn) {
  const auto lines = play_acousmonium(
      "pd dsp 1;\n100 edit-speakers-5 130;\nedit-distances-2 3;\n500 calibrate calibrate;\n23000 "
      "report "
      "bang;\n");
  const auto found = numbers_named(lines, "found: speakers").at(0);
  const std::vector<double> placed = {22.5, -22.5, 67.5, -67.5, 130, -112.5, 157.5, -157.5};
  for (std::size_t speaker = 0; speaker < placed.size(); ++speaker) {
    EXPECT_NEAR(found.at(speaker), placed[speaker], 5);
  }
  EXPECT_NEAR(numbers_named(lines, "found: distances").at(0).at(1), 3, 0.05);
  EXPECT_EQ(numbers_named(lines, "ring:").at(0), found);
  // [env~] gives 100 for full scale.
  EXPECT_NEAR(numbers_named(lines, "level:").at(0).at(0), 65, 15);
}

}  // namespace
}  // namespace orz::test
