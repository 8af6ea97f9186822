SEED ?= 1
SOAK = build/cmake/tests/soak/soak

.PHONY: soak

soak: test-build
	scripts/setup optional/soak
	$(SOAK) batch 60 $(SEED)
	$(SOAK) silence 1
	$(SOAK) realtime 5 $(SEED)
