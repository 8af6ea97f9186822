# Tests of the builds of platforms.mk: see docs/platforms.md.

# Linux's test programs play the cross build that ORZ_TARGET names.
cross_ctest = ORZ_TARGET=$(1) $(CTEST) --test-dir build/cmake -C cross
# The test programs that are portable are built for the target itself.
define test_natively
	$(call configure_for,$(1),-DORZ_TESTS=ON)
	cmake --build build/$(1)/cmake -j $(JOBS)
	$(CTEST) --test-dir build/$(1)/cmake
endef
# The engine and its adapters, unoptimised and not linked, on this system's headers.
define compile_engine
	$(CONFIGURE) -B build/compiled/$(1) -DORZ_REMOTE=OFF -DCMAKE_BUILD_TYPE=None $(2)
	cmake --build build/compiled/$(1) -j $(JOBS) --target orz_pd orz_max
endef

.PHONY: test-windows test-windows-short test-macos test-arm64 test-armhf portability
test-windows test-windows-short test-macos test-arm64 test-armhf portability: WERROR ?= ON

ifneq ($(ON_LINUX),)
test-windows-short: windows test-build
	scripts/tidy $(JOBS) externals/engine/support build/windows/cmake
	scripts/setup optional/wine
	$(call cross_ctest,windows) -R '^(platforms|windows_package)$$'
	ORZ_TARGET=windows node --test --test-name-pattern='two fingers' tests/browser/page.test.js

test-windows: windows test-build
	scripts/setup optional/wine
	$(call cross_ctest,windows) -R '^(platforms|windows_package|pd|ctc|retrospat|space|room|osc|remote|browser)$$'
	$(call test_natively,windows)
else
test-windows: windows
	$(call test_natively,windows)
endif

test-macos: macos
	@test $(SYSTEM) = macos || { echo "make test-macos needs a Mac" >&2; exit 2; }
	$(call test_natively,$(OWN_TARGET))

test-arm64 test-armhf: test-%: % test-build
	scripts/setup optional/qemu
	$(call cross_ctest,$*) -R '^platforms$$'

# What CI does to keep the code portable.
portability: test-build
	scripts/setup optional/recipe optional/cross-arm64 optional/libcxx
	$(call compile_engine,arm64,--toolchain "$(CURDIR)/cmake/toolchains/arm64.cmake" \
	  -DCMAKE_LIBRARY_PATH=/usr/lib/$(shell cc -dumpmachine))
	$(call compile_engine,libcxx,-DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
	  -DCMAKE_CXX_FLAGS=-stdlib=libc++)
	@scripts/sources "$(CACHE)/sources" <cmake/libraries/sources.txt; case $$? in \
	  0) $(MAKE) --no-print-directory test-windows-short WERROR=$(WERROR) ;; \
	  77) echo "SKIPPED: the Windows build and its tests, since a source cannot be had" ;; \
	  *) false ;; \
	esac
