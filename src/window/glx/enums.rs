//! The constants of Khronos's registry.

include!(concat!(env!("OUT_DIR"), "/glx_enums.rs"));
