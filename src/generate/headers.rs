//! Makes the C headers: cbindgen's declarations, set into the templates in `src/abi/templates`.

use std::path::{Path, PathBuf};

/// A template's line `@declarations src/abi/glu@` becomes what that file or folder exports.
/// `@declarations FOLDER matching LIST@` keeps the declarations that hold a word of the file `LIST`, and
/// `@declarations FOLDER except LIST@` the others.
pub fn generate(include: &Path) {
    for template in super::files("src/abi/templates", "in") {
        let name = template.file_stem().and_then(|stem| stem.to_str()).expect("a template is named NAME.h.in");
        if name == "gl.h" {
            continue;
        }
        let expand = |line: &str| match line.strip_prefix("@declarations ").and_then(|rest| rest.strip_suffix('@')) {
            Some(file) if file.ends_with(".rs") => declarations(&[file.into()]),
            Some(selection) if selection.contains(' ') => selected_declarations(selection),
            Some(folder) => declarations(&super::files(folder, "rs")),
            None => format!("{line}\n"),
        };
        super::write(&include.join(name), &super::read(&template).lines().map(expand).collect::<String>());
    }
}

fn selected_declarations(selection: &str) -> String {
    let [folder, rule, list] = selection.split(' ').collect::<Vec<_>>()[..] else {
        panic!("cannot read `{selection}`")
    };
    let list = super::read(format!("src/abi/templates/{list}"));
    let is_listed = |line: &str| list.lines().any(|word| !word.starts_with('#') && line.contains(word));
    let all = declarations(&super::files(folder, "rs"));
    all.lines().filter(|line| is_listed(line) == (rule == "matching")).map(|line| format!("{line}\n")).collect()
}

pub fn fill_template(name: &str, body: &str) -> String {
    super::read(format!("src/abi/templates/{name}.in")).replace("@body@\n", body)
}

/// The constants, functions and data that the files export, as C89. Types are left to the templates.
pub fn declarations(sources: &[PathBuf]) -> String {
    use cbindgen::ItemType::{Constants, Functions, Globals};
    let mut config = cbindgen::Config {
        language: cbindgen::Language::C,
        style: cbindgen::Style::Type,
        no_includes: true,
        documentation: false,
        line_length: usize::MAX / 2,
        ..Default::default()
    };
    config.export.item_types = vec![Constants, Globals, Functions];
    // cbindgen follows `mod` lines by itself, so it gets one file without them.
    let is_kept = |line: &&str| !(line.ends_with(';') && line.split(' ').any(|word| word == "mod"));
    let text: String = sources.iter().map(super::read).collect();
    let lines = text.lines().filter(is_kept).filter(|line| !line.starts_with("//!") && !line.starts_with("#!["));
    let joined = Path::new(&std::env::var("OUT_DIR").expect("cargo sets OUT_DIR")).join("declarations.rs");
    super::write(&joined, &lines.map(|line| format!("{line}\n")).collect::<String>());

    let mut header = Vec::new();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(joined).generate();
    bindings.unwrap_or_else(|error| panic!("cbindgen on {sources:?}: {error}")).write(&mut header);
    let header = String::from_utf8(header).expect("cbindgen writes UTF-8");
    header.lines().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect()
}
