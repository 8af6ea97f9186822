# Included by HDF5's own project. Each of its 350 files would spend a second on Windows' headers.
if(WIN32)
  add_compile_definitions(WIN32_LEAN_AND_MEAN= NOGDI=)
  cmake_language(DEFER CALL target_precompile_headers hdf5-static PRIVATE
                 <winsock2.h> <windows.h> <shlwapi.h>)
endif()
