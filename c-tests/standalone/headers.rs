//! The committed headers.

use crate::support::*;
use std::fmt::Write;
use std::path::Path;

/// Compiles, and only checks, a source with nothing but our headers and the C library's.
fn accepts(language: &str, standard: &str, source: &str) {
    let file = scratch().join("source");
    std::fs::write(&file, source).unwrap();
    let flags = ["-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-pedantic", "-Iinclude", "-x", language, standard];
    succeed(plain("cc").current_dir(root()).args(flags).arg(file));
}

#[test]
fn the_committed_headers_are_those_that_the_build_makes() {
    let made = Path::new(env!("OUT_DIR")).join("include");
    if std::env::var_os("RENEW_HEADERS").is_some() {
        succeed(plain("cp").arg("-r").args([made.join("."), root().join("include")]));
    }
    let output = plain("diff").arg("-rq").args([made, root().join("include")]).output().unwrap();
    assert!(output.status.success(), "run `make headers`: {}", stdout(&output));
}

#[test]
fn each_header_compiles_alone_as_c89_and_c17() {
    for header in "GL/gl GL/glext GL/glu GL/glut GL/freeglut GL/osmesa EGL/egl EGL/eglext KHR/khrplatform".split(' ') {
        for standard in ["-std=c89", "-std=c17"] {
            accepts("c", standard, &format!("#define GL_GLEXT_PROTOTYPES\n#include <{header}.h>\n"));
        }
    }
}

/// The registry is read here apart from the build script, and the compiler rejects any declaration that disagrees.
#[test]
fn signatures_and_enums_are_those_of_the_khronos_registry() {
    let header = std::fs::read_to_string(root().join("include/GL/gl.h")).unwrap();
    let text = std::str::from_utf8(khronos_api::GL_XML).unwrap();
    let registry = roxmltree::Document::parse(text.trim_start_matches('\u{feff}')).unwrap();
    let words = |node: roxmltree::Node| {
        node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect::<String>()
    };
    let mut source = "#define GL_GLEXT_PROTOTYPES\n#include <GL/gl.h>\n".to_owned();
    let (mut calls, mut enums) = (0, 0);
    for node in registry.descendants() {
        if let Some(prototype) = node.children().find(|child| child.has_tag_name("proto")) {
            let name = prototype.children().find(|child| child.has_tag_name("name")).unwrap().text().unwrap();
            let params: Vec<_> = node.children().filter(|child| child.has_tag_name("param")).map(words).collect();
            if header.contains(&format!("{name}(")) {
                writeln!(
                    source,
                    "{}({});",
                    words(prototype),
                    if params.is_empty() { "void".into() } else { params.join(", ") }
                )
                .unwrap();
                calls += 1;
            }
        } else if let (Some(name), Some(value), None) =
            (node.attribute("name"), node.attribute("value"), node.attribute("api"))
            && header.contains(&format!("#define {name} "))
        {
            writeln!(source, "_Static_assert({name} == {value}, \"{name}\");").unwrap();
            enums += 1;
        }
    }
    assert!(calls >= 452 && enums >= 900, "{calls} calls, {enums} enums");
    accepts("c", "-std=c17", &source);
}
