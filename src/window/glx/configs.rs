//! FBConfigs, and their visuals.
//!
//! Where a screen has enough visuals, each configuration has its own. A server without GLX has only one or two, and
//! there a visual stands for the configuration that it was last handed out for.

use super::Display;
use super::enums::*;
use crate::context::MAX_SURFACE_SIZE;
use crate::window::config::{Attributes, Config, Match};
use crate::window::x11::{XVisualInfo, Xid};
use parking_lot::Mutex;
use std::collections::BTreeMap;

static HANDED_OUT: Mutex<BTreeMap<Xid, Config>> = Mutex::new(BTreeMap::new());

#[derive(Clone, Copy, Default)]
pub struct FbConfig {
    pub config: Config,
    pub screen: i32,
}

impl FbConfig {
    pub fn from_handle(handle: usize) -> Option<Self> {
        Some(Self { config: Config::from_id(handle & 0xff)?, screen: u8::try_from(handle >> 8).ok()?.into() })
    }

    pub fn handle(self) -> usize {
        (self.screen as usize) << 8 | self.config.id()
    }
}

/// An attribute's value, and how a request for it is met. The visual's id is not among them.
fn attribute(FbConfig { config, screen }: FbConfig, name: i32) -> Option<(i32, Match)> {
    use Match::*;
    let longest_side = MAX_SURFACE_SIZE as i32;
    Some(match name {
        GLX_FBCONFIG_ID => (config.id() as i32, Exact),
        GLX_SCREEN => (screen, Ignored),
        GLX_USE_GL | GLX_RGBA => (1, Ignored),
        GLX_BUFFER_SIZE => (config.color_bits(), AtLeast),
        GLX_RED_SIZE | GLX_GREEN_SIZE | GLX_BLUE_SIZE => (8, AtLeast),
        GLX_ALPHA_SIZE => (config.alpha_bits(), AtLeast),
        GLX_DEPTH_SIZE => (config.depth_bits(), AtLeast),
        GLX_STENCIL_SIZE => (config.stencil_bits(), AtLeast),
        GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => (config.accum_bits(), AtLeast),
        GLX_AUX_BUFFERS | GLX_SAMPLE_BUFFERS | GLX_SAMPLES => (0, AtLeast),
        GLX_DOUBLEBUFFER => (config.format().double_buffered.into(), Exact),
        GLX_LEVEL | GLX_STEREO | GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => (0, Exact),
        GLX_RENDER_TYPE => (GLX_RGBA_BIT, Mask),
        GLX_DRAWABLE_TYPE => (GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, Mask),
        GLX_X_RENDERABLE => (1, Exact),
        GLX_X_VISUAL_TYPE => (GLX_TRUE_COLOR, Exact),
        GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => (GLX_NONE, Exact),
        GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => (0, Ignored),
        GLX_MAX_PBUFFER_WIDTH | GLX_MAX_PBUFFER_HEIGHT => (longest_side, Ignored),
        GLX_MAX_PBUFFER_PIXELS => (longest_side * longest_side, Ignored),
        GLX_OPTIMAL_PBUFFER_WIDTH_SGIX | GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX => (0, Ignored),
        _ => return None,
    })
}

impl Display {
    pub fn configs(&self, screen: i32) -> Vec<FbConfig> {
        let is_usable = self.connection().is_none() || !self.visuals(screen).is_empty();
        Config::all().filter(|_| is_usable).map(|config| FbConfig { config, screen }).collect()
    }

    /// The configurations that meet a request, the one with the fewest buffers first.
    pub fn choose_configs(&self, screen: i32, wanted: &Attributes) -> Vec<FbConfig> {
        let id = wanted.get(GLX_FBCONFIG_ID).filter(|&id| id != GLX_DONT_CARE);
        let mut found = self.configs(screen);
        found.retain(|&config| {
            // Like Mesa, pass over the attributes of extensions that are not offered.
            let is_met = |name| {
                attribute(config, name)
                    .zip(wanted.get(name))
                    .is_none_or(|((value, rule), wanted)| rule.holds(value, wanted))
            };
            if id.is_some() { is_met(GLX_FBCONFIG_ID) } else { wanted.names().all(is_met) }
        });
        found.sort_by_key(|found| {
            let format = found.config.format();
            [format.alpha, format.double_buffered, format.depth, format.stencil, format.accum]
        });
        found
    }

    /// As `glXChooseVisual`, where a flag that is not given is false.
    pub fn choose_visual(&self, screen: i32, mut wanted: Attributes) -> Option<XVisualInfo> {
        wanted.get(GLX_RGBA)?;
        wanted.0.insert(0, [GLX_DOUBLEBUFFER, 0]);
        self.hand_out_visual(*self.choose_configs(screen, &wanted).first()?)
    }

    pub fn config_attribute(&self, config: FbConfig, name: i32) -> Option<i32> {
        match name {
            GLX_VISUAL_ID => Some(self.visual_of(config).map_or(0, |visual| visual.visualid as i32)),
            _ => attribute(config, name).map(|(value, _)| value),
        }
    }

    pub fn hand_out_visual(&self, config: FbConfig) -> Option<XVisualInfo> {
        let visual = self.visual_of(config)?;
        HANDED_OUT.lock().insert(visual.visualid, config.config);
        Some(visual)
    }

    /// `None` for a visual that cannot be drawn to.
    pub fn config_of_visual(&self, visual: &XVisualInfo) -> Option<FbConfig> {
        let index = self.visuals(visual.screen).iter().position(|known| known.visualid == visual.visualid)?;
        let handed_out = HANDED_OUT.lock().get(&visual.visualid).copied();
        Some(FbConfig { config: handed_out.or(Config::all().nth(index % Config::COUNT))?, screen: visual.screen })
    }

    fn visual_of(&self, FbConfig { config, screen }: FbConfig) -> Option<XVisualInfo> {
        let visuals = self.visuals(screen);
        let usual = visuals.iter().take_while(|visual| visual.depth == visuals[0].depth).count();
        visuals.get(config.index().checked_rem(usual)?).copied()
    }

    fn visuals(&self, screen: i32) -> Vec<XVisualInfo> {
        self.connection().map(|connection| connection.visuals(screen)).unwrap_or_default()
    }
}
