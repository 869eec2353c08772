//! Makes glext.h and the headers of GLX and EGL from the registries, a section to each version or extension.
//!
//! They declare all that is registered, as Khronos's do: a program asks at run time what it may call.

use super::disk;
use super::registry::{Command, Feature, Registry};
use std::collections::BTreeSet;
use std::fmt::Write;

/// Writes sections, and declares each name once, since C89 forbids a second typedef.
pub struct Sections<'a> {
    registry: &'a Registry,
    declared: BTreeSet<&'a str>,
}

impl<'a> Sections<'a> {
    /// `known` is C that comes before the sections, and whose types they leave alone.
    pub fn after(registry: &'a Registry, known: &'a str) -> Self {
        let typedefs = known.lines().filter(|line| line.starts_with("typedef"));
        Self { registry, declared: typedefs.flat_map(identifiers).collect() }
    }

    /// The features that are wanted and have no section yet. Prototypes wait for the macro `switch`, if there is one.
    pub fn of(&mut self, is_wanted: impl Fn(&str) -> bool, switch: Option<&str>) -> String {
        let mut text = String::new();
        for feature in self.registry.features.iter().filter(|feature| feature.is_supported) {
            if is_wanted(&feature.name) && self.declared.insert(&feature.name) {
                text += &self.section(feature, switch);
            }
        }
        text
    }

    fn section(&mut self, feature: &'a Feature, switch: Option<&str>) -> String {
        let (registry, mut body) = (self.registry, String::new());
        for name in feature.enums.iter().filter(|name| self.declared.insert(name)) {
            writeln!(body, "#define {name} {}", registry.enums[name]).unwrap();
        }
        let names = feature.commands.iter().filter(|name| self.declared.insert(name));
        let commands: Vec<(&String, &Command)> = names.map(|name| (name, &registry.commands[name])).collect();
        let used = commands
            .iter()
            .flat_map(|(_, command)| command.params.iter().map(|param| &param.c_type).chain([&command.result]));
        // Outside the condition, since later sections may use them.
        let mut types = String::new();
        for source in feature.types.iter().chain(used) {
            self.define_types_of(source, &mut types);
        }
        body.extend(commands.iter().map(|(name, command)| pointer_type(name, command)));
        let prototype = |(name, command): &(&String, &Command)| {
            format!("{} {name}({});\n", command.result, parameters(command)).replace("* ", "*")
        };
        body += &enclosed(switch, commands.iter().map(prototype).collect());
        format!(
            "\n#ifndef {0}\n#define {0} 1\n{types}{1}#endif\n",
            feature.name,
            enclosed(feature.condition.as_deref(), body)
        )
    }

    fn define_types_of(&mut self, source: &'a str, out: &mut String) {
        for name in identifiers(source) {
            if let Some(definition) = self.registry.types.get(name).filter(|_| self.declared.insert(name)) {
                self.define_types_of(definition, out);
                writeln!(out, "{definition}").unwrap();
            }
        }
    }
}

fn identifiers(source: &str) -> impl Iterator<Item = &str> {
    source.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

fn enclosed(condition: Option<&str>, text: String) -> String {
    condition.filter(|_| !text.is_empty()).map(|name| format!("#ifdef {name}\n{text}#endif\n")).unwrap_or(text)
}

fn parameters(command: &Command) -> String {
    let all: Vec<&str> = command.params.iter().map(|param| param.declaration.as_str()).collect();
    if all.is_empty() { "void".to_owned() } else { all.join(", ") }
}

pub fn pointer_type(name: &str, command: &Command) -> String {
    format!("typedef {} (*PFN{}PROC)({});\n", command.result, name.to_uppercase(), parameters(command))
}

/// Each header's name and its sections.
pub fn bodies([gl, glx, egl]: [&Registry; 3], offered: &[&str]) -> [(&'static str, String); 5] {
    let gl_h = disk::read("src/abi/templates/GL/gl.h.in");
    let mut sections = Sections::after(gl, &gl_h);
    // Every gl.h has these. Ours also has the offered ones, which go first so that no name is declared twice.
    sections.of(|name| ["GL_VERSION_1_0", "GL_VERSION_1_1"].contains(&name), None);
    let switch = Some("GL_GLEXT_PROTOTYPES");
    let glext = sections.of(|name| offered.contains(&name), switch) + &sections.of(|_| true, switch);

    let mut sections = Sections::after(glx, "");
    let glx = sections.of(|name| name.starts_with("GLX_VERSION") || name == "GLX_ARB_get_proc_address", None);
    let glxext = sections.of(|_| true, Some("GLX_GLXEXT_PROTOTYPES"));

    let mut sections = Sections::after(egl, "");
    let egl = sections.of(|name| name.starts_with("EGL_VERSION"), None);
    let eglext = sections.of(|_| true, Some("EGL_EGLEXT_PROTOTYPES"));
    [("GL/glext.h", glext), ("GL/glx.h", glx), ("GL/glxext.h", glxext), ("EGL/egl.h", egl), ("EGL/eglext.h", eglext)]
}
