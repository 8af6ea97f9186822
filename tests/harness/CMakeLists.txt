# The tests read SOFA files with another library than the product does.
orz_dependency(mysofa mysofa.h LIBRARIES mysofa z)
orz_add_library(testing LINKS orz_offline GTest::gtest lib::mysofa)
target_include_directories(orz_testing PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(orz_testing PRIVATE ORZ_SOURCE="${PROJECT_SOURCE_DIR}"
                           ORZ_OUTPUT="${ORZ_OUTPUT}")

set(kemar share/libmysofa/MIT_KEMAR_normal_pinna.sofa)
if(ORZ_LIBRARIES)
  set(pd ${ORZ_LIBRARIES}/bin/pd)
  set(kemar ${ORZ_LIBRARIES}/${kemar})
else()
  set(pd pd)
  set(kemar /usr/${kemar})
  orz_dependency(netcdf netcdf.h LIBRARIES netcdf)
  target_link_libraries(orz_testing PUBLIC lib::netcdf)
  target_compile_definitions(orz_testing PUBLIC ORZ_HAS_NETCDF)
endif()
string(TOLOWER ${CMAKE_SYSTEM_NAME} system)
string(REPLACE darwin macos system ${system})
target_compile_definitions(orz_testing PUBLIC ORZ_KEMAR="${kemar}"
                           PRIVATE ORZ_PD="${pd}" ORZ_SYSTEM="${system}")
set_source_files_properties(process_windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Pd is not built with the sanitizer, so that must be loaded ahead of our externals.
if(ORZ_SANITIZE MATCHES address)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_compile_definitions(orz_testing PRIVATE ORZ_PD_PRELOAD="${runtime} libstdc++.so.6")
endif()
