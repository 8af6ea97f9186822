# The recipe: static libraries from the files of sources.txt, the same natively and across.
# scripts/libraries runs it.
cmake_minimum_required(VERSION 3.25)
project(orz_libraries LANGUAGES C CXX)

include(../processor.cmake)
include(library.cmake)

headers(boost usr/include/boost boost)
headers(cgal usr/include/CGAL CGAL)
headers(cli11 include/CLI CLI)
headers(fast_float include/fast_float fast_float)
headers(fmt include/fmt fmt)
headers(json single_include/nlohmann nlohmann)

library(fftw OPTIONS -DENABLE_FLOAT=ON -DDISABLE_FORTRAN=ON -DORZ_PROCESSOR=${ORZ_PROCESSOR}
        -DCMAKE_PROJECT_fftw_INCLUDE=${CMAKE_CURRENT_SOURCE_DIR}/fftw.cmake)
# Of its library we use what detects the processor, and no vector code.
library(highway FLAGS -DHWY_COMPILE_ONLY_STATIC
        OPTIONS -DHWY_ENABLE_CONTRIB=OFF -DHWY_ENABLE_EXAMPLES=OFF -DHWY_ENABLE_TESTS=OFF)
# On ARM its vector code wants a way to detect NEON that only FFmpeg supplies.
string(COMPARE EQUAL ${ORZ_PROCESSOR} amd64 is_amd64)
library(soxr FLAGS -O2 OPTIONS -DWITH_OPENMP=OFF -DWITH_LSR_BINDINGS=OFF -DWITH_DEV_TRACE=OFF
        -DWITH_CR32S=${is_amd64} -DWITH_CR64S=OFF)

library(pugixml OPTIONS -DPUGIXML_NO_XPATH=ON)
library(zlib RECIPE zlib FLAGS -O2)
library(hdf5 NEEDS zlib OPTIONS -DHDF5_BUILD_TOOLS=OFF -DHDF5_BUILD_UTILS=OFF
        -DHDF5_BUILD_EXAMPLES=OFF -DHDF5_BUILD_HL_LIB=OFF -DHDF5_ENABLE_SZIP_SUPPORT=OFF
        -DHDF5_ENABLE_DEPRECATED_SYMBOLS=OFF -DHDF5_ENABLE_NONSTANDARD_FEATURES=OFF
        -DHDF5_ENABLE_EMBEDDED_LIBINFO=OFF -DHDF5_DISABLE_COMPILER_WARNINGS=ON
        -DHDF5_NO_PACKAGES=ON
        -DCMAKE_PROJECT_HDF5_INCLUDE=${CMAKE_CURRENT_SOURCE_DIR}/hdf5.cmake)

# libsndfile takes Xiph's codecs all or not at all, and reads MP3 only if it can write it too.
library(ogg OPTIONS -DINSTALL_DOCS=OFF)
library(vorbis NEEDS ogg)
library(flac NEEDS ogg OPTIONS -DBUILD_CXXLIBS=OFF -DBUILD_DOCS=OFF -DINSTALL_MANPAGES=OFF
        -DENABLE_MULTITHREADING=OFF -DWITH_ASM=OFF -DWITH_FORTIFY_SOURCE=OFF
        -DWITH_STACK_PROTECTOR=OFF)
library(opus OPTIONS -DOPUS_DISABLE_INTRINSICS=ON -DOPUS_FORTIFY_SOURCE=OFF
        -DOPUS_STACK_PROTECTOR=OFF)
library(mpg123 FOLDER ports/cmake OPTIONS -DBUILD_LIBOUT123=OFF -DNO_MESSAGES=ON -DHAVE_FPU=1
        # An unknown processor gets the decoder in plain C, which needs no assembler.
        -DHAVE_ARCH_IS_X64=OFF -DHAVE_ARCH_IS_ARM32=OFF -DHAVE_ARCH_IS_ARM64=OFF)
library(lame RECIPE lame)
library(sndfile NEEDS vorbis flac opus mpg123 lame FLAGS -DFLAC__NO_DLL
        OPTIONS -DENABLE_CPACK=OFF -DENABLE_CPU_CLIP=OFF)

if(ORZ_REMOTE)
  include(openssl.cmake)
  library(qrencode OPTIONS -DWITH_TOOLS=OFF -DWITHOUT_PNG=ON)
  library(websockets NEEDS openssl OPTIONS -DLWS_WITH_SHARED=OFF -DLWS_WITHOUT_TESTAPPS=ON
          -DLWS_WITH_MINIMAL_EXAMPLES=OFF -DLWS_WITHOUT_CLIENT=ON -DLWS_WITH_HTTP2=OFF
          -DLWS_WITH_ZLIB=OFF -DLWS_WITH_LIBCAP=OFF
          -DLWS_HAVE_LIBCAP=OFF -DLWS_WITH_NETLINK=OFF -DLWS_UNIX_SOCK=OFF
          -DLWS_WITH_SYS_SMD=OFF -DLWS_WITH_SECURE_STREAMS=OFF -DLWS_WITH_CONMON=OFF
          -DDISABLE_WERROR=ON -DLWS_OPENSSL_INCLUDE_DIRS=${CMAKE_INSTALL_PREFIX}/include
          -DLWS_OPENSSL_LIBRARIES=${openssl_libraries}
          "-DCMAKE_C_STANDARD_LIBRARIES=${system_libraries}")
endif()

# Pd's header, the libraries that externals link on Windows, and a Pd to test in.
library(pd RECIPE pd FLAGS -O2)
if(WIN32 OR APPLE)
  # Only the tests use these, and they take longer to compile than to run.
  library(googletest FLAGS -O0)
  library(mysofa NEEDS zlib OPTIONS -DMATH=m)
endif()
