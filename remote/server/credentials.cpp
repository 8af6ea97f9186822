#include "server/credentials.hpp"

#include <openssl/pem.h>
#include <openssl/rand.h>
#include <openssl/x509v3.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <memory>
#include <span>

#include "support/error.hpp"

namespace orz::remote {
namespace {

namespace fs = std::filesystem;

template <typename T, auto Free>
using Owned = std::unique_ptr<T, std::integral_constant<decltype(Free), Free>>;
using Bio = Owned<BIO, BIO_free_all>;
using Certificate = Owned<X509, X509_free>;
using Extension = Owned<X509_EXTENSION, X509_EXTENSION_free>;
using Key = Owned<EVP_PKEY, EVP_PKEY_free>;

constexpr std::size_t kTokenBytes = 16;
constexpr long kDaySeconds = 24L * 60 * 60;
constexpr long kValidDays = 820;  // Apple's devices refuse more than 825.
constexpr long kRenewalDays = 7;

void require(bool succeeded) {
  if (!succeeded) {
    throw Error("OpenSSL could not make a certificate or a token");
  }
}

std::string to_hex(std::span<const unsigned char> bytes, std::string_view separator) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const unsigned char byte : bytes) {
    text += text.empty() ? "" : separator;
    text += kDigits[byte >> 4U];
    text += kDigits[byte & 0xFU];
  }
  return text;
}

void write_private_file(const fs::path& file, std::string_view content) {
  std::error_code error;
  fs::create_directories(file.parent_path(), error);
  std::string temporary = file.string() + ".XXXXXX";
  const int descriptor = error ? -1 : mkstemp(temporary.data());  // Mode 0600.
  const bool written =
      descriptor >= 0 &&
      write(descriptor, content.data(), content.size()) == static_cast<ssize_t>(content.size()) &&
      rename(temporary.c_str(), file.c_str()) == 0;
  if (!written && !error) {
    error = {errno, std::generic_category()};
  }
  if (descriptor >= 0) {
    close(descriptor);
    unlink(temporary.c_str());
  }
  if (!written) {
    throw Error("cannot write " + file.string() + ": " + error.message() +
                " (--state-dir names another folder)");
  }
}

Certificate read_certificate(const fs::path& file) {
  const Bio input(BIO_new_file(file.c_str(), "r"));
  return Certificate(input ? PEM_read_bio_X509(input.get(), nullptr, nullptr, nullptr) : nullptr);
}

Key read_key(const fs::path& file) {
  const Bio input(BIO_new_file(file.c_str(), "r"));
  const auto no_password = [](char*, int, int, void*) { return 0; };
  return Key(input ? PEM_read_bio_PrivateKey(input.get(), nullptr, no_password, nullptr) : nullptr);
}

bool is_usable(const fs::path& file) {
  const Certificate certificate = read_certificate(file);
  const Key key = read_key(file);
  std::time_t soon = std::time(nullptr) + kRenewalDays * kDaySeconds;
  return certificate && key && X509_check_private_key(certificate.get(), key.get()) == 1 &&
         X509_cmp_time(X509_get0_notAfter(certificate.get()), &soon) > 0;
}

void add_extension(X509* certificate, int identifier, const std::string& value) {
  const Extension extension(X509V3_EXT_conf_nid(nullptr, nullptr, identifier, value.c_str()));
  require(extension && X509_add_ext(certificate, extension.get(), -1) == 1);
}

std::string make_certificate_pem(const std::vector<std::string>& hosts) {
  const Key key(EVP_EC_gen("P-256"));
  const Certificate certificate(X509_new());
  require(key && certificate);

  // Firefox refuses a second certificate with the same issuer and serial number.
  std::uint64_t serial = 0;
  require(RAND_bytes(reinterpret_cast<unsigned char*>(&serial), sizeof serial) == 1);
  ASN1_INTEGER_set_uint64(X509_get_serialNumber(certificate.get()), serial);
  X509_set_version(certificate.get(), X509_VERSION_3);
  X509_gmtime_adj(X509_getm_notBefore(certificate.get()), -kDaySeconds);
  X509_gmtime_adj(X509_getm_notAfter(certificate.get()), kValidDays * kDaySeconds);
  X509_set_pubkey(certificate.get(), key.get());
  X509_NAME* name = X509_get_subject_name(certificate.get());
  X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC,
                             reinterpret_cast<const unsigned char*>("orz remote"), -1, -1, 0);
  X509_set_issuer_name(certificate.get(), name);

  std::string names = "DNS:localhost";
  for (const std::string& host : hosts) {
    names += ",IP:" + host;
  }
  add_extension(certificate.get(), NID_subject_alt_name, names);
  add_extension(certificate.get(), NID_basic_constraints, "critical,CA:FALSE");
  add_extension(certificate.get(), NID_ext_key_usage, "serverAuth");
  require(X509_sign(certificate.get(), key.get(), EVP_sha256()) > 0);

  const Bio pem(BIO_new(BIO_s_mem()));
  require(pem && PEM_write_bio_X509(pem.get(), certificate.get()) == 1);
  require(PEM_write_bio_PrivateKey(pem.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr) ==
          1);
  std::string text(BIO_ctrl_pending(pem.get()), '\0');
  BIO_read(pem.get(), text.data(), static_cast<int>(text.size()));
  return text;
}

}  // namespace

fs::path default_state_directory() {
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state != '\0') {
    return fs::path(state) / "orz";
  }
  if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
    return fs::path(home) / ".local" / "state" / "orz";
  }
  throw Error("HOME is not set: name a folder for the certificate with --state-dir");
}

std::string load_or_make_token(const fs::path& directory, bool renew) {
  const fs::path file = directory / "remote-token";
  std::string token;
  std::ifstream(file) >> token;
  const bool is_valid = token.size() == 2 * kTokenBytes &&
                        token.find_first_not_of("0123456789abcdef") == std::string::npos;
  if (renew || !is_valid) {
    std::array<unsigned char, kTokenBytes> bytes{};
    require(RAND_bytes(bytes.data(), bytes.size()) == 1);
    token = to_hex(bytes, "");
    write_private_file(file, token + "\n");
  }
  return token;
}

fs::path load_or_make_certificate(const fs::path& directory,
                                  const std::vector<std::string>& hosts) {
  fs::path file = directory / "remote-certificate.pem";
  if (!is_usable(file)) {
    write_private_file(file, make_certificate_pem(hosts));
  }
  return file;
}

std::string check_certificate(const fs::path& certificate_file, const fs::path& key_file) {
  const Certificate certificate = read_certificate(certificate_file);
  if (!certificate) {
    throw Error("cannot read a PEM certificate from " + certificate_file.string());
  }
  const Key key = read_key(key_file);
  if (!key) {
    throw Error("cannot read a PEM key without a password from " + key_file.string() +
                " (--key names the key's file)");
  }
  if (X509_check_private_key(certificate.get(), key.get()) != 1) {
    throw Error("the key in " + key_file.string() + " does not belong to the certificate in " +
                certificate_file.string());
  }
  std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
  unsigned size = 0;
  require(X509_digest(certificate.get(), EVP_sha256(), digest.data(), &size) == 1);
  return to_hex({digest.data(), size}, ":");
}

}  // namespace orz::remote
