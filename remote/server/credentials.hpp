#pragma once

#include <string>
#include <vector>

/// What the server keeps between runs, so that open pages reconnect and browsers warn only once.
/// The files are readable by their owner alone. Failures throw an Error.
namespace orz::remote {

/// $XDG_STATE_HOME/orz or ~/.local/state/orz; on Windows, %LOCALAPPDATA%\orz.
std::string default_state_directory();

/// The 128-bit secret in the page's address. It is made anew if there is none or `renew` is set.
std::string load_or_make_token(const std::string& directory, bool renew);

/// A PEM file with a self-signed certificate and its key. It is made anew, for the given names
/// and IPv4 addresses, if there is none, or it is damaged, about to expire, or not for the first.
std::string load_or_make_certificate(const std::string& directory,
                                     const std::vector<std::string>& hosts);

/// Checks that both files can be read and belong together. Returns the certificate's SHA-256
/// fingerprint, as browsers show it.
std::string check_certificate(const std::string& certificate_file, const std::string& key_file);

}  // namespace orz::remote
