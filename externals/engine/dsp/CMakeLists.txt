orz_add_library(dsp LINKS orz_support lib::highway lib::soxr lib::fftw)

# The kernels keep vectors in arrays, which scalable vectors do not allow. Newer Highways' further
# kinds of SSE and AVX-512 would add nothing but time to compile.
set(unused HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)
if(ORZ_LIBRARIES)
  string(APPEND unused |HWY_SSE2|HWY_AVX3_DL|HWY_AVX3_ZEN4|HWY_AVX3_SPR)
endif()
if(APPLE)
  string(APPEND unused |HWY_AVX3)  # Older versions of macOS lose its mask registers.
endif()
target_compile_definitions(orz_dsp PUBLIC "HWY_DISABLED_TARGETS=(${unused})")

# Clang 14 takes over ten minutes to optimise these unrolled loops once they are instrumented.
if(ORZ_SANITIZE MATCHES fuzzer)
  set_source_files_properties(partition_fft_simd.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()
