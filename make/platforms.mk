# Builds that need nothing installed where they run: see docs/building.md. Each is left in
# build/TARGET, and takes its libraries from the recipe in cmake/libraries.

CACHE := $(shell scripts/cache-folder)
# A cross build cannot run the program that writes Max's help, and borrows this system's.
OWN_TARGET := $(if $(filter macos,$(SYSTEM)),macos-$(shell uname -m),$(SYSTEM))
OWN_BUILD = $(if $(ON_LINUX),build/cmake,build/$(OWN_TARGET)/cmake)
MAX_WRITER = $(CURDIR)/$(OWN_BUILD)/externals/hosts/max/package/write_max_package

.PHONY: linux windows macos arm64 armhf macos-arm64 macos-x86_64 macos-tools max-writer

# $(call configure_for,TARGET,OPTIONS)
configure_for = $(CONFIGURE) -B build/$(1)/cmake --toolchain "$(CURDIR)/cmake/toolchains/$(1).cmake" \
  -DORZ_CACHE="$(CACHE)" -DORZ_LIBRARIES="$(CACHE)/libraries/$(1)" -DORZ_OUTPUT="$(CURDIR)/build/$(1)" \
  -DORZ_MAX_WRITER="$(MAX_WRITER)" $(2)

# $(call build_for,TARGET,FURTHER CMAKE TARGETS)
define build_for
	scripts/libraries $(1) $(JOBS)
	$(call configure_for,$(1))
	cmake --build build/$(1)/cmake -j $(JOBS) --target orz pd_folder liborz $(2)
endef

# $(call write_pd_script,TARGET,PROGRAM)
write_pd_script = printf '\#!/bin/sh\nexec "$$(dirname "$$0")/../../scripts/emulate" $(1) $(2) "$$@"\n' \
  >build/$(1)/$(2) && chmod +x build/$(1)/$(2)

max-writer:
ifneq ($(MAX_SDK),)
ifneq ($(ON_LINUX),)
	scripts/setup build
	$(CONFIGURE) -B build/cmake -DORZ_OUTPUT="$(CURDIR)/build"
else
	scripts/libraries $(OWN_TARGET) $(JOBS)
	$(call configure_for,$(OWN_TARGET))
endif
	cmake --build $(OWN_BUILD) -j $(JOBS) --target write_max_package
endif

linux:
	scripts/setup optional/recipe
	$(call build_for,linux)
	scripts/check-binaries linux build/linux

arm64 armhf:
	scripts/setup optional/recipe optional/cross-$@
	$(call build_for,$@)
	scripts/check-binaries $@ build/$@
	$(call write_pd_script,$@,pd)

windows: max-writer
	$(if $(ON_LINUX),scripts/setup optional/recipe optional/cross-windows)
	$(call build_for,windows,$(if $(MAX_SDK),max_package))
	scripts/check-binaries windows build/windows
	$(if $(ON_LINUX),$(call write_pd_script,windows,pd) && $(call write_pd_script,windows,pd64))

macos-tools:
	$(if $(ON_LINUX),scripts/setup optional/recipe optional/cross-macos && scripts/macos-tools)

macos-arm64 macos-x86_64: macos-tools max-writer
	$(call build_for,$@,$(if $(MAX_SDK),max_package))

macos: macos-arm64 macos-x86_64
	scripts/macos-universal build/macos-arm64 build/macos-x86_64 build/macos
	scripts/check-binaries macos build/macos
