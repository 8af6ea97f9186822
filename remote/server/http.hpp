#pragma once

#include <string>
#include <string_view>

struct lws;

/// HTTP responses, and the little of libwebsockets that it takes to send them.
namespace orz::remote {

struct Response {
  unsigned status = 0;
  std::string_view content_type;
  std::string body;
};

Response text_response(unsigned status, std::string_view text);

/// One of the page's files, for a path such as "/" or "/main.js".
Response page_response(std::string_view path);

struct Request {
  std::string path;
  bool is_post = false;
  bool is_from_own_origin = false;
};

Request read_request(lws* connection);

/// Each returns false if the connection has failed.
bool write_response(lws* connection, const Response& response);
bool write_websocket_text(lws* connection, std::string_view text);

}  // namespace orz::remote
