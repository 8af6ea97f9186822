#include "server/address.hpp"

#include <ifaddrs.h>
#include <net/if.h>
#include <netinet/in.h>
#include <qrencode.h>

#include <array>
#include <map>
#include <memory>

#include "osc/message.hpp"
#include "support/error.hpp"

namespace orz::remote {
namespace {

enum class Reach { kWireless, kWired, kVirtual, kLoopback };

Reach reach_of(const ifaddrs& interface) {
  const std::string_view name = interface.ifa_name;
  if ((interface.ifa_flags & IFF_LOOPBACK) != 0) {
    return Reach::kLoopback;
  }
  if (name.starts_with("wl")) {
    return Reach::kWireless;
  }
  return name.starts_with("en") || name.starts_with("eth") ? Reach::kWired : Reach::kVirtual;
}

}  // namespace

std::vector<std::string> local_hosts() {
  ifaddrs* first = nullptr;
  if (getifaddrs(&first) != 0) {
    return {"127.0.0.1"};
  }
  const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> interfaces(first, freeifaddrs);
  std::multimap<Reach, std::string> by_reach;
  for (const ifaddrs* interface = first; interface != nullptr; interface = interface->ifa_next) {
    if (interface->ifa_addr != nullptr && interface->ifa_addr->sa_family == AF_INET &&
        (interface->ifa_flags & IFF_RUNNING) != 0) {
      const auto* address = reinterpret_cast<const sockaddr_in*>(interface->ifa_addr);
      by_reach.emplace(reach_of(*interface),
                       osc::host_text({ntohl(address->sin_addr.s_addr), 0}).view());
    }
  }
  std::vector<std::string> hosts;
  for (const auto& [reach, host] : by_reach) {
    if (reach != Reach::kLoopback) {
      hosts.push_back(host);
    }
  }
  hosts.emplace_back("127.0.0.1");
  return hosts;
}

std::string qr_code_for_terminal(const std::string& text) {
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_L), QRcode_free);
  if (!code) {
    throw Error("the address is too long for a QR code");
  }
  const int width = code->width;
  const auto dark = [&](int x, int y) -> std::size_t {
    return x >= 0 && x < width && y >= 0 && y < width ? code->data[y * width + x] & 1U : 0;
  };
  constexpr int kMargin = 4;
  constexpr std::array<std::string_view, 4> kBlocks = {" ", "▀", "▄", "█"};
  std::string picture;
  for (int y = -kMargin; y < width + kMargin; y += 2) {
    picture += "\x1b[30;107m";
    for (int x = -kMargin; x < width + kMargin; ++x) {
      picture += kBlocks[dark(x, y) + 2 * dark(x, y + 1)];
    }
    picture += "\x1b[0m\n";
  }
  return picture;
}

}  // namespace orz::remote
