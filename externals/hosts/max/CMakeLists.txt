# All that can do without Max's SDK is here and in package/, and is always built.
orz_add_library(max LINKS orz_offline)

set(ORZ_MAX_PACKAGE ${ORZ_OUTPUT}/max/orz CACHE INTERNAL "")
add_subdirectory(package)

set(MAX_SDK "" CACHE PATH "A copy of Cycling '74's max-sdk-base, for the Max externals")
if(MAX_SDK)
  add_subdirectory(sdk)
endif()
