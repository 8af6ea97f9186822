#include "hosts/max/mailbox.hpp"

#include <gtest/gtest.h>

#include <future>
#include <random>
#include <thread>

namespace orz::test {
namespace {

TEST(Mailbox, KeepsLettersOfAnyLengthWholeRoundAndRound) {
  Mailbox mailbox;
  std::mt19937 random(1);
  for (std::uint64_t stamp = 0; stamp < 2000; ++stamp) {
    const std::string word(random() % 100, 'w');
    const std::string enclosure(random() % 9000, static_cast<char>(stamp));
    const std::array<Atom, 3> atoms{0.1, word.c_str(), stamp};
    ASSERT_TRUE(mailbox.post({Letter::Kind::kReply, "name", atoms, enclosure, stamp}));
    int taken = 0;
    mailbox.take_all([&](const Letter& letter) {
      ++taken;
      ASSERT_EQ(letter.atoms.size(), 3U);
      EXPECT_TRUE(letter.kind == Letter::Kind::kReply && letter.stamp == stamp &&
                  letter.selector == std::string("name") && letter.enclosure == enclosure &&
                  letter.atoms[0].number() == 0.1 && !letter.atoms[1].is_number() &&
                  letter.atoms[1].word() == word &&
                  letter.atoms[2].number() == static_cast<double>(stamp));
    });
    ASSERT_EQ(taken, 1);
  }
}

TEST(Mailbox, RefusesWhatDoesNotFitAndLosesNothingElse) {
  Mailbox mailbox;
  EXPECT_FALSE(mailbox.post({.enclosure = std::string(Mailbox::kMaxLetterBytes, 'x')}));
  const std::array<Atom, 5> move{64, "aed", 1, 2, 3};
  std::uint64_t posted = 0;
  while (mailbox.post({.selector = "source", .atoms = move, .stamp = posted})) {
    ++posted;
  }
  EXPECT_EQ(posted, 8192U);
  std::uint64_t taken = 0;
  mailbox.take_all([&](const Letter& letter) { taken += letter.stamp == taken ? 1 : 0; });
  EXPECT_EQ(taken, posted);
  EXPECT_TRUE(mailbox.is_empty());
}

TEST(Mailbox, ThreadsKeepTheirOwnOrder) {
  constexpr std::uint64_t kEach = 30'000;
  Mailbox mailbox;
  const auto send = [&](const Atom& sender) {
    for (std::uint64_t stamp = 0; stamp < kEach; ++stamp) {
      while (!mailbox.post({.atoms = {&sender, 1}, .stamp = stamp})) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      }
    }
  };
  const auto first = std::async(std::launch::async, send, 0);
  const auto second = std::async(std::launch::async, send, 1);
  std::array<std::uint64_t, 2> taken{};
  std::size_t out_of_order = 0;
  while (taken[0] + taken[1] < 2 * kEach) {
    mailbox.take_all([&](const Letter& letter) {
      const auto sender = static_cast<std::size_t>(letter.atoms[0].number());
      out_of_order += letter.stamp == taken.at(sender)++ ? 0 : 1;
    });
    std::this_thread::yield();
  }
  EXPECT_EQ(out_of_order, 0U);
}

}  // namespace
}  // namespace orz::test
