#include <gtest/gtest.h>
#include <sys/stat.h>

#include <cmath>
#include <random>
#include <thread>

#include "harness/allocations.hpp"
#include "harness/places.hpp"
#include "harness/process.hpp"
#include "support/background_build.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
#include "support/platform_console.hpp"
#include "support/shared_cache.hpp"

namespace orz::test {
namespace {

TEST(HeapCalls, AreCounted) {
  std::string text;
  EXPECT_EQ(heap_calls_during([&] { text.assign(1000, 'x'); }), 1U);
  EXPECT_EQ(heap_calls_during([&] { std::string().swap(text); }), 1U);
}

TEST(Text, WordsNumbersAndCutsWhatDoesNotFit) {
  EXPECT_EQ(Text("a ", 3, " ", -0.25, " ", 1e9).view(), "a 3 -0.25 1e+09");
  EXPECT_EQ(Text(std::string(5000, 'x'), 7).view(), std::string(Text::kCapacity, 'x'));
}

TEST(Text, WordsNumbersAsPrintfDoesAndReadsThemBack) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const double number =
        std::ldexp(static_cast<int>(random()), static_cast<int>(random() % 80) - 70);
    std::array<char, 32> expected{};
    std::snprintf(expected.data(), expected.size(), "%.6g", number);
    Text text;
    ASSERT_EQ(heap_calls_during([&] { text.append(number); }), 0U);
    ASSERT_EQ(text.view(), expected.data());
    ASSERT_EQ(parse_number(text.view()), std::strtod(expected.data(), nullptr));
  }
  for (const char* text : {"", "1,5", "1e", " 1", "0x10", "1e999"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
}

TEST(Text, StaysOneWordInAShell) {
#if defined(_WIN32)
  EXPECT_EQ(shell_quoted("it's ’$HOME"), "'it''s ’’$HOME'");
#else
  for (const std::string word : {"plain.sofa", "it's a $HOME `x` \"é\" *", ""}) {
    EXPECT_EQ(run({"sh", "-c", "printf '[%s]' " + shell_quoted(word)}).output, "[" + word + "]");
  }
#endif
}

TEST(Files, AreWrittenWholeOrNotAtAll) {
  const Scratch scratch;
  const std::string path = scratch.write("año 1.txt", "old");
  {
    const DraftFile draft(path);
    write_file(draft.draft_path(), "half");
  }
  EXPECT_EQ(read_file(path, 100), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
  EXPECT_THROW(write_file(scratch.path("no/folder"), "x"), Error);
}

TEST(Files, AreRefusedIfReadingCouldHangOrSwamp) {
  const Scratch scratch;
#if !defined(_WIN32)
  ASSERT_EQ(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  EXPECT_THROW(read_file(scratch.path("pipe"), 100), Error);
#endif
  EXPECT_THROW(read_file(scratch.path(), 100), Error);
  EXPECT_THROW(read_file(scratch.write("long", "12345"), 4), Error);
}

TEST(Files, AreOthersOnceSavedAgainWithinASecond) {
  const Scratch scratch;
  const std::string first = file_identity(scratch.write("head", "old"));
  std::this_thread::sleep_for(std::chrono::milliseconds(40));
  EXPECT_NE(file_identity(scratch.write("head", "new")), first);
}

TEST(SharedValue, IsMadeOnceWhileSomebodyHoldsIt) {
  int made = 0;
  const auto get = [&] { return shared_value<int>("key", [&] { return ++made; }); };
  auto held = get();
  EXPECT_EQ(get(), held);
  held.reset();
  EXPECT_EQ(*get(), 2);
}

TEST(FlushDenormals, RestoresTheHostsMode) {
  volatile float small = 1e-30F;
  volatile float product = 1;
  {
    const FlushDenormals flush;
    product = small * 1e-10F;
  }
  EXPECT_EQ(product, 0);
  EXPECT_GT(small * 1e-10F, 0);
}

using Doubler = BackgroundBuild<int, Held<int>>;

Hold<Held<int>> doubled(const int& number, Job& job) {
  if (number < 0) {
    fail("negative");
  }
  while (number == 0 && !job.abandoned) {
    std::this_thread::yield();
  }
  return make_held<Held<int>>(2 * number);
}

std::vector<std::string> outcomes_of(Doubler& build) {
  std::vector<std::string> outcomes;
  while (build.is_busy()) {
    if (const auto outcome = build.take()) {
      outcomes.push_back(outcome->result ? Text(outcome->result->value).str()
                                         : outcome->error.str());
    }
    std::this_thread::yield();
  }
  return outcomes;
}

TEST(BackgroundBuild, FinishesTheFirstRequestAndTheNewest) {
  Doubler build(doubled);
  for (const int number : {1, 2, 3, -4}) {
    build.request(number);
  }
  EXPECT_EQ(outcomes_of(build), (std::vector<std::string>{"2", "negative"}));
}

TEST(BackgroundBuild, LetsItsOwnerGoDuringABuild) {
  Doubler(doubled).request(0);
  Doubler next(doubled);
  next.request(5);
  EXPECT_EQ(outcomes_of(next), std::vector<std::string>{"10"});
}

}  // namespace
}  // namespace orz::test
