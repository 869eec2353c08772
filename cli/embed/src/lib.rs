//! Stands in for Cargo's artifact dependencies, which are not stable.
//!
//! A build script cannot find a dependency's shared library: it runs before that is linked, and is not told where it
//! will go. The compiler is told, and a macro runs inside the compiler.

use proc_macro::TokenStream;
use std::path::Path;

/// The bytes of `libferrogl.so`, as a `&[u8]`. They are none where nothing is linked, as in `cargo check`.
///
/// One run of rustc writes the rlib and the shared library under one stem, and `--extern ferrogl=` names the rlib.
#[proc_macro]
pub fn shared_library(_: TokenStream) -> TokenStream {
    let arguments: Vec<String> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
    let externs = arguments.windows(2).filter(|pair| pair[0] == "--extern");
    let rlib = externs.filter_map(|pair| pair[1].strip_prefix("ferrogl=")).find(|path| path.ends_with(".rlib"));
    let expression = match rlib {
        Some(rlib) => format!("include_bytes!({:?})", Path::new(rlib).with_extension("so")),
        None => "&[]".to_owned(),
    };
    expression.parse().expect("it is an expression")
}
