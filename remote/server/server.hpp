#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>

#include "osc/message.hpp"

namespace orz::remote {

struct ServerSettings {
  osc::Endpoint local;  // Host 0 is every network; port 0 takes a free one.
  osc::Endpoint pd;
  std::string token;
  std::string certificate_file;
  std::string key_file;
  std::function<void(bool is_answering)> on_pd_change;
};

/// Serves the page over HTTPS and relays between its WebSockets and Pd, all on one thread.
class Server {
 public:
  /// Starts to listen. Throws an Error that names the cause.
  explicit Server(ServerSettings settings);
  ~Server();
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  int port() const;
  void run_until(const std::atomic<bool>& should_stop);

 private:
  class Loop;
  std::unique_ptr<Loop> loop_;
};

}  // namespace orz::remote
