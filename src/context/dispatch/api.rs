//! A safe twin of each call that takes no pointer, or only arrays of fixed length.
#![allow(non_snake_case, clippy::all)]

use super::table_words::*;

include!(concat!(env!("OUT_DIR"), "/gl_api.rs"));
