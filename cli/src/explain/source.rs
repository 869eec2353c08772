//! Turns the trace's return addresses into files, lines and functions.

use super::json::{count, items, take};
use addr2line::Loader;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::ffi::OsString;
use std::io::Read;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

/// A program or library, and what to take from an address in memory to get the one in the file.
struct Binary {
    loader: Loader,
    bias: u64,
}

struct Resolver<'a> {
    mappings: &'a [Value],
    binaries: HashMap<PathBuf, Option<Binary>>,
    known: HashMap<u64, Value>,
}

/// Replaces each `source` in the trace.
pub fn resolve(trace: &mut Value) {
    let mappings = take(trace, "mappings");
    Resolver { mappings: items(&mappings), binaries: HashMap::new(), known: HashMap::new() }.visit(trace);
}

impl Binary {
    fn open(path: &Path, start: u64) -> Option<Self> {
        const FIXED_ADDRESS: u16 = 2;
        let mut header = [0; 18];
        std::fs::File::open(path).ok()?.read_exact(&mut header).ok()?;
        let is_fixed = u16::from_ne_bytes([header[16], header[17]]) == FIXED_ADDRESS;
        Some(Self { loader: Loader::new(path).ok()?, bias: if is_fixed { 0 } else { start } })
    }

    fn describe(&self, return_address: u64) -> Option<Value> {
        // The call itself is just before the address that it returns to.
        let address = return_address.checked_sub(self.bias + 1)?;
        let frame = self.loader.find_frames(address).ok().and_then(|mut frames| frames.next().ok()?);
        let location = frame.as_ref().and_then(|frame| frame.location.as_ref());
        let (file, line) = location.map_or((None, None), |location| (location.file, location.line));
        let function = frame.as_ref().and_then(|frame| frame.function.as_ref()?.demangle().ok());
        let symbol = || self.loader.find_symbol(address).map(|name| addr2line::demangle_auto(name.into(), None));
        let function = function.or_else(symbol);
        (file.is_some() || function.is_some()).then(|| json!({ "file": file, "line": line, "function": function }))
    }
}

impl Resolver<'_> {
    fn visit(&mut self, value: &mut Value) {
        match value {
            Value::Array(list) => list.iter_mut().for_each(|item| self.visit(item)),
            Value::Object(fields) => {
                for (name, field) in fields {
                    match field.as_u64().filter(|_| name == "source") {
                        Some(address) => *field = self.source_of(address).unwrap_or_default(),
                        None => self.visit(field),
                    }
                }
            }
            _ => {}
        }
    }

    fn source_of(&mut self, address: u64) -> Option<Value> {
        if let Some(source) = self.known.get(&address) {
            return Some(source.clone());
        }
        let holds = |mapping: &&Value| (count(&mapping["start"])..count(&mapping["end"])).contains(&address);
        let path = &self.mappings.iter().find(holds)?["path"];
        let start = count(&self.mappings.iter().find(|mapping| mapping["path"] == *path)?["start"]);
        let path = OsString::from_vec(items(path).iter().map(|byte| count(byte) as u8).collect());
        let binary = self.binaries.entry(path.into()).or_insert_with_key(|path| Binary::open(path, start));
        let source = binary.as_ref()?.describe(address)?;
        Some(self.known.entry(address).or_insert(source).clone())
    }
}
