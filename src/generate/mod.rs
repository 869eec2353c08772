//! The build script's modules. They are not part of the library.

mod calls;
mod disk;
mod gl_header;
mod headers;
mod khronos_headers;
mod registry;

use disk::{files, read, write};
use registry::Registry;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

pub fn all() {
    let out = PathBuf::from(std::env::var("OUT_DIR").expect("cargo sets OUT_DIR"));
    let gl = Registry::parse(khronos_api::GL_XML, "gl");
    let glx = Registry::parse(khronos_api::GLX_XML, "glx");
    let egl = Registry::parse(khronos_api::EGL_XML, "egl");
    let extensions = read("src/context/extensions.txt");
    let offered: Vec<&str> = ["1_0", "1_1", "1_2", "1_3", "1_4", "1_5"]
        .iter()
        .map(|version| gl.feature(&format!("GL_VERSION_{version}")).name.as_str())
        .chain(extensions.lines().filter(|line| !line.starts_with('#')))
        .collect();

    write(&out.join("gl_enums.rs"), &(constants(&gl, "u32") + &enum_names(&gl, &offered)));
    write(&out.join("glx_enums.rs"), &constants(&glx, "i32"));
    write(&out.join("egl_enums.rs"), &constants(&egl, "i32"));

    let entry_points = calls::expand(&gl, &offered);
    write(&out.join("gl_api.rs"), &entry_points.safe_functions);
    write(&out.join("gl_exports.rs"), &entry_points.exports.values().cloned().collect::<String>());
    let glx_source: String = files("src/abi/glx", "rs").iter().map(read).collect();
    let unregistered = read("src/abi/gl/unregistered.txt");
    let missing = (gl.commands.keys().filter(|name| !entry_points.exports.contains_key(*name)))
        .chain(glx.commands.keys().filter(|name| !glx_source.contains(&format!("fn {name}("))))
        .map(String::as_str)
        .chain(unregistered.lines().filter(|line| !line.starts_with('#')));
    write(&out.join("missing.rs"), &missing.map(calls::missing).collect::<String>());

    let mut bodies = BTreeMap::from(khronos_headers::bodies([&gl, &glx, &egl], &offered));
    bodies.insert("GL/gl.h", gl_header::body(&gl, &offered, &entry_points.exports, &out));
    headers::generate(&out.join("include"), &bodies);
    println!("cargo::metadata=include={}", out.join("include").display());
}

/// Every enum that fits 32 bits, as a Rust constant.
fn constants(registry: &Registry, rust_type: &str) -> String {
    let mut text = String::new();
    for name in registry.enums.keys().filter(|name| name.contains('_') && !name.contains(char::is_lowercase)) {
        if let Some(value) = registry.value(name) {
            let value = if rust_type == "i32" { i64::from(value as i32) } else { value.into() };
            writeln!(text, "pub const {name}: {rust_type} = {value};").unwrap();
        }
    }
    text
}

/// Lines of "value name" for messages. One string, because a table of strings costs a relocation for each at load.
fn enum_names(registry: &Registry, offered: &[&str]) -> String {
    let mut names = BTreeMap::new();
    for name in offered.iter().flat_map(|feature| &registry.feature(feature).enums) {
        if let Some(value) = registry.value(name).filter(|_| !name.ends_with("_BIT")) {
            names.entry(value).or_insert(name);
        }
    }
    let lines: String = names.iter().map(|(value, name)| format!("{value} {name}\n")).collect();
    format!("const NAMES: &str = {lines:?};\n")
}
