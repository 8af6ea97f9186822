pkg_check_modules(netcdf REQUIRED IMPORTED_TARGET netcdf)
orz_add_library(testing LINKS orz_objects GTest::gtest PkgConfig::netcdf)
target_include_directories(orz_testing PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(orz_testing PRIVATE ORZ_SOURCE="${PROJECT_SOURCE_DIR}"
                           ORZ_OUTPUT="${ORZ_OUTPUT}")

# Pd is not built with the sanitizer, so that must be loaded ahead of our externals.
if(ORZ_SANITIZE MATCHES address)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_compile_definitions(orz_testing PRIVATE ORZ_PD_PRELOAD="${runtime} libstdc++.so.6")
endif()
