//! Makes gl.h: for each version and extension, the registry's enums and cbindgen's prototypes.

use super::disk;
use super::khronos_headers::pointer_type;
use super::registry::Registry;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::Path;

/// As in Mesa, other prototypes wait for `GL_GLEXT_PROTOTYPES`: programs declare pointers under their names.
const ALWAYS_DECLARED: [&str; 6] =
    ["GL_VERSION_1_0", "GL_VERSION_1_1", "GL_VERSION_1_2", "GL_VERSION_1_3", "GL_ARB_imaging", "GL_ARB_multitexture"];

pub fn body(registry: &Registry, offered: &[&str], exports: &BTreeMap<String, String>, out: &Path) -> String {
    let (mut enums_seen, mut commands_seen) = (BTreeSet::new(), BTreeSet::new());
    let mut body = String::new();
    for name in offered {
        let feature = registry.feature(name);
        writeln!(body, "\n#define {name} 1").unwrap();
        // The registry's spelling, so that glext.h may repeat a definition without a warning.
        for name in feature.enums.iter().filter(|name| enums_seen.insert(*name)) {
            writeln!(body, "#define {name} {}", registry.enums[name]).unwrap();
        }
        let commands: Vec<&String> = feature.commands.iter().filter(|name| commands_seen.insert(*name)).collect();
        if commands.is_empty() {
            continue;
        }
        let source = out.join("feature.rs");
        disk::write(&source, &commands.iter().filter_map(|name| exports.get(*name)).cloned().collect::<String>());
        let prototypes = super::headers::declarations(&[source]);
        if ALWAYS_DECLARED.contains(name) {
            body += &prototypes;
        } else {
            write!(body, "#ifdef GL_GLEXT_PROTOTYPES\n{prototypes}#endif\n").unwrap();
        }
        if !["GL_VERSION_1_0", "GL_VERSION_1_1"].contains(name) {
            body.extend(commands.iter().map(|name| pointer_type(name, &registry.commands[*name])));
        }
    }
    body
}
