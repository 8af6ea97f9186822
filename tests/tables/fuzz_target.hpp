#pragma once

#include <string>
#include <string_view>

namespace orz::test {

/// A table file with its checksum made right, so that a change reaches the checks behind it.
std::string with_right_checksum(std::string bytes);

/// The reader must refuse the bytes with an Error, or give a table that plays finite filters in
/// every direction and survives being written again. Anything else throws a std::logic_error.
void refuse_or_play(std::string_view bytes);

}  // namespace orz::test
