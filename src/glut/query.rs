//! `glutGet`, its relatives, and `glutSetOption`.

use super::enums::*;
use super::fonts::DRAWS_JOIN_DOTS;
use super::report;
use super::shapes::SHOWS_NORMALS;
use super::state::{self, Glut};
use crate::context::{COLORMAP_SIZE, INDEX_BITS};
use crate::pipeline::SAMPLES;
use crate::version::is_extended;
use std::sync::atomic::Ordering::Relaxed;

/// The freeglut whose interface this is: 3.4.0.
const VERSION: i32 = 30400;

/// Asks one of the tables below. An unknown name gives a warning and -1.
pub fn ask(call: &str, name: i32, table: impl FnOnce(&mut Glut, i32) -> Option<i32>) -> i32 {
    state::with(|glut| table(glut, name)).unwrap_or_else(|| {
        report::warn(&format!("{call}: {name} names nothing"));
        -1
    })
}

pub fn modifiers() -> i32 {
    let held = state::with(|glut| glut.modifiers);
    if held.is_none() {
        report::warn("glutGetModifiers was called outside an input callback");
    }
    held.unwrap_or_default().bits().into()
}

/// The numbers of samples to choose from. There are no auxiliary buffers.
pub fn mode_values(mode: i32) -> &'static [i32] {
    if mode == GLUT_MULTISAMPLE && is_extended() { &[SAMPLES as i32] } else { &[] }
}

impl Glut {
    pub fn value(&mut self, name: i32) -> Option<i32> {
        let settings = &self.settings;
        Some(match name {
            GLUT_ELAPSED_TIME => self.clock.read_milliseconds(),
            GLUT_INIT_STATE => self.display.is_some().into(),
            GLUT_VERSION => VERSION,
            GLUT_SCREEN_WIDTH..=GLUT_SCREEN_HEIGHT_MM => self.screen_measures()[(name - GLUT_SCREEN_WIDTH) as usize],
            GLUT_MENU_NUM_ITEMS => self.menus.menu().map_or(0, |menu| menu.entries.len() as i32),
            GLUT_DISPLAY_MODE_POSSIBLE => {
                let has = |bit| settings.display_mode & bit != 0;
                (!has(GLUT_STEREO) && (!has(GLUT_INDEX) || crate::version::is_extended())).into()
            }
            GLUT_INIT_MAJOR_VERSION => settings.version[0],
            GLUT_INIT_MINOR_VERSION => settings.version[1],
            GLUT_INIT_FLAGS => settings.context_flags,
            GLUT_INIT_PROFILE => settings.profile,
            GLUT_SKIP_STALE_MOTION_EVENTS => settings.skips_stale_motion.into(),
            GLUT_ALLOW_NEGATIVE_WINDOW_POSITION => settings.allows_negative_position.into(),
            GLUT_STROKE_FONT_DRAW_JOIN_DOTS => DRAWS_JOIN_DOTS.load(Relaxed).into(),
            GLUT_WINDOW_X..=GLUT_WINDOW_FORMAT_ID
            | GLUT_WINDOW_SRGB
            | GLUT_WINDOW_BORDER_WIDTH
            | GLUT_WINDOW_BORDER_HEIGHT
            | GLUT_FULL_SCREEN
            | GLUT_GEOMETRY_VISUALIZE_NORMALS => self.window_value(name).unwrap_or(0),
            _ => *self.plain_option(name)?,
        })
    }

    /// `None` for what is zero in every window, or if there is no window.
    fn window_value(&self, name: i32) -> Option<i32> {
        let (id, window) = (self.current_window, self.windows.get(&self.current_window)?);
        let (config, is_indexed) = (window.drawable.config, window.drawable.surface.is_indexed());
        let position = || if window.parent == 0 { self.origin(id) } else { window.position };
        Some(match name {
            GLUT_WINDOW_X => position()[0],
            GLUT_WINDOW_Y => position()[1],
            GLUT_WINDOW_WIDTH => window.size()[0],
            GLUT_WINDOW_HEIGHT => window.size()[1],
            GLUT_WINDOW_BORDER_WIDTH => window.native.as_ref()?.frame_extents()[0],
            GLUT_WINDOW_BORDER_HEIGHT => window.native.as_ref()?.frame_extents()[1],
            GLUT_WINDOW_COLORMAP_SIZE if is_indexed => COLORMAP_SIZE as i32,
            GLUT_WINDOW_BUFFER_SIZE if is_indexed => INDEX_BITS as i32,
            GLUT_WINDOW_RGBA | GLUT_WINDOW_RED_SIZE..=GLUT_WINDOW_BLUE_SIZE if is_indexed => 0,
            GLUT_WINDOW_BUFFER_SIZE => config.color_bits(),
            GLUT_WINDOW_RED_SIZE..=GLUT_WINDOW_BLUE_SIZE => 8,
            GLUT_WINDOW_ALPHA_SIZE => config.alpha_bits(),
            GLUT_WINDOW_DEPTH_SIZE => config.depth_bits(),
            GLUT_WINDOW_STENCIL_SIZE => config.stencil_bits(),
            GLUT_WINDOW_ACCUM_RED_SIZE..=GLUT_WINDOW_ACCUM_ALPHA_SIZE => config.accum_bits(),
            GLUT_WINDOW_DOUBLEBUFFER => config.format().double_buffered.into(),
            GLUT_WINDOW_RGBA => 1,
            GLUT_WINDOW_FORMAT_ID => config.id() as i32,
            GLUT_WINDOW_NUM_SAMPLES if window.drawable.surface.is_multisampled() => SAMPLES as i32,
            GLUT_WINDOW_PARENT => window.parent,
            GLUT_WINDOW_NUM_CHILDREN => window.child_count,
            GLUT_WINDOW_CURSOR => window.cursor,
            GLUT_FULL_SCREEN => self.is_full_screen(id).into(),
            GLUT_GEOMETRY_VISUALIZE_NORMALS => window.shows_normals.into(),
            _ => return None,
        })
    }

    /// The options that are only a number.
    fn plain_option(&mut self, name: i32) -> Option<&mut i32> {
        let settings = &mut self.settings;
        Some(match name {
            GLUT_INIT_WINDOW_X => &mut settings.position[0],
            GLUT_INIT_WINDOW_Y => &mut settings.position[1],
            GLUT_INIT_WINDOW_WIDTH => &mut settings.size[0],
            GLUT_INIT_WINDOW_HEIGHT => &mut settings.size[1],
            GLUT_INIT_DISPLAY_MODE => &mut settings.display_mode,
            GLUT_ACTION_ON_WINDOW_CLOSE => &mut settings.action_on_close,
            GLUT_RENDERING_CONTEXT => &mut settings.rendering_context,
            GLUT_DIRECT_RENDERING => &mut settings.direct_rendering,
            GLUT_AUX => &mut settings.aux_buffers,
            GLUT_MULTISAMPLE => &mut settings.samples,
            _ => return None,
        })
    }

    pub fn set_option(&mut self, name: i32, value: i32) -> Option<i32> {
        match name {
            GLUT_SKIP_STALE_MOTION_EVENTS => self.settings.skips_stale_motion = value != 0,
            GLUT_ALLOW_NEGATIVE_WINDOW_POSITION => self.settings.allows_negative_position = value != 0,
            GLUT_STROKE_FONT_DRAW_JOIN_DOTS => DRAWS_JOIN_DOTS.store(value != 0, Relaxed),
            GLUT_WINDOW_CURSOR => _ = self.set_cursor(self.current_window, value),
            GLUT_GEOMETRY_VISUALIZE_NORMALS => {
                if let Some(window) = self.window() {
                    window.shows_normals = value != 0;
                    SHOWS_NORMALS.store(value != 0, Relaxed);
                }
            }
            _ => *self.plain_option(name)? = value,
        }
        Some(value)
    }

    pub fn device_value(&mut self, name: i32) -> Option<i32> {
        Some(match name {
            GLUT_HAS_KEYBOARD | GLUT_HAS_MOUSE => 1,
            GLUT_NUM_MOUSE_BUTTONS => 3,
            GLUT_DEVICE_IGNORE_KEY_REPEAT => self.window().is_some_and(|window| window.ignores_key_repeat).into(),
            GLUT_DEVICE_KEY_REPEAT => self.settings.key_repeat,
            GLUT_HAS_SPACEBALL..=GLUT_JOYSTICK_POLL_RATE => 0,
            _ => return None,
        })
    }

    pub fn layer_value(&mut self, name: i32) -> Option<i32> {
        match name {
            GLUT_OVERLAY_POSSIBLE..=GLUT_NORMAL_DAMAGED => Some(0),
            GLUT_OVERLAY_DAMAGED => Some(-1),
            _ => None,
        }
    }
}
