#include <gtest/gtest.h>
#include <sys/stat.h>

#include <thread>

#include "harness/allocations.hpp"
#include "harness/places.hpp"
#include "harness/process.hpp"
#include "support/background_build.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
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

TEST(Text, StaysOneWordInAShell) {
  for (const std::string word : {"plain.sofa", "it's a $HOME `x` \"é\" *", ""}) {
    EXPECT_EQ(run({"sh", "-c", "printf '[%s]' " + shell_quoted(word)}).output, "[" + word + "]");
  }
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
  ASSERT_EQ(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  EXPECT_THROW(read_file(scratch.path("pipe"), 100), Error);
  EXPECT_THROW(read_file(scratch.path(), 100), Error);
  EXPECT_THROW(read_file(scratch.write("long", "12345"), 4), Error);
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

using Doubler = BackgroundBuild<int, int>;

std::unique_ptr<int> doubled(const int& number, Job& job) {
  if (number < 0) {
    fail("negative");
  }
  while (number == 0 && !job.abandoned) {
    std::this_thread::yield();
  }
  return std::make_unique<int>(2 * number);
}

std::vector<std::string> outcomes_of(Doubler& build) {
  std::vector<std::string> outcomes;
  while (build.is_busy()) {
    if (const auto outcome = build.take()) {
      outcomes.push_back(outcome->result ? Text(*outcome->result).str() : outcome->error.str());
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
