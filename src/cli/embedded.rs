//! The libraries that the command carries, so that it is one file to install.
#![allow(unsafe_code)]

pub const PROBE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/probe.so"));

// Cargo links the library before it compiles the command. `cargo check` links nothing, so `include_bytes!` would
// fail there, while the assembler reads the file only in a real build.
std::arch::global_asm!(
    ".pushsection .rodata.ferrogl_library,\"a\"",
    ".balign 8",
    ".globl ferrogl_library",
    ".hidden ferrogl_library",
    "ferrogl_library: .quad 3f - 2f",
    concat!("2: .incbin \"", env!("OUT_DIR"), "/../../../deps/libferrogl.so\""),
    "3: .popsection",
    options(raw)
);

pub fn library() -> &'static [u8] {
    unsafe extern "C" {
        static ferrogl_library: u64;
    }
    // SAFETY: the assembly above puts the length there, and that many constant bytes after it.
    unsafe { std::slice::from_raw_parts((&raw const ferrogl_library).add(1).cast(), ferrogl_library as usize) }
}
