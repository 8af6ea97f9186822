#include "server/http.hpp"

#include <libwebsockets.h>

#include <array>
#include <vector>

#include "server/gate.hpp"
#include "server/page_files.hpp"

namespace orz::remote {
namespace {

std::string_view content_type_of(std::string_view name) {
  if (name.ends_with(".html")) {
    return "text/html; charset=utf-8";
  }
  if (name.ends_with(".css")) {
    return "text/css; charset=utf-8";
  }
  return name.ends_with(".svg") ? "image/svg+xml" : "text/javascript; charset=utf-8";
}

// Empty if the header is missing or absurdly long.
std::string header(lws* connection, lws_token_indexes name) {
  std::array<char, 512> value{};
  const int size = lws_hdr_copy(connection, value.data(), value.size(), name);
  return size > 0 ? value.data() : "";
}

bool write(lws* connection, std::string_view bytes, lws_write_protocol kind) {
  std::vector<unsigned char> buffer(LWS_PRE + bytes.size() +
                                    1);  // The library needs room in front.
  std::copy(bytes.begin(), bytes.end(), buffer.begin() + LWS_PRE);
  return lws_write(connection, &buffer[LWS_PRE], bytes.size(), kind) >= 0;
}

}  // namespace

Response text_response(unsigned status, std::string_view text) {
  return {status, "text/plain; charset=utf-8", std::string(text) + "\n"};
}

Response page_response(std::string_view path) {
  for (const PageFile& file : page_files()) {
    if (path.starts_with('/') && file.name == (path == "/" ? "index.html" : path.substr(1))) {
      return {HTTP_STATUS_OK, content_type_of(file.name), std::string(file.content)};
    }
  }
  return text_response(HTTP_STATUS_NOT_FOUND, "No such page. The address ends with a slash.");
}

Request read_request(lws* connection) {
  const bool is_post = lws_hdr_total_length(connection, WSI_TOKEN_POST_URI) > 0;
  return {header(connection, is_post ? WSI_TOKEN_POST_URI : WSI_TOKEN_GET_URI), is_post,
          is_own_origin(header(connection, WSI_TOKEN_ORIGIN), header(connection, WSI_TOKEN_HOST))};
}

bool write_response(lws* connection, const Response& response) {
  // The token is in the address, so the address must not leak. Older Safari does not count
  // WebSockets as 'self'.
  constexpr std::string_view kFixedHeaders =
      "Cache-Control: no-store\r\n"
      "Referrer-Policy: same-origin\r\n"
      "X-Content-Type-Options: nosniff\r\n"
      "Content-Security-Policy: default-src 'self'; connect-src 'self' wss:; "
      "frame-ancestors 'none'; base-uri 'none'\r\n";
  std::string text = "HTTP/1.1 " + std::to_string(response.status) + " \r\n";
  text += "Content-Type: " + std::string(response.content_type) + "\r\n";
  text += "Content-Length: " + std::to_string(response.body.size()) + "\r\n";
  text += response.status == HTTP_STATUS_OK ? "" : "Connection: close\r\n";
  text += kFixedHeaders;
  return write(connection, text + "\r\n" + response.body, LWS_WRITE_HTTP_FINAL);
}

bool write_websocket_text(lws* connection, std::string_view text) {
  return write(connection, text, LWS_WRITE_TEXT);
}

}  // namespace orz::remote
