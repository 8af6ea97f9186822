#pragma once

#include <string>
#include <string_view>

#include "osc/udp_socket.hpp"
#include "server/gate.hpp"
#include "server/protocol.hpp"

namespace orz::remote {

/// The server's side of the talk with orz_osc. It holds no scene of its own, only Pd's last report.
class PdLink {
 public:
  explicit PdLink(const osc::Endpoint& pd);

  /// Sends a page's commands on at once. Returns false, and sends nothing, if they are malformed.
  bool relay(std::string_view commands_json);

  /// Reads Pd's answers and asks again. Call it at the rate at which pages should be updated.
  void refresh(Clock::time_point now);

  /// What to tell the pages. Empty until Pd has answered or has had the time to.
  const std::string& scene_json() const { return scene_json_; }
  bool is_answering() const { return is_answering_; }

 private:
  osc::Endpoint pd_;
  osc::UdpSocket socket_;
  LastReport report_;
  std::string scene_json_;
  Clock::time_point last_answer_ = Clock::now();
  bool is_answering_ = false;
};

}  // namespace orz::remote
