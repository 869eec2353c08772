//! Reads a Khronos XML registry.

use roxmltree::Node;
use std::collections::BTreeMap;

pub struct Registry {
    /// Each enum's value, spelled as the registry spells it.
    pub enums: BTreeMap<String, String>,
    pub commands: BTreeMap<String, Command>,
    /// Each C type's definition. Those of the platform have none.
    pub types: BTreeMap<String, String>,
    /// The versions and then the extensions, of every API that the registry covers.
    pub features: Vec<Feature>,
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
    /// With the name, such as `GLuint pair[2]`.
    pub declaration: String,
    /// The number of elements behind a pointer, where that is a constant.
    pub len: Option<usize>,
}

/// A version or an extension.
pub struct Feature {
    pub name: String,
    /// False for those of OpenGL ES, and those that were withdrawn.
    pub is_supported: bool,
    /// A macro without which its types are unknown.
    pub condition: Option<String>,
    pub types: Vec<String>,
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
            let apis = feature.attribute("supported").or(feature.attribute("api")).unwrap_or_default();
            Feature {
                name: attribute(feature, "name"),
                is_supported: apis.split('|').any(|name| name == api),
                condition: feature.attribute("protect").map(str::to_owned),
                types: required("type"),
                enums: required("enum"),
                commands: required("command"),
            }
        });
        let types = children(root, "types").flat_map(|group| children(group, "type")).filter(for_api);
        // The type is the literal's suffix.
        let literal = |node| attribute(node, "value") + &attribute(node, "type");
        Self {
            types: types.filter_map(definition).collect(),
            enums: enums.map(|node| (attribute(node, "name"), literal(node))).collect(),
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
        let text = self.enums.get(name)?.trim_end_matches(['u', 'l']);
        text.strip_prefix("0x").map_or_else(|| text.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())
    }
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn attribute(node: Node<'_, '_>, name: &str) -> String {
    node.attribute(name).unwrap_or_default().to_owned()
}

fn text(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// A type's name and its C, without comments.
fn definition(node: Node<'_, '_>) -> Option<(String, String)> {
    let name = children(node, "name").next().map_or(attribute(node, "name"), text);
    let source = text(node);
    let lines = source.lines().map(|line| line.split("/*").next().unwrap_or_default().trim_end());
    let source = lines.collect::<Vec<_>>().join("\n").replace("( *", "(*");
    (!source.is_empty() && !source.contains("#include")).then(|| (name.replace("struct ", ""), source))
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
        declaration: text(node),
        len: node.attribute("len").and_then(|len| len.parse().ok()),
    }
}
