#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>

#include "support/platform.hpp"
#include "support/platform_socket.hpp"

namespace orz::test {
namespace {

TEST(Platform, TheLibraryLockHoldsAgainstAnotherCopyOfItself) {
  // As another external would take it.
  const auto is_free = [] {
    const int folder = open("/proc/self", O_RDONLY | O_CLOEXEC);
    const bool was_free = flock(folder, LOCK_EX | LOCK_NB) == 0;
    close(folder);
    return was_free;
  };
  {
    const LibraryLock lock;
    EXPECT_FALSE(is_free());
  }
  EXPECT_TRUE(is_free());
}

TEST(Platform, ASocketWaitsForAPacketUntilItIsInterrupted) {
  const SocketAddress loopback{*parse_ipv4("127.0.0.1"), 0};
  const DatagramSocket socket(loopback, 65536);
  EXPECT_THROW(DatagramSocket(socket.local(), 65536), std::system_error);
  std::array<char, 16> buffer{};
  EXPECT_FALSE(socket.receive(buffer));

  socket.send(std::string_view("ping"), socket.local());
  EXPECT_TRUE(socket.wait(60'000));
  const auto packet = socket.receive(buffer);
  ASSERT_TRUE(packet);
  EXPECT_EQ(std::string(packet->bytes.begin(), packet->bytes.end()), "ping");
  EXPECT_EQ(packet->sender.port, socket.local().port);
  socket.interrupt();
  EXPECT_FALSE(socket.wait(60'000));
}

}  // namespace
}  // namespace orz::test
