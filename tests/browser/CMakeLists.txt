file(GLOB tests CONFIGURE_DEPENDS *.test.js)
add_test(NAME browser COMMAND node --test --test-reporter=spec ${tests})
set_tests_properties(browser PROPERTIES ENVIRONMENT ORZ_OUTPUT=${ORZ_OUTPUT} TIMEOUT 600)
