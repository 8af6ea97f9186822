#include "server/run.hpp"

#include <csignal>
#include <iostream>

#include "osc/udp_socket.hpp"
#include "server/address.hpp"
#include "server/credentials.hpp"
#include "server/server.hpp"
#include "support/error.hpp"

namespace orz::remote {
namespace {

std::atomic<bool> interrupted{false};

osc::Endpoint parse_endpoint(const std::string& flag, const std::string& host, int port) {
  const auto parsed = osc::parse_host(host);
  if (!parsed) {
    throw Error(flag + " takes an IPv4 address such as 192.168.1.20, not " + host);
  }
  return {*parsed, static_cast<std::uint16_t>(port)};
}

void print_addresses(const std::vector<std::string>& hosts, int port, const std::string& token) {
  const auto url = [&](const std::string& host) {
    return "https://" + host + ":" + std::to_string(port) + "/" + token + "/";
  };
  std::cout << qr_code_for_terminal(url(hosts.front())) << "\n"
            << "Scan this with a phone on the same network, or open\n  " << url(hosts.front())
            << "\n";
  for (std::size_t i = 1; i < hosts.size(); ++i) {
    std::cout << (i == 1 ? "Other addresses (--host puts one in the QR code):\n" : "") << "  "
              << url(hosts[i]) << "\n";
  }
  if (hosts.front().starts_with("127.")) {
    std::cout << "Only this computer can reach that address.\n";
  }
  std::cout << "Whoever has the address can move the sound. --new-token changes it.\n\n";
}

void print_warning_help(const std::string& fingerprint) {
  std::cout << "The browser warns once, because this computer made its own certificate.\n"
               "  Chrome, Firefox: Advanced, then Proceed or Accept the Risk\n"
               "  Safari: Show Details, then visit this website\n"
               "  SHA-256 fingerprint: "
            << fingerprint << "\n\n";
}

void print_pd_state(const Options& options, bool is_answering) {
  const std::string place = options.pd_host + ":" + std::to_string(options.pd_port);
  if (is_answering) {
    std::cout << "Pd answers on " << place << "." << std::endl;
  } else {
    std::cout << "Waiting for Pd on " << place << ": open a patch with [orz_osc -port "
              << options.pd_port << "], such as head-tracking.pd." << std::endl;
  }
}

}  // namespace

void run(const Options& options) {
  ServerSettings settings;
  settings.local = parse_endpoint("--bind", options.bind, options.port);
  settings.pd = parse_endpoint("--pd-host", options.pd_host, options.pd_port);
  settings.on_pd_change = [&](bool is_answering) { print_pd_state(options, is_answering); };

  std::vector<std::string> hosts = {std::string(host_text(settings.local).view())};
  if (settings.local.host == 0) {
    hosts = local_hosts();
  }
  const std::filesystem::path directory = options.state_directory.empty()
                                              ? default_state_directory()
                                              : std::filesystem::path(options.state_directory);
  const bool is_own_certificate = options.certificate_file.empty();
  settings.certificate_file = is_own_certificate
                                  ? load_or_make_certificate(directory, hosts).string()
                                  : options.certificate_file;
  settings.key_file = options.key_file.empty() ? settings.certificate_file : options.key_file;
  const std::string fingerprint = check_certificate(settings.certificate_file, settings.key_file);
  settings.token = load_or_make_token(directory, options.new_token);

  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, [](int) { interrupted = true; });
  }
  Server server(settings);
  print_addresses(options.public_host.empty() ? hosts : std::vector{options.public_host},
                  server.port(), settings.token);
  if (is_own_certificate) {
    print_warning_help(fingerprint);
  }
  std::cout << "Ctrl-C stops the server." << std::endl;
  server.run_until(interrupted);
}

}  // namespace orz::remote
