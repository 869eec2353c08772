# Installing and packaging: docs/installing.md.
PREFIX ?= /usr/local
export PREFIX DESTDIR CARGO

.PHONY: install uninstall dist symbols
# Under sudo, cargo is seldom on the path, and would leave root's files in the checkout.
install: $(if $(and $(SUDO_USER),$(wildcard build/bin/ferrogl)),,all)
	sh packaging/install.sh install

uninstall:
	sh packaging/install.sh uninstall

dist: all
	sh packaging/dist.sh

symbols: all
	nm -D --defined-only --format=just-symbols $(LIB)/libGL.so.1 | LC_ALL=C sort > packaging/symbols.txt
