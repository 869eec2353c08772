//! The constants of Khronos's registry.

include!(concat!(env!("OUT_DIR"), "/egl_enums.rs"));
