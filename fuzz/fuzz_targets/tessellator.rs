#![no_main]

libfuzzer_sys::fuzz_target!(init: ferrogl_fuzz::abort_on_any_panic(), |bytes: &[u8]| ferrogl_fuzz::tessellator::run(bytes));
