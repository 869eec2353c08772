//! EGL's configurations. They have no accumulation buffer, and a surface's kind decides on its back buffer.

use super::display::{Display, Outcome};
use super::enums::*;
use crate::context::MAX_SURFACE_SIZE;
use crate::window::config::{Attributes, Config, Match};
use crate::window::drawable::MAX_SWAP_INTERVAL;

const X_TRUE_COLOR: i32 = 4;

fn offered() -> impl Iterator<Item = Config> {
    Config::all().filter(|config| config.format().double_buffered && !config.format().accum)
}

impl Display {
    pub fn configs(&self) -> Vec<Config> {
        offered().inspect(|config| config.reveal()).collect()
    }

    pub fn config(&self, handle: usize) -> Outcome<Config> {
        offered().find(|config| config.id() == handle).ok_or(EGL_BAD_CONFIG)
    }

    /// The configurations that meet a request, the one with the fewest buffers first.
    pub fn choose_configs(&self, wanted: &Attributes) -> Outcome<Vec<Config>> {
        // The defaults, a window and OpenGL ES, are not applied: programs for desktop OpenGL often leave them in.
        let by_id = wanted.get(EGL_CONFIG_ID).is_some_and(|id| id != -1);
        let mut found = self.configs();
        for name in wanted.names().filter(|&name| name != EGL_MATCH_NATIVE_PIXMAP && (!by_id || name == EGL_CONFIG_ID))
        {
            self.attribute(Config::default(), name)?;
            // Some, like XScreenSaver, ask for OpenGL ES 1 outright and then bind desktop OpenGL.
            let ignored =
                if name == EGL_RENDERABLE_TYPE && wanted.get(name) != Some(-1) { EGL_OPENGL_ES_BIT } else { 0 };
            let wanted = wanted.get(name).unwrap_or_default() & !ignored;
            found.retain(|&config| self.attribute(config, name).is_ok_and(|(value, rule)| rule.holds(value, wanted)));
        }
        found.sort_by_key(|config| [config.color_bits(), config.samples(), config.depth_bits(), config.stencil_bits()]);
        Ok(found)
    }

    pub fn config_attribute(&self, handle: usize, name: i32) -> Outcome<i32> {
        self.attribute(self.config(handle)?, name).map(|(value, _)| value)
    }

    fn attribute(&self, config: Config, name: i32) -> Outcome<(i32, Match)> {
        use Match::*;
        let longest_side = MAX_SURFACE_SIZE as i32;
        let on_x11 = |value, otherwise| if self.connection.is_some() { value } else { otherwise };
        Ok(match name {
            EGL_CONFIG_ID => (config.id() as i32, Exact),
            EGL_BUFFER_SIZE => (config.color_bits(), AtLeast),
            EGL_RED_SIZE | EGL_GREEN_SIZE | EGL_BLUE_SIZE => (8, AtLeast),
            EGL_ALPHA_SIZE => (config.alpha_bits(), AtLeast),
            EGL_DEPTH_SIZE => (config.depth_bits(), AtLeast),
            EGL_STENCIL_SIZE => (config.stencil_bits(), AtLeast),
            EGL_LUMINANCE_SIZE | EGL_ALPHA_MASK_SIZE => (0, AtLeast),
            EGL_SAMPLE_BUFFERS => (config.format().multisampled.into(), AtLeast),
            EGL_SAMPLES => (config.samples(), Samples),
            EGL_LEVEL | EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA | EGL_MIN_SWAP_INTERVAL => (0, Exact),
            EGL_MAX_SWAP_INTERVAL => (MAX_SWAP_INTERVAL as i32, Exact),
            EGL_COLOR_BUFFER_TYPE => (EGL_RGB_BUFFER, Exact),
            EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => (EGL_NONE, Exact),
            EGL_TRANSPARENT_BLUE_VALUE..=EGL_TRANSPARENT_RED_VALUE => (0, Ignored),
            EGL_RENDERABLE_TYPE | EGL_CONFORMANT => (EGL_OPENGL_BIT, Mask),
            EGL_SURFACE_TYPE => {
                (EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | on_x11(EGL_WINDOW_BIT | EGL_PIXMAP_BIT, 0), Mask)
            }
            EGL_NATIVE_RENDERABLE => (on_x11(1, 0), Exact),
            EGL_NATIVE_VISUAL_TYPE => (on_x11(X_TRUE_COLOR, EGL_NONE), Exact),
            EGL_NATIVE_VISUAL_ID => {
                let visuals =
                    self.connection.iter().flat_map(|connection| connection.visuals(connection.default_screen()));
                (visuals.map(|visual| visual.visualid as i32).next().unwrap_or(0), Ignored)
            }
            EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => (longest_side, Ignored),
            EGL_MAX_PBUFFER_PIXELS => (longest_side * longest_side, Ignored),
            _ => return Err(EGL_BAD_ATTRIBUTE),
        })
    }
}
