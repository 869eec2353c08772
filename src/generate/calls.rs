//! Expands the tables `src/abi/gl/*.calls` to entry points. `src/abi/gl/mod.rs` describes their form.

use super::registry::{Command, Param, Registry};
use std::collections::BTreeMap;
use std::fmt::Write;

/// The words of a row that mean the same in every call.
const SHORTHANDS: [(&str, &str); 4] = [
    ("$parameters", "given"),
    ("$state", "c.drawer.state"),
    ("$dirty", "&mut c.drawer.state.dirty"),
    ("$objects", "c.drawer.objects"),
];

#[derive(Default)]
pub struct EntryPoints {
    /// The exported function of each name. It may unwind, since the debug callback may throw.
    pub exports: BTreeMap<String, String>,
    /// A safe twin of each call that takes no pointer, or only arrays of fixed length.
    pub safe_functions: String,
}

pub fn expand(registry: &Registry, offered: &[&str]) -> EntryPoints {
    let mut found = EntryPoints::default();
    let tables: String = super::files("src/abi/gl", "calls").iter().map(super::read).collect();
    for row in tables.replace("\n    ", " ").lines().filter(|row| !row.is_empty() && !row.starts_with('#')) {
        let (pattern, rest) = row.split_once(' ').unwrap_or_else(|| panic!("no gate in `{row}`"));
        let (gate, body) = rest.trim().split_once(' ').unwrap_or_else(|| panic!("no body in `{row}`"));
        for name in expand_braces(pattern) {
            let command = registry.commands.get(&name).unwrap_or_else(|| panic!("{name} is not registered"));
            add(&mut found, &name, command, gate, body.trim());
        }
    }
    for name in offered.iter().flat_map(|feature| &registry.feature(feature).commands) {
        if !found.exports.contains_key(name) {
            add_alias(&mut found, registry, name);
        }
    }
    found
}

/// Programs bind these names when they load, and check the version before they call one.
pub fn missing(name: &str) -> String {
    format!("#[unsafe(no_mangle)] extern \"C-unwind\" fn {name}() -> usize {{ missing({name:?}) }}\n")
}

/// `glRect{f,d}{,v}` gives four names.
fn expand_braces(pattern: &str) -> Vec<String> {
    let Some((before, rest)) = pattern.split_once('{') else { return vec![pattern.to_owned()] };
    let (choices, after) = rest.split_once('}').unwrap_or_else(|| panic!("unclosed brace in {pattern}"));
    choices.split(',').flat_map(|choice| expand_braces(&format!("{before}{choice}{after}"))).collect()
}

fn add(found: &mut EntryPoints, name: &str, command: &Command, gate: &str, body: &str) {
    let (prelude, call) = body.split_once("=> ").unwrap_or(("", body));
    let prelude =
        format!("{prelude}{}", if call.contains("$parameters") { parameters(command) } else { String::new() });
    let call = SHORTHANDS.iter().fold(call.to_owned(), |call, (word, meaning)| call.replace(word, meaning));
    let gated = gated(name, command, gate, &call.replace("$values", &values(command)));
    let pointers: Vec<&Param> = command.params.iter().filter(|param| param.c_type.contains('*')).collect();
    let is_safe = pointers.iter().all(|param| fixed_array(param).is_some())
        && !command.result.contains('*')
        && !body.contains("memory");
    let statements = if is_safe {
        let params = list(command, |param| {
            format!("{}: {}", identifier(param), fixed_array(param).unwrap_or_else(|| rust_type(&param.c_type)))
        });
        let result = returns(command);
        writeln!(found.safe_functions, "#[inline] pub fn {name}({params}){result} {{ {prelude} {gated} }}").unwrap();
        let reads: String = (pointers.iter().map(|param| identifier(param)))
            .map(|name| format!("let Some({name}) = read_array({name}) else {{ return }}; "))
            .collect();
        format!("{reads}api::{name}({})", list(command, identifier))
    } else {
        let memory = if body.contains("memory") { "let memory = CallerMemory::get(); " } else { "" };
        format!("{memory}{prelude} {gated}")
    };
    let duplicate = found.exports.insert(name.to_owned(), export(name, command, &statements, !is_safe));
    assert!(duplicate.is_none(), "{name} is in the tables twice");
}

/// The call inside its gate, with any error raised in the entry point's name.
fn gated(name: &str, command: &Command, gate: &str, call: &str) -> String {
    let (opening, is_refused_inside) = match gate.split_once('(') {
        Some((gate, condition)) => (format!("{gate}({}, ", &condition[..condition.len() - 1]), true),
        None if gate == "plain" => return call.to_owned(),
        None if gate == "listed" || gate == "anywhere" => ("listed(".to_owned(), gate == "listed"),
        None if gate == "direct" || gate == "unchecked" => ("run(".to_owned(), gate == "direct"),
        None => panic!("{name} has no such gate as {gate}"),
    };
    let arguments = list(command, |param| match (param.c_type.as_str(), param.c_type.contains('*')) {
        ("GLenum", _) => format!("Argument::Enum({})", identifier(param)),
        (_, true) | ("GLDEBUGPROC" | "GLDEBUGPROCARB", _) => "Argument::Pointer".to_owned(),
        _ => format!("Argument::Number({} as f64)", identifier(param)),
    });
    let admission = if is_refused_inside { "c.outside_begin_end()" } else { "Ok(())" };
    format!(
        "gate::{opening}move |c| c.observed({name:?}, || [{arguments}], |c| {admission}.and_then(|()| \
         Outcomes::into_outcome({call}))).unwrap_or_else(|error| {{ \
         c.raise(error, {name:?}, &[{arguments}]); Default::default() }}))"
    )
}

/// A statement that reads the last two arguments, a parameter's name and its values, into `given`.
fn parameters(command: &Command) -> String {
    let last = &command.params[command.params.len() - 1];
    if last.c_type.contains('*') {
        format!("let Some(given) = parameters(pname, {}) else {{ return }};", identifier(last))
    } else {
        format!("let given = Parameters::single(pname, {});", identifier(last))
    }
}

fn add_alias(found: &mut EntryPoints, registry: &Registry, name: &str) {
    let command = &registry.commands[name];
    let unsuffixed = name.trim_end_matches("EXT").trim_end_matches("ARB");
    let target = command.alias.as_deref().unwrap_or(unsuffixed);
    if !found.exports.contains_key(target) {
        panic!("{name} is offered, but is in no table");
    }
    let call = format!("{target}({})", list(command, |param| format!("{} as _", identifier(param))));
    found
        .exports
        .insert(name.to_owned(), export(name, command, &call, found.exports[target].contains("unsafe extern")));
}

fn export(name: &str, command: &Command, statements: &str, needs_unsafe: bool) -> String {
    let params = list(command, |param| format!("{}: {}", identifier(param), rust_type(&param.c_type)));
    let result = returns(command);
    // Rust trusts a caller to have widened a narrow argument to 32 bits. Code from GCC does not always.
    let is_narrow =
        |param: &&Param| ["GLboolean", "GLbyte", "GLubyte", "GLshort", "GLushort"].contains(&&*param.c_type);
    let narrowed = command.params.iter().filter(is_narrow).map(|param| (identifier(param), &param.c_type));
    let statements = narrowed
        .map(|(name, kind)| format!("let {name} = std::hint::black_box({name} as i32) as {kind}; "))
        .collect::<String>()
        + statements;
    if needs_unsafe || params.contains('*') {
        format!(
            "/// # Safety\n/// Each pointer is null, or valid for as many elements as the OpenGL specification says.\n\
             #[unsafe(no_mangle)] pub unsafe extern \"C-unwind\" fn {name}({params}){result} {{ {statements} }}\n"
        )
    } else {
        format!("#[unsafe(no_mangle)] pub extern \"C-unwind\" fn {name}({params}){result} {{ {statements} }}\n")
    }
}

/// The call's numbers as one array, whether it takes them singly or behind a pointer.
fn values(command: &Command) -> String {
    let numbers: Vec<&Param> = command.params.iter().filter(|param| param.c_type != "GLenum").collect();
    match numbers[..] {
        [array] if array.c_type.contains('*') => identifier(array),
        _ => format!("[{}]", numbers.into_iter().map(identifier).collect::<Vec<_>>().join(", ")),
    }
}

fn list(command: &Command, each: impl Fn(&Param) -> String) -> String {
    command.params.iter().map(each).collect::<Vec<_>>().join(", ")
}

fn identifier(param: &Param) -> String {
    match param.name.as_str() {
        "type" => "kind".to_owned(),
        "ref" => "reference".to_owned(),
        "c" => "color_index".to_owned(),
        name => name.to_owned(),
    }
}

fn returns(command: &Command) -> String {
    if command.result == "void" { String::new() } else { format!(" -> {}", rust_type(&command.result)) }
}

fn fixed_array(param: &Param) -> Option<String> {
    let element = param.c_type.strip_prefix("const ")?.strip_suffix(" *")?;
    Some(format!("[{element}; {}]", param.len?))
}

fn rust_type(c_type: &str) -> String {
    let Some(pointee) = c_type.strip_suffix('*').map(str::trim) else {
        return c_type.replace("void", "c_void");
    };
    let constant = pointee.strip_suffix("const").or(pointee.strip_prefix("const ").filter(|rest| !rest.contains('*')));
    match constant {
        Some(inner) => format!("*const {}", rust_type(inner.trim())),
        None => format!("*mut {}", rust_type(pointee)),
    }
}
