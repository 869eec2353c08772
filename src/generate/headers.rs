//! Makes the C headers: cbindgen's declarations, set into the templates in `src/abi/templates`.

use super::disk;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const TEMPLATES: &str = "src/abi/templates";

/// A template's line `@declarations src/abi/glu@` becomes what that file or folder exports.
/// `@declarations FOLDER matching LIST@` keeps the declarations that hold a word of the file `LIST`, and
/// `@declarations FOLDER except LIST@` the others.
/// `@body@` becomes the text that `bodies` has under the header's name.
pub fn generate(include: &Path, bodies: &BTreeMap<&str, String>) {
    for template in disk::files(TEMPLATES, "in") {
        let name = template.strip_prefix(TEMPLATES).expect("it was found there").with_extension("");
        let expand = |line: &str| match line.strip_prefix("@declarations ").and_then(|rest| rest.strip_suffix('@')) {
            Some(file) if file.ends_with(".rs") => declarations(&[file.into()]),
            Some(selection) if selection.contains(' ') => selected_declarations(selection),
            Some(folder) => declarations(&disk::files(folder, "rs")),
            None if line == "@body@" => bodies[&*name.to_string_lossy()].clone(),
            None => format!("{line}\n"),
        };
        let header = include.join(&name);
        std::fs::create_dir_all(header.with_file_name("")).expect("OUT_DIR is writable");
        disk::write(&header, &disk::read(&template).lines().map(expand).collect::<String>());
    }
}

fn selected_declarations(selection: &str) -> String {
    let [folder, rule, list] = selection.split(' ').collect::<Vec<_>>()[..] else {
        panic!("cannot read `{selection}`")
    };
    let list = disk::read(format!("{TEMPLATES}/{list}"));
    let is_listed = |line: &str| list.lines().any(|word| !word.starts_with('#') && line.contains(word));
    let all = declarations(&disk::files(folder, "rs"));
    all.lines().filter(|line| is_listed(line) == (rule == "matching")).map(|line| format!("{line}\n")).collect()
}

/// Spells the types of `src/abi/pointers.rs` and their like as what C passes: `Array<GLint, 4>` is `*const GLint`.
fn with_plain_pointers(line: &str) -> String {
    const PLAIN: [(&str, &str); 4] = [
        (": Text", ": *const c_char"),
        (": AttributeList", ": *const c_int"),
        (": ImageIn", ": *const c_void"),
        (": ImageOut", ": *mut c_void"),
    ];
    const GENERIC: [(&str, &str); 5] =
        [(" Text<", "const"), (" Array<", "const"), (" ArrayMut<", "mut"), (" Out<", "mut"), (" Object<", "mut")];
    let mut line = line.to_owned();
    for (opening, kind) in GENERIC {
        while let Some((before, rest)) = line.split_once(opening)
            && let Some((arguments, after)) = rest.split_once('>')
        {
            let element = arguments.split_once(',').map_or(arguments, |(element, _)| element);
            line = format!("{before} *{kind} {element}{after}");
        }
    }
    PLAIN.iter().fold(line, |line, (name, pointer)| line.replace(name, pointer))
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
    let text: String = sources.iter().map(disk::read).collect();
    let lines = text.lines().filter(is_kept).filter(|line| !line.starts_with("//!") && !line.starts_with("#!["));
    let joined = Path::new(&std::env::var("OUT_DIR").expect("cargo sets OUT_DIR")).join("declarations.rs");
    disk::write(&joined, &lines.map(|line| with_plain_pointers(line) + "\n").collect::<String>());

    let mut header = Vec::new();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(joined).generate();
    bindings.unwrap_or_else(|error| panic!("cbindgen on {sources:?}: {error}")).write(&mut header);
    let header = String::from_utf8(header).expect("cbindgen writes UTF-8");
    header.lines().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect()
}
