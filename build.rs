//! Generates the repetitive parts of the C interface into `OUT_DIR`: enums, entry points and headers.

#[path = "src/generate/mod.rs"]
mod generate;

fn main() {
    println!("cargo:rerun-if-changed=src/generate");
    println!("cargo:rerun-if-changed=src/abi");
    println!("cargo:rerun-if-changed=src/context/extensions.txt");
    // With this name a preload also answers dlopen("libGL.so.1").
    println!("cargo:rustc-cdylib-link-arg=-Wl,-soname,libGL.so.1");
    // For src/abi/other_names.rs.
    println!("cargo:rustc-cdylib-link-arg=-Wl,-rpath,$ORIGIN/aliases:$ORIGIN");
    // Worker threads and exit handlers outlive a dlclose, so their code must too.
    println!("cargo:rustc-cdylib-link-arg=-Wl,-z,nodelete");
    // Our calls to our own exports must not land in a system library that was loaded first.
    println!("cargo:rustc-cdylib-link-arg=-Wl,-Bsymbolic-functions");
    // For src/abi/malloc.rs.
    println!("cargo:rustc-cdylib-link-arg=-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign");
    generate::all();
}
