function(add_soak_probe target float_bits suffix)
  add_library(${target} MODULE probe/soak_probe.cpp)
  target_include_directories(${target} SYSTEM PRIVATE ${PDINCLUDEDIR})
  target_compile_definitions(${target} PRIVATE PD_FLOATSIZE=${float_bits})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME soak_probe~ PREFIX "" SUFFIX ${suffix})
endfunction()

add_soak_probe(soak_probe 32 ${ORZ_PD_SUFFIX})
add_soak_probe(soak_probe64 64 ${ORZ_PD_DOUBLE_SUFFIX})

orz_folder_sources(sources)
add_executable(soak ${sources})
target_link_libraries(soak PRIVATE orz_testing)
target_compile_definitions(soak PRIVATE SOAK_PROBE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(soak soak_probe pd_folder)

add_test(NAME soak COMMAND soak batch 0.5)
# The longest test starts first.
set_tests_properties(soak PROPERTIES LABELS native TIMEOUT 600 COST 1000)
