# The libraries are the system's, or, where ORZ_LIBRARIES names its folder, those of the recipe in
# libraries/ and no others.

set(ORZ_LIBRARIES "" CACHE PATH "What scripts/libraries has built")
if(ORZ_LIBRARIES)
  set(CMAKE_FIND_ROOT_PATH ${ORZ_LIBRARIES})
  set(CMAKE_PREFIX_PATH ${ORZ_LIBRARIES})
  foreach(kind INCLUDE LIBRARY PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
  endforeach()
  set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
endif()

# Makes the target lib::<name>. A static library does not name what it needs: STATIC_NEEDS does.
function(orz_dependency name header)
  cmake_parse_arguments(arg "" "" "LIBRARIES;STATIC_NEEDS;DEFINITIONS" ${ARGN})
  set(advice "On Debian, run `make setup`. Elsewhere, `make linux` builds the libraries too.")
  add_library(lib::${name} INTERFACE IMPORTED GLOBAL)
  find_path(${name}_INCLUDE_DIR ${header})
  if(NOT ${name}_INCLUDE_DIR)
    message(FATAL_ERROR "${header} is missing. ${advice}")
  endif()
  target_include_directories(lib::${name} INTERFACE ${${name}_INCLUDE_DIR})
  target_compile_definitions(lib::${name} INTERFACE ${arg_DEFINITIONS})
  if(ORZ_LIBRARIES)
    list(APPEND arg_LIBRARIES ${arg_STATIC_NEEDS})
  endif()
  foreach(library ${arg_LIBRARIES})
    find_library(${library}_PATH ${library})
    if(NOT ${library}_PATH)
      message(FATAL_ERROR "The library ${library} is missing. ${advice}")
    endif()
    target_link_libraries(lib::${name} INTERFACE ${${library}_PATH})
  endforeach()
endfunction()

find_package(Threads REQUIRED)
orz_dependency(boost boost/smart_ptr/intrusive_ptr.hpp)
orz_dependency(cli11 CLI/CLI.hpp)
orz_dependency(fast_float fast_float/fast_float.h)
orz_dependency(fmt fmt/compile.h DEFINITIONS FMT_HEADER_ONLY)
orz_dependency(highway hwy/highway.h LIBRARIES hwy)
orz_dependency(json nlohmann/json.hpp)
orz_dependency(pugixml pugixml.hpp LIBRARIES pugixml)
orz_dependency(sndfile sndfile.h LIBRARIES sndfile
               STATIC_NEEDS FLAC vorbisenc vorbis opus ogg mpg123 mp3lame)
orz_dependency(soxr soxr.h LIBRARIES soxr)

# CGAL is headers only. Without GMP it falls back on its own exact numbers.
orz_dependency(cgal CGAL/version.h
               DEFINITIONS CGAL_DISABLE_GMP CGAL_DO_NOT_USE_BOOST_MP CGAL_NDEBUG)

orz_dependency(zlib zlib.h LIBRARIES z)

# Debian keeps it in folders of its own. Its static library cannot go into an external.
find_path(hdf5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial)
find_library(hdf5_PATH NAMES hdf5_serial hdf5)
orz_dependency(hdf5 hdf5.h LIBRARIES hdf5 STATIC_NEEDS z)

# FFTW's planner is not thread-safe. Each external locks its own copy, and no lock of ours could
# keep other people's externals out of a shared one.
find_library(fftw3f_PATH NAMES libfftw3f.a fftw3f)
if(fftw3f_PATH AND NOT fftw3f_PATH MATCHES "\\.a$")
  set(shared ${fftw3f_PATH})
  unset(fftw3f_PATH CACHE)
  message(FATAL_ERROR "${shared} is a shared FFTW, which externals on several threads would "
          "corrupt. Install libfftw3f.a, or run `make linux`, which builds it.")
endif()
orz_dependency(fftw fftw3.h LIBRARIES fftw3f)
