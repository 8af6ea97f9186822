find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET soxr)

# Static, so that their symbols can be hidden from other externals that bring their own.
find_library(FFTW_LIBRARY NAMES libfftw3f.a fftw3f REQUIRED)
find_library(MYSOFA_LIBRARY NAMES libmysofa.a mysofa REQUIRED)

# CGAL is headers only. Without GMP it falls back on its own exact numbers.
find_path(CGAL_INCLUDE_DIR CGAL/version.h REQUIRED)
add_library(cgal INTERFACE)
target_include_directories(cgal SYSTEM INTERFACE ${CGAL_INCLUDE_DIR})
target_compile_definitions(cgal INTERFACE CGAL_DISABLE_GMP CGAL_DO_NOT_USE_BOOST_MP CGAL_NDEBUG)
