# `make` builds the library under all its names. README.md lists the other targets.
PROFILE ?= release
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),target)/$(PROFILE:dev=debug)
LIB := build/lib

OTHER_NAMES := $(shell cat src/abi/other_names.txt)
LINK_NAMES := GL GLU glut OSMesa OpenGL GLX EGL

.PHONY: all test test-peers bench lint headers hashes clean FORCE
all: $(LIB)/libGL.so.1 $(OTHER_NAMES:%=$(LIB)/%) $(LINK_NAMES:%=$(LIB)/lib%.so) $(LINK_NAMES:%=$(LIB)/aliases/lib%.so)

$(TARGET)/libferrogl.so: FORCE
	$(CARGO) build --profile $(PROFILE)

$(LIB)/libGL.so.1: $(TARGET)/libferrogl.so FORCE
	@mkdir -p $(LIB)
	@cmp -s $< $@ || install -m 755 $< $@

$(OTHER_NAMES:%=$(LIB)/%): | $(LIB)/libGL.so.1
	@ln -sf libGL.so.1 $@

$(LINK_NAMES:%=$(LIB)/aliases/lib%.so): | $(LIB)/libGL.so.1
	@mkdir -p $(@D)
	@ln -sf ../libGL.so.1 $@

$(LIB)/lib%.so: $(LIB)/libGL.so.1 src/generate/link-stub.sh
	@CC="$(CC)" sh src/generate/link-stub.sh $< $* $@

all: build/bin/ferrogl
build/bin/ferrogl: $(TARGET)/libferrogl.so FORCE
	@mkdir -p $(@D)
	@cmp -s $(TARGET)/ferrogl $@ || install -m 755 $(TARGET)/ferrogl $@

include examples/demo.mk fuzz/fuzz.mk packaging/install.mk

# ONLY=word runs the tests whose names hold the word.
test: all
	@rm -rf build/scratch
	$(CARGO) test --profile $(PROFILE) --test standalone -- $(ONLY)
ifndef ONLY
	$(CARGO) test --lib --test imports
	$(CARGO) test --profile checked --test fuzzers --test faults
endif

test-peers: all
	$(CARGO) test --profile $(PROFILE) --test with_peers -- $(ONLY)
ifndef ONLY
	c-tests/peers/piglit $(LIB) -v
	c-tests/peers/programs $(LIB) --out build/programs
endif

bench: all
	benches/run
	benches/startup

# Our C is compiled with -Wall -Wextra -Werror wherever a test builds it.
PYTHON_SCRIPTS := benches/run benches/startup c-tests/peers/piglit c-tests/peers/programs \
	c-tests/peers/common.py src/glut/data/derive.py
lint:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets -- -D warnings
	ruff check --no-cache --line-length 130 $(PYTHON_SCRIPTS)
	MYPYPATH=c-tests/peers mypy --cache-dir build/mypy --strict --scripts-are-modules $(PYTHON_SCRIPTS)

headers:
	RENEW_HEADERS=1 $(MAKE) test ONLY=committed_headers

hashes:
	RENEW_HASHES=1 $(MAKE) test ONLY=same_bytes

clean:
	rm -rf build
	$(CARGO) clean
