add_library(soak_probe MODULE probe/soak_probe.cpp)
target_include_directories(soak_probe SYSTEM PRIVATE $<TARGET_PROPERTY:orz_pd,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(soak_probe PRIVATE $<TARGET_PROPERTY:orz_pd,INTERFACE_COMPILE_DEFINITIONS>)
set_target_properties(soak_probe PROPERTIES OUTPUT_NAME soak_probe~ PREFIX "" SUFFIX ${ORZ_PD_SUFFIX})

orz_folder_sources(sources)
add_executable(soak ${sources})
target_link_libraries(soak PRIVATE orz_testing)
target_compile_definitions(soak PRIVATE SOAK_PROBE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(soak soak_probe pd_folder)

add_test(NAME soak COMMAND soak batch 0.5)
set_tests_properties(soak PROPERTIES LABELS native TIMEOUT 600)
