//! Starting and ending GLUT, and what is set for later windows.

use super::enums::*;
use super::state::{self, Glut};
use super::{closing, recording, report};
use crate::settings::fail;
use crate::window::glx::Display;
use crate::window::options::{DisplayChoice, options};
use crate::window::x11::{Connection, EventReader};
use std::ffi::CStr;

/// Takes GLUT's own options from the command line, and tells for each argument whether the program keeps it.
pub fn start(arguments: &[&CStr]) -> Vec<bool> {
    let mut is_kept = vec![true; arguments.len()];
    if let Some(message) = state::with(|glut| glut.start(arguments, &mut is_kept).err()) {
        report::error::<()>(&message);
    }
    is_kept
}

/// Destroys all menus and windows, with their callbacks. `glutInit` may be called again afterwards.
pub fn stop() {
    closing::close_all();
    state::with(|glut| {
        let playback = std::mem::take(&mut glut.playback);
        let ended = std::mem::replace(glut, Glut { playback, ..Glut::default() });
        let connection = ended.connection().cloned();
        drop(ended);
        connection.inspect(|connection| connection.close());
    });
}

impl Glut {
    fn start(&mut self, arguments: &[&CStr], is_kept: &mut [bool]) -> Result<(), String> {
        if self.display.is_some() {
            return Err("glutInit was called a second time".into());
        }
        let (mut display_name, mut geometry) = (None, None);
        let mut rest = arguments.iter().enumerate().skip(1);
        while let Some((index, argument)) = rest.next() {
            match argument.to_bytes() {
                name @ (b"-display" | b"-geometry") => {
                    let (_, value) =
                        rest.next().ok_or(format!("glutInit: {} needs a value", argument.to_string_lossy()))?;
                    *if name == b"-display" { &mut display_name } else { &mut geometry } = Some(*value);
                    is_kept[index + 1] = false;
                }
                b"-direct" => self.settings.direct_rendering = GLUT_FORCE_DIRECT_CONTEXT,
                b"-indirect" => self.settings.direct_rendering = GLUT_FORCE_INDIRECT_CONTEXT,
                b"-iconic" => self.settings.starts_iconic = true,
                b"-gldebug" => self.settings.reports_gl_errors = true,
                b"-sync" => {}
                _ => continue,
            }
            is_kept[index] = false;
        }
        let connection = if options().display == DisplayChoice::None { None } else { Connection::open(display_name) };
        if let Some(connection) = &connection {
            self.reader = Some(EventReader::new(connection));
            self.clock.follow_real_time();
        } else if options().display == DisplayChoice::X11 {
            let name = display_name.map_or(std::env::var("DISPLAY").unwrap_or_default().into(), CStr::to_string_lossy);
            fail(format_args!("FERROGL_DISPLAY=x11, but no X server answers at DISPLAY={name}"));
        }
        self.display = Some(Display::new(connection));
        recording::start();
        closing::close_at_exit();
        self.clock.resume();
        if let Some(geometry) = geometry.map(CStr::to_string_lossy) {
            self.apply_geometry(&geometry).ok_or(format!("glutInit: -geometry {geometry}: expected WxH+X+Y"))?;
        }
        Ok(())
    }

    /// X's `WxH+X+Y`, of which either half may be left out. A minus measures from the far edge.
    fn apply_geometry(&mut self, text: &str) -> Option<()> {
        let text = text.trim_start_matches('=');
        let (size, position) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
        if !size.is_empty() {
            self.settings.size = crate::window::script::parse_size(size)?.map(|side| side as i32);
        }
        if !position.is_empty() {
            let (x, y) = position.split_at(position.rfind(['+', '-'])?);
            for (axis, offset) in [x, y].into_iter().enumerate() {
                let far_edge = if offset.starts_with('-') {
                    self.screen_size()[axis].saturating_sub(self.settings.size[axis])
                } else {
                    0
                };
                self.settings.position[axis] = far_edge.saturating_add(offset.parse::<i16>().ok()?.into());
            }
        }
        Some(())
    }
}

/// Like freeglut, this takes the capabilities that are named, and not their sizes. `=0` leaves one out.
pub fn set_display_string(text: &str) {
    let mut mode = 0;
    for word in text.split_whitespace() {
        let (name, condition) = word.split_at(word.find(['=', '<', '>', '~', '!']).unwrap_or(word.len()));
        let bit = match name {
            "alpha" => GLUT_ALPHA,
            "acc" | "acca" => GLUT_ACCUM,
            "depth" => GLUT_DEPTH,
            "double" => GLUT_DOUBLE,
            "index" => GLUT_INDEX,
            "luminance" => GLUT_LUMINANCE,
            "stencil" => GLUT_STENCIL,
            "stereo" => GLUT_STEREO,
            "samples" => GLUT_MULTISAMPLE,
            "aux" => GLUT_AUX,
            "borderless" => GLUT_BORDERLESS,
            "captionless" => GLUT_CAPTIONLESS,
            "rgb" | "rgba" | "single" | "red" | "green" | "blue" | "buffer" | "conformant" | "num" | "slow" => 0,
            _ if name.starts_with('x') || name.starts_with("win32") => 0,
            _ => {
                report::warn(&format!("glutInitDisplayString: {word} is no capability"));
                0
            }
        };
        let samples = condition.strip_prefix('=').and_then(|count| count.parse().ok()).filter(|&count| count > 0);
        if let Some(samples) = samples.filter(|_| bit == GLUT_MULTISAMPLE && crate::version::is_extended()) {
            state::with(|glut| glut.settings.samples = samples);
        }
        mode |= if matches!(condition, "=0" | "<=0" | "<1") { 0 } else { bit };
    }
    state::with(|glut| glut.settings.display_mode = mode);
}
