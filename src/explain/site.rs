//! Where in the program a call was made. The command turns these addresses into lines of source.
#![allow(unsafe_code)]

use serde::Serialize;
use std::ffi::{c_int, c_void};
use std::ops::Range;

// The C runtime's unwinder.
unsafe extern "C" {
    fn _Unwind_Backtrace(visit: extern "C" fn(*mut c_void, *mut c_void) -> c_int, data: *mut c_void) -> c_int;
    fn _Unwind_GetIP(frame: *mut c_void) -> usize;
}

/// A part of a file in the process's memory.
#[derive(Serialize)]
pub struct Mapping {
    start: usize,
    end: usize,
    /// A name need not be UTF-8.
    path: Vec<u8>,
}

pub fn mappings() -> Vec<Mapping> {
    let mapping = |line: &[u8]| {
        let (numbers, path) = line.split_at(line.iter().position(|&byte| byte == b'/')?);
        let (start, end) = std::str::from_utf8(numbers).ok()?.split_once(' ')?.0.split_once('-')?;
        let [start, end] = [start, end].map(|address| usize::from_str_radix(address, 16).ok());
        Some(Mapping { start: start?, end: end?, path: path.to_vec() })
    };
    std::fs::read("/proc/self/maps").unwrap_or_default().split(|&byte| byte == b'\n').filter_map(mapping).collect()
}

pub struct Sites {
    own_code: Range<usize>,
    ignored: Option<usize>,
}

impl Sites {
    pub fn find_own_code() -> Self {
        let mut ranges = mappings().into_iter().map(|mapping| mapping.start..mapping.end);
        let own_code = ranges.find(|range| range.contains(&(mappings as *const () as usize)));
        Self { own_code: own_code.unwrap_or(0..usize::MAX), ignored: None }
    }

    /// The innermost return address outside the library.
    pub fn caller(&self) -> Option<usize> {
        type Search = (Range<usize>, Option<usize>);
        extern "C" fn visit(frame: *mut c_void, search: *mut c_void) -> c_int {
            // SAFETY: the unwinder passes a live frame, and the pointer that it was given below.
            let (address, (own_code, found)) = unsafe { (_Unwind_GetIP(frame), &mut *search.cast::<Search>()) };
            *found = Some(address).filter(|address| !own_code.contains(address));
            found.is_some().into()
        }
        let mut search: Search = (self.own_code.clone(), None);
        // SAFETY: `search` outlives the walk.
        unsafe { _Unwind_Backtrace(visit, (&raw mut search).cast()) };
        search.1.filter(|&address| Some(address) != self.ignored)
    }

    pub fn is_own(&self, address: usize) -> bool {
        self.own_code.contains(&address)
    }

    pub fn ignore_caller(&mut self) {
        self.ignored = self.caller().or(self.ignored);
    }
}

pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the library is never unloaded.
    unsafe { libc::atexit(handler) };
}
