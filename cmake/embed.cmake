# Writes INPUT to OUTPUT as a C++ function named FUNCTION that returns its bytes.
file(READ ${INPUT} bytes HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${bytes}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace orz {
std::string_view ${FUNCTION}() {
  static const char bytes[] = \"${escaped}\";
  return {bytes, sizeof bytes - 1};
}
}
")
