# Hides all of an external but one function. Pd loads externals with global symbols, so a private
# FFT would otherwise clash with someone else's.
function(orz_export_only target function)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/${target}.exports)
    file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: ${function}; local: *; };\n")
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports})
  elseif(APPLE)
    target_link_options(${target} PRIVATE LINKER:-exported_symbol,_${function})
  endif()
endfunction()
