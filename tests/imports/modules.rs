//! Reads a crate's files, and follows each path in them to the file that defines what it names.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the crate's root, as in `["pipeline", "raster", "setup"]`.
pub type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Vec<String>>,
    globs: Vec<Vec<String>>,
    /// Every path and every lone name in the file.
    mentioned: BTreeSet<Vec<String>>,
    exported_macros: BTreeSet<String>,
}

pub struct Crate(BTreeMap<ModulePath, Module>);

impl Crate {
    pub fn read(root: &Path) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.read_module(root, Vec::new());
        modules
    }

    fn read_module(&mut self, file: &Path, path: ModulePath) {
        let text = std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        let product = text.split("#[cfg(test)]\nmod tests").next().unwrap();
        let (mut module, mut children) = (Module::default(), Vec::new());
        module.scan(product.parse().unwrap(), 0, &mut children);
        self.0.insert(path.clone(), module);
        let is_index = path.is_empty() || file.ends_with("mod.rs");
        let folder = if is_index { file.parent().unwrap().to_owned() } else { file.with_extension("") };
        for child in children {
            let places = [folder.join(format!("{child}.rs")), folder.join(&child).join("mod.rs")];
            if let Some(file) = places.iter().find(|place| place.exists()) {
                self.read_module(file, [&path[..], &[child]].concat());
            }
        }
    }

    /// Each file with a file that it uses, and one name that it takes from there.
    pub fn imports(&self) -> BTreeMap<(ModulePath, ModulePath), String> {
        let mut imports = BTreeMap::new();
        for (user, module) in &self.0 {
            for path in &module.mentioned {
                if let Some((owner, true)) = self.resolve(user, path, 0).filter(|(owner, _)| owner != user) {
                    imports.insert((user.clone(), owner), path.join("::"));
                }
            }
        }
        imports
    }

    /// The module that a path leads to, and whether it names an item there and not the module itself.
    fn resolve(&self, from: &[String], path: &[String], detours: usize) -> Option<(ModulePath, bool)> {
        let Some((name, rest)) = path.split_first() else { return Some((from.to_vec(), false)) };
        let (module, child) = (self.0.get(from).filter(|_| detours < 12)?, [from, &path[..1]].concat());
        let by_way_of = |start: &[String], rest: &[String]| self.resolve(from, &[start, rest].concat(), detours + 1);
        match name.as_str() {
            "crate" => self.resolve(&[], rest, detours),
            "self" => self.resolve(from, rest, detours),
            "super" => self.resolve(from.split_last()?.1, rest, detours),
            _ if self.0.contains_key(&child) && !(rest.is_empty() && module.imported.contains_key(name)) => {
                self.resolve(&child, rest, detours)
            }
            _ if module.defined.contains(name) => Some((from.to_vec(), true)),
            _ if module.imported.get(name).is_some_and(|origin| origin[0] != *name || origin.len() > 1) => {
                by_way_of(&module.imported[name], rest)
            }
            _ => {
                let mut macros =
                    self.0.iter().filter(|(_, module)| from.is_empty() && module.exported_macros.contains(name));
                let mut globs = module.globs.iter().filter(|glob| glob[0] != *name && self.is_ours(from, &glob[0]));
                macros
                    .next()
                    .map(|(owner, _)| (owner.clone(), true))
                    .or_else(|| globs.find_map(|glob| by_way_of(glob, path)))
            }
        }
    }

    fn is_ours(&self, from: &[String], first: &str) -> bool {
        matches!(first, "crate" | "super" | "self") || self.0.contains_key(&[from, &[first.to_owned()]].concat())
    }
}

impl Module {
    /// `depth` counts the enclosing `mod name { }`, within which `super` is this file.
    fn scan(&mut self, tokens: TokenStream, depth: usize, children: &mut Vec<String>) {
        const DEFINING: [&str; 9] = ["mod", "struct", "enum", "union", "trait", "type", "const", "static", "fn"];
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let word = |index: usize| {
            tokens
                .get(index)
                .map(|token| match token {
                    TokenTree::Group(_) => String::new(),
                    other => other.to_string(),
                })
                .unwrap_or_default()
        };
        let mut index = 0;
        while index < tokens.len() {
            let (before, next) = (word(index.wrapping_sub(1)), word(index + 1));
            let is_defining = DEFINING.contains(&word(index).as_str());
            match &tokens[index] {
                TokenTree::Group(group) => {
                    let is_module = word(index.wrapping_sub(2)) == "mod";
                    let mut inner = Module::default();
                    inner.scan(group.stream(), depth + usize::from(is_module), children);
                    // What a block or an `impl` defines is not the file's own. A macro's output is.
                    if before == "!" {
                        self.defined.extend(inner.defined);
                    }
                    self.mentioned.extend(inner.mentioned);
                    self.globs.extend(inner.globs);
                    for (name, origin) in inner.imported {
                        self.imported.entry(name).or_insert(origin);
                    }
                }
                TokenTree::Ident(name) if name == "use" => {
                    let len = (index..tokens.len()).position(|end| word(end) == ";").unwrap_or(1);
                    self.scan_use(&tokens[index + 1..index + len], Vec::new(), depth);
                    index += len;
                }
                TokenTree::Ident(name) if name == "mod" && word(index + 2) == ";" => children.push(next),
                TokenTree::Ident(name) if name == "macro_rules" => drop(self.exported_macros.insert(word(index + 2))),
                // In `*const T` and `&'static T`.
                TokenTree::Ident(_) if is_defining && (before == "*" || before == "'") => {}
                TokenTree::Ident(_) if is_defining => drop(self.defined.insert(next)),
                TokenTree::Ident(name) if before != "." && before != "mod" => {
                    let mut path = vec![name.to_string()];
                    while word(index + 1) == ":"
                        && word(index + 2) == ":"
                        && matches!(tokens.get(index + 3), Some(TokenTree::Ident(_)))
                    {
                        index += 3;
                        path.push(word(index));
                    }
                    self.mentioned.insert(outside_inline_modules(path, depth));
                }
                _ => {}
            }
            index += 1;
        }
    }

    fn scan_use(&mut self, tokens: &[TokenTree], mut path: Vec<String>, depth: usize) {
        let mut alias = None;
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    let list: Vec<TokenTree> = group.stream().into_iter().collect();
                    let parts = list.split(|token| token.to_string() == ",").filter(|part| !part.is_empty());
                    return parts.for_each(|part| self.scan_use(part, path.clone(), depth));
                }
                TokenTree::Punct(mark) if mark.as_char() == '*' => {
                    return self.globs.push(outside_inline_modules(path, depth));
                }
                TokenTree::Ident(word) if word == "as" => {
                    alias = tokens.get(index + 1).map(TokenTree::to_string);
                    break;
                }
                TokenTree::Ident(word) if word != "self" || path.is_empty() => path.push(word.to_string()),
                _ => {}
            }
        }
        let path = outside_inline_modules(path, depth);
        if let Some(name) = alias.or(path.last().cloned()).filter(|_| path[0] != "self" || path.len() > 2) {
            self.imported.insert(name, path.clone());
        }
        self.mentioned.insert(path);
    }
}

fn outside_inline_modules(mut path: Vec<String>, depth: usize) -> Vec<String> {
    path.iter_mut().take(depth).filter(|step| *step == "super").for_each(|step| *step = "self".to_owned());
    path
}
