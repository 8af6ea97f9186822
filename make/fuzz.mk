# `make fuzz` runs libFuzzer on the .orz reader. What it finds is left in tests/tables/data/found/,
# where the tests pick it up.

FUZZ_SECONDS ?= 300
FUZZED = build/fuzz

.PHONY: fuzz
fuzz: setup
	scripts/setup optional/fuzz
	$(CONFIGURE) -B $(FUZZED) -DORZ_TESTS=ON -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
	  -DORZ_SANITIZE=fuzzer-no-link,address,undefined
	cmake --build $(FUZZED) -j $(JOBS) --target table_fuzzer
	mkdir -p $(FUZZED)/corpus tests/tables/data/found
	$(FUZZED)/tests/tables/table_fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=20 \
	  -use_value_profile=1 -artifact_prefix=tests/tables/data/found/ $(FUZZED)/corpus tests/tables/data
