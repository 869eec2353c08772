//! Reads a Khronos XML registry.

use roxmltree::Node;
use std::collections::BTreeMap;

pub struct Registry {
    /// Each enum's value, spelled as the registry spells it.
    pub enums: BTreeMap<String, String>,
    pub commands: BTreeMap<String, Command>,
    features: Vec<Feature>,
}

pub struct Command {
    pub result: String,
    pub params: Vec<Param>,
    pub alias: Option<String>,
}

pub struct Param {
    pub name: String,
    /// As C writes it, such as `const GLfloat *`.
    pub c_type: String,
    /// The number of elements behind a pointer, where that is a constant.
    pub len: Option<usize>,
}

/// A version or an extension.
pub struct Feature {
    pub name: String,
    pub enums: Vec<String>,
    pub commands: Vec<String>,
}

impl Registry {
    pub fn parse(xml: &[u8], api: &str) -> Self {
        let text = std::str::from_utf8(xml).expect("the registry is UTF-8");
        let document = roxmltree::Document::parse(text.trim_start_matches('\u{feff}')).expect("the registry is XML");
        let root = document.root_element();
        let for_api = |node: &Node<'_, '_>| node.attribute("api").is_none_or(|name| name == api);

        let enums = children(root, "enums").flat_map(|group| children(group, "enum")).filter(for_api);
        let commands = children(root, "commands").flat_map(|group| children(group, "command"));
        let extensions = children(root, "extensions").flat_map(|group| children(group, "extension"));
        let features = children(root, "feature").chain(extensions).map(|feature| {
            let required = |tag| {
                let blocks = children(feature, "require").filter(for_api);
                blocks.flat_map(|block| children(block, tag)).map(|item| attribute(item, "name")).collect()
            };
            Feature { name: attribute(feature, "name"), enums: required("enum"), commands: required("command") }
        });
        Self {
            enums: enums.map(|node| (attribute(node, "name"), attribute(node, "value"))).collect(),
            commands: commands.map(command).collect(),
            features: features.collect(),
        }
    }

    pub fn feature(&self, name: &str) -> &Feature {
        // Never registered, but widely advertised: the same enum as its SGIS namesake.
        let name = if name == "GL_EXT_texture_edge_clamp" { "GL_SGIS_texture_edge_clamp" } else { name };
        self.features.iter().find(|feature| feature.name == name).unwrap_or_else(|| panic!("{name} is not registered"))
    }

    pub fn value(&self, name: &str) -> Option<u32> {
        let text = self.enums.get(name)?;
        text.strip_prefix("0x").map_or_else(|| text.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())
    }
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn attribute(node: Node<'_, '_>, name: &str) -> String {
    node.attribute(name).unwrap_or_default().to_owned()
}

fn command(node: Node<'_, '_>) -> (String, Command) {
    let prototype = declaration(children(node, "proto").next().expect("a command has a prototype"));
    let params = children(node, "param").map(declaration).collect();
    let alias = children(node, "alias").next().map(|alias| attribute(alias, "name"));
    (prototype.name, Command { result: prototype.c_type, params, alias })
}

fn declaration(node: Node<'_, '_>) -> Param {
    let before_name = node.children().take_while(|child| !child.has_tag_name("name"));
    Param {
        name: children(node, "name").next().and_then(|name| name.text()).unwrap_or_default().to_owned(),
        c_type: before_name.filter_map(|child| child.text()).collect::<String>().trim().to_owned(),
        len: node.attribute("len").and_then(|len| len.parse().ok()),
    }
}
