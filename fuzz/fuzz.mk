# `make fuzz FUZZER=gl MINUTES=15` needs cargo-fuzz and a nightly Rust. The fuzzers are the files in fuzz_targets/.
FUZZER ?= gl
MINUTES ?= 15
SANITIZER ?= none

.PHONY: fuzz
fuzz:
	$(CARGO) +nightly fuzz run --fuzz-dir fuzz/.package --sanitizer $(SANITIZER) --codegen-units 64 $(FUZZER) \
	    -- -max_total_time=$$((60 * $(MINUTES))) -max_len=1500 -len_control=0 -timeout=30
