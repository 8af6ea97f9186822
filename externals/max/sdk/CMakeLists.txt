set(sdk ${MAX_SDK})
if(EXISTS ${sdk}/source/max-sdk-base)
  set(sdk ${sdk}/source/max-sdk-base)
endif()
set(max_headers ${sdk}/c74support/max-includes)
set(msp_headers ${sdk}/c74support/msp-includes)
if(NOT EXISTS ${max_headers}/ext.h)
  set(given ${MAX_SDK})
  unset(MAX_SDK CACHE)
  message(FATAL_ERROR "MAX_SDK=${given} has no c74support/max-includes/ext.h: see docs/max.md")
endif()

add_library(max_headers INTERFACE)
target_include_directories(max_headers SYSTEM INTERFACE ${max_headers} ${msp_headers})
orz_add_library(max_sdk LINKS orz_max max_headers)

if(APPLE)
  target_link_options(orz_max_sdk INTERFACE LINKER:-undefined,dynamic_lookup)
  set(form BUNDLE ON BUNDLE_EXTENSION mxo MACOSX_BUNDLE_INFO_PLIST ${sdk}/script/Info.plist.in)
  # For that template.
  set(AUTHOR_DOMAIN orz)
  set(BUNDLE_IDENTIFIER [[${MACOSX_BUNDLE_BUNDLE_NAME}]])
  set(PACKAGE_VERSION ${PROJECT_VERSION})
elseif(WIN32)
  target_compile_definitions(max_headers INTERFACE WIN_VERSION MAXAPI_USE_MSCRT NOMINMAX)
  target_link_libraries(orz_max_sdk PUBLIC ${max_headers}/x64/MaxAPI.lib
                        ${msp_headers}/x64/MaxAudio.lib)
  set(form SUFFIX .mxe64)
else()
  set(form SUFFIX .mxl_${CMAKE_SYSTEM_PROCESSOR})
endif()

include(${PROJECT_SOURCE_DIR}/cmake/exports.cmake)
get_property(symbols GLOBAL PROPERTY ORZ_OBJECT_SYMBOLS)
foreach(symbol ${symbols})
  string(REPLACE _tilde "~" name ${symbol})
  string(REPLACE _ - bundle_name ${symbol})
  configure_file(external.cpp.in ${symbol}.cpp)
  add_library(max_${symbol} MODULE ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.cpp)
  target_link_libraries(max_${symbol} PRIVATE orz_max_sdk)
  set_target_properties(max_${symbol} PROPERTIES OUTPUT_NAME ${name} PREFIX "" UNITY_BUILD OFF
                        LIBRARY_OUTPUT_DIRECTORY ${ORZ_MAX_PACKAGE}/externals
                        MACOSX_BUNDLE_BUNDLE_NAME ${bundle_name} ${form})
  orz_export_only(max_${symbol} ext_main)
  if(APPLE)
    add_custom_command(TARGET max_${symbol} POST_BUILD VERBATIM
      COMMAND ${CMAKE_COMMAND} -E copy ${sdk}/script/PkgInfo
              $<TARGET_BUNDLE_CONTENT_DIR:max_${symbol}>
      COMMAND codesign --force --sign - $<TARGET_BUNDLE_DIR:max_${symbol}>)
  endif()
  add_dependencies(max_package max_${symbol})
endforeach()
