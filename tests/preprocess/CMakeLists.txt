# Each NAME_test.rb here is one test. octave_test.rb runs the %!test blocks in octave/.
file(GLOB preprocess_tests CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*_test.rb")
foreach(script IN LISTS preprocess_tests)
  get_filename_component(name "${script}" NAME_WE)
  orz_add_ruby_test(preprocess.${name} ${name}.rb)
  set_tests_properties(preprocess.${name} PROPERTIES LABELS preprocess)
endforeach()
