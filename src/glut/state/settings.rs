//! What the program has set for later windows, and for GLUT as a whole.

use super::handles::Id;
use crate::glut::enums::*;
use crate::glut::fonts::BitmapFont;
use crate::window::input::Point;

pub struct Settings {
    pub position: Point,
    pub size: [i32; 2],
    pub display_mode: i32,
    pub version: [i32; 2],
    pub context_flags: i32,
    pub profile: i32,
    pub key_repeat: i32,
    pub menu_font: BitmapFont,
    pub action_on_close: i32,
    pub rendering_context: i32,
    pub direct_rendering: i32,
    pub aux_buffers: i32,
    pub samples: i32,
    pub skips_stale_motion: bool,
    pub allows_negative_position: bool,
    pub starts_iconic: bool,
    pub reports_gl_errors: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            position: [-1; 2],
            size: [300; 2],
            display_mode: GLUT_RGBA | GLUT_SINGLE | GLUT_DEPTH,
            version: [1, 0],
            context_flags: 0,
            profile: 0,
            key_repeat: GLUT_KEY_REPEAT_ON,
            menu_font: BitmapFont::Helvetica18,
            action_on_close: GLUT_ACTION_EXIT,
            rendering_context: GLUT_CREATE_NEW_CONTEXT,
            direct_rendering: GLUT_TRY_DIRECT_CONTEXT,
            aux_buffers: 1,
            samples: 4,
            skips_stale_motion: false,
            allows_negative_position: false,
            starts_iconic: false,
            reports_gl_errors: false,
        }
    }
}

#[derive(Default)]
pub struct GameMode {
    pub window: Id,
    pub size: Option<[i32; 2]>,
    pub depth: Option<i32>,
    pub refresh_rate: Option<i32>,
}
