PREFIX ?= /usr/local
PDLIBDIR ?= $(PREFIX)/lib/pd-externals
export PREFIX PDLIBDIR DESTDIR

.PHONY: install uninstall package

install: all
	packaging/install

uninstall:
	packaging/install --remove

package:
	scripts/setup build packaging
	$(MAKE) --no-print-directory all
	packaging/deken build/package
	packaging/deb build/package
