#pragma once

#include <span>
#include <string_view>

namespace orz::remote {

struct PageFile {
  std::string_view name;
  std::string_view content;
};

/// The files of remote/page, which the build writes into the binary (embed_page.cmake).
std::span<const PageFile> page_files();

}  // namespace orz::remote
