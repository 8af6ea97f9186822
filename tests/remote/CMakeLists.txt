# These drive the built `orz` from outside, so they serve the sanitized build too.
file(GLOB tests CONFIGURE_DEPENDS *.test.js)
add_test(NAME remote COMMAND node --test --test-reporter=spec ${tests})
set_tests_properties(remote PROPERTIES ENVIRONMENT ORZ_OUTPUT=${ORZ_OUTPUT} LABELS native
                     TIMEOUT 600)
