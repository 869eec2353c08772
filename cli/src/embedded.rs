//! The libraries and the headers that the command carries, so that it is one file to install.

pub static PROBE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/probe.so"));

/// Each with its name in an `#include`.
pub static HEADERS: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/headers.rs"));

pub static LIBRARY: &[u8] = ferrogl_embed::shared_library!();
