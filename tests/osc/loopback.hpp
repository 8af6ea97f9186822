#pragma once

#include <chrono>
#include <thread>

#include "osc/packet.hpp"
#include "osc/udp_socket.hpp"
#include "support/text.hpp"

namespace orz::test {

inline constexpr std::uint32_t kLoopbackHost = 0x7F000001;

inline osc::Endpoint free_endpoint() {
  return osc::UdpSocket({kLoopbackHost, 0}).local();
}

inline std::string listening_flags(const osc::Endpoint& endpoint) {
  return Text("-bind 127.0.0.1 -port ", endpoint.port).str();
}

/// Returns whether the condition came true within a generous time.
template <class Condition>
bool eventually(const Condition& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return true;
}

/// Sends `packet_at(index)` 20,000 times a second, and calls `between()` after each twenty.
template <class PacketAt, class Between>
void flood(const osc::Endpoint& target, int packets, const PacketAt& packet_at,
           const Between& between) {
  constexpr int kPacketsPerMs = 20;
  const osc::UdpSocket socket({kLoopbackHost, 0});
  const auto start = std::chrono::steady_clock::now();
  for (int index = 0; index < packets; ++index) {
    if (index % kPacketsPerMs == 0) {
      between();
      std::this_thread::sleep_until(start + std::chrono::milliseconds(index / kPacketsPerMs));
    }
    socket.send(packet_at(index), target);
  }
}

/// Mostly poses, with source moves, rubbish and addresses that never repeat.
inline std::vector<char> flood_packet(int index) {
  const double angle_deg = index % 90;
  switch (index % 10) {
    case 0:
      return osc::encode_message({Text("/made/up/", index).view(), {1}});
    case 1:
      return {'/', 'a', 'd', static_cast<char>(index)};
    case 2:
      return osc::encode_message({"/adm/obj/1/aed", {angle_deg, 0, 1}});
    default:
      return osc::encode_message({"/adm/lis/ypr", {angle_deg, 10, 0}});
  }
}

}  // namespace orz::test
