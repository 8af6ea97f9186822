foreach(name IN ITEMS clicks layout)
  add_test(NAME patches.${name} COMMAND ruby "${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.rb")
  set_tests_properties(patches.${name} PROPERTIES LABELS patches)
endforeach()
