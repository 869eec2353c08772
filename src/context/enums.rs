//! The enums of the Khronos registry, and their names.

include!(concat!(env!("OUT_DIR"), "/gl_enums.rs"));

/// The name of an enum that ferrogl knows, or its number.
pub fn name_of(value: u32) -> String {
    let prefix = format!("{value} ");
    NAMES.lines().find_map(|line| line.strip_prefix(&prefix)).map_or_else(|| format!("0x{value:04X}"), str::to_owned)
}
