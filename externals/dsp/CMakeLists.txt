orz_add_library(dsp LINKS orz_support PkgConfig::highway PkgConfig::soxr ${FFTW_LIBRARY})
# The kernels keep vectors in arrays, which scalable vectors do not allow.
target_compile_definitions(orz_dsp PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

# Clang 14 takes over ten minutes to optimise these unrolled loops once they are instrumented.
if(ORZ_SANITIZE MATCHES fuzzer)
  set_source_files_properties(partition_fft_simd.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()
