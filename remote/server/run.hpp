#pragma once

#include <string>

namespace orz::remote {

struct Options {
  std::string bind = "0.0.0.0";
  int port = 8443;
  std::string pd_host = "127.0.0.1";
  int pd_port = 4001;
  std::string public_host;       // For the QR code. Empty: this computer's likeliest address.
  std::string certificate_file;  // Empty: our own.
  std::string key_file;          // Empty: in the certificate's file.
  std::string state_directory;   // Empty: the default.
  bool new_token = false;
};

/// Prints the page's address and serves until interrupted. Throws an Error.
void run(const Options& options);

}  // namespace orz::remote
