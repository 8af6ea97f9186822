#include "hosts/max/message_queue.hpp"

#include <gtest/gtest.h>

#include <future>
#include <random>
#include <thread>

namespace orz::test {
namespace {

TEST(MessageQueue, KeepsMessagesOfAnyLengthWholeRoundAndRound) {
  MessageQueue queue;
  std::mt19937 random(1);
  for (std::uint64_t stamp = 0; stamp < 2000; ++stamp) {
    const std::string word(random() % 100, 'w');
    const std::string payload(random() % 9000, static_cast<char>(stamp));
    const std::array<Atom, 3> atoms{0.1, word.c_str(), stamp};
    ASSERT_TRUE(queue.post({QueuedMessage::Kind::kReply, "name", atoms, payload, stamp}));
    int taken = 0;
    queue.take_all([&](const QueuedMessage& message) {
      ++taken;
      ASSERT_EQ(message.atoms.size(), 3U);
      EXPECT_TRUE(message.kind == QueuedMessage::Kind::kReply && message.stamp == stamp &&
                  message.selector == std::string("name") && message.payload == payload &&
                  message.atoms[0].number() == 0.1 && !message.atoms[1].is_number() &&
                  message.atoms[1].word() == word &&
                  message.atoms[2].number() == static_cast<double>(stamp));
    });
    ASSERT_EQ(taken, 1);
  }
}

TEST(MessageQueue, RefusesWhatDoesNotFitAndLosesNothingElse) {
  MessageQueue queue;
  EXPECT_FALSE(queue.post({.payload = std::string(Queue::kMaxEntryBytes, 'x')}));
  const std::array<Atom, 5> move{64, "aed", 1, 2, 3};
  std::uint64_t posted = 0;
  while (queue.post({.selector = "source", .atoms = move, .stamp = posted})) {
    ++posted;
  }
  EXPECT_EQ(posted, 8192U);
  std::uint64_t taken = 0;
  queue.take_all([&](const QueuedMessage& message) { taken += message.stamp == taken ? 1 : 0; });
  EXPECT_EQ(taken, posted);
  EXPECT_TRUE(queue.is_empty());
}

TEST(MessageQueue, ThreadsKeepTheirOwnOrder) {
  constexpr std::uint64_t kEach = 30'000;
  MessageQueue queue;
  const auto send = [&](const Atom& sender) {
    for (std::uint64_t stamp = 0; stamp < kEach; ++stamp) {
      while (!queue.post({.atoms = {&sender, 1}, .stamp = stamp})) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      }
    }
  };
  const auto first = std::async(std::launch::async, send, 0);
  const auto second = std::async(std::launch::async, send, 1);
  std::array<std::uint64_t, 2> taken{};
  std::size_t out_of_order = 0;
  while (taken[0] + taken[1] < 2 * kEach) {
    queue.take_all([&](const QueuedMessage& message) {
      const auto sender = static_cast<std::size_t>(message.atoms[0].number());
      out_of_order += message.stamp == taken.at(sender)++ ? 0 : 1;
    });
    std::this_thread::yield();
  }
  EXPECT_EQ(out_of_order, 0U);
}

}  // namespace
}  // namespace orz::test
