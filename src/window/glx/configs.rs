//! FBConfigs, and their visuals.
//!
//! Every visual has an FBConfig. The visuals of one class and depth are dealt out to the configurations in *rounds*.
//! A server without GLX has too few for even one round, and there a visual stands for the configuration that it was
//! last handed out for.
//!
//! Some toolkits choose among visuals alone, so the configurations with samples need their own. They get those of the
//! second round, which only repeats the first.

use super::display::Display;
use super::enums::*;
use crate::context::{MAX_SURFACE_SIZE, SurfaceFormat};
use crate::version::is_extended;
use crate::window::config::{Attributes, Config, Match};
use crate::window::x11::{XVisualInfo, Xid};
use parking_lot::Mutex;
use std::collections::BTreeMap;

static HANDED_OUT: Mutex<BTreeMap<Xid, FbConfig>> = Mutex::new(BTreeMap::new());

const X_TRUE_COLOR: i32 = 4;
/// The depth of a visual that a compositor blends by its alpha.
const TRANSLUCENT_DEPTH: i32 = 32;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct FbConfig {
    pub config: Config,
    pub screen: i32,
    pub round: u16,
}

impl FbConfig {
    pub fn from_handle(handle: usize) -> Option<Self> {
        let (config, screen) = (Config::from_id(handle & 0xff)?, u8::try_from(handle >> 24).ok()?.into());
        Some(Self { config, screen, round: (handle >> 8) as u16 })
    }

    pub fn handle(self) -> usize {
        (self.screen as usize) << 24 | self.id()
    }

    pub(super) fn id(self) -> usize {
        usize::from(self.round) << 8 | self.config.id()
    }
}

/// With no X server there are no visuals.
type Offer<'a> = (FbConfig, Option<&'a XVisualInfo>);

fn revealed(offers: Vec<Offer>) -> Vec<FbConfig> {
    offers.into_iter().map(|(offered, _)| offered).inspect(|offered| offered.config.reveal()).collect()
}

/// An attribute's value, and how a request for it is met.
fn attribute(fb_config: FbConfig, visual: Option<&XVisualInfo>, name: i32) -> Option<(i32, Match)> {
    use Match::*;
    let FbConfig { config, screen, .. } = fb_config;
    let longest_side = MAX_SURFACE_SIZE as i32;
    Some(match name {
        GLX_FBCONFIG_ID => (fb_config.id() as i32, Exact),
        GLX_VISUAL_ID => (visual.map_or(0, |visual| visual.visualid as i32), Ignored),
        GLX_SCREEN => (screen, Ignored),
        GLX_USE_GL | GLX_RGBA => (1, Ignored),
        GLX_BUFFER_SIZE => (config.color_bits(), AtLeast),
        GLX_RED_SIZE | GLX_GREEN_SIZE | GLX_BLUE_SIZE => (8, AtLeast),
        GLX_ALPHA_SIZE => (config.alpha_bits(), AtLeast),
        GLX_DEPTH_SIZE => (config.depth_bits(), AtLeast),
        GLX_STENCIL_SIZE => (config.stencil_bits(), AtLeast),
        GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => (config.accum_bits(), AtLeast),
        GLX_AUX_BUFFERS => (0, AtLeast),
        GLX_SAMPLE_BUFFERS => (config.format().multisampled.into(), AtLeast),
        GLX_SAMPLES => (config.samples(), Samples),
        GLX_DOUBLEBUFFER => (config.format().double_buffered.into(), Exact),
        GLX_LEVEL | GLX_STEREO | GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => (0, Exact),
        GLX_RENDER_TYPE => (GLX_RGBA_BIT, Mask),
        GLX_DRAWABLE_TYPE => (GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, Mask),
        GLX_X_RENDERABLE => (1, Exact),
        GLX_X_VISUAL_TYPE if visual.is_some_and(|visual| visual.class != X_TRUE_COLOR) => (GLX_DIRECT_COLOR, Exact),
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
        revealed(self.matching(screen, &Attributes::default()))
    }

    pub fn choose_configs(&self, screen: i32, wanted: &Attributes) -> Vec<FbConfig> {
        revealed(self.best_first(screen, wanted))
    }

    /// As `glXChooseVisual`, where a flag that is not given is false. As in Mesa, a list without `GLX_RGBA` gets RGBA too.
    pub fn choose_visual(&self, screen: i32, mut wanted: Attributes) -> Option<XVisualInfo> {
        wanted.0.insert(0, [GLX_DOUBLEBUFFER, 0]);
        self.hand_out_visual(self.best_first(screen, &wanted).first()?.0)
    }

    pub fn config_attribute(&self, config: FbConfig, name: i32) -> Option<i32> {
        attribute(config, self.visual_of(config), name).map(|(value, _)| value)
    }

    pub fn hand_out_visual(&self, config: FbConfig) -> Option<XVisualInfo> {
        let visual = *self.visual_of(config)?;
        config.config.reveal();
        HANDED_OUT.lock().insert(visual.visualid, config);
        Some(visual)
    }

    /// `None` for a visual that cannot be drawn to.
    pub fn config_of_visual(&self, visual: &XVisualInfo) -> Option<FbConfig> {
        let handed_out = HANDED_OUT.lock().get(&visual.visualid).copied();
        let own = self.pairs(visual.screen).into_iter().filter(|(_, known)| known.visualid == visual.visualid);
        let found = own.map(|(config, _)| config).min_by_key(|&config| Some(config) != handed_out);
        found.inspect(|found| found.config.reveal())
    }

    /// The configurations that meet a request, those of the screen's usual visuals and with the fewest buffers first.
    fn best_first(&self, screen: i32, wanted: &Attributes) -> Vec<Offer<'_>> {
        let (mut found, usual) = (self.matching(screen, wanted), self.visuals(screen).first());
        found.sort_by_key(|(found, visual)| {
            let SurfaceFormat { alpha, double_buffered, multisampled, depth_bits, stencil, accum, .. } =
                found.config.format();
            let is_unusual = visual.zip(usual).is_some_and(|(own, usual)| !are_alike(own, usual));
            (is_unusual, alpha, double_buffered, multisampled, depth_bits, stencil, accum)
        });
        found
    }

    fn matching(&self, screen: i32, wanted: &Attributes) -> Vec<Offer<'_>> {
        let mut found: Vec<Offer> = match self.connection() {
            Some(_) => self.pairs(screen).into_iter().map(|(config, visual)| (config, Some(visual))).collect(),
            None => Config::all().map(|config| (FbConfig { config, screen, round: 0 }, None)).collect(),
        };
        let id = wanted.get(GLX_FBCONFIG_ID).filter(|&id| id != GLX_DONT_CARE);
        // Being capable changes nothing until GL_FRAMEBUFFER_SRGB is on, so a program does better without than with no window.
        let waives_srgb = wanted.get(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB).is_some_and(|value| value > 0) && is_extended();
        found.retain(|&(config, visual)| {
            // Like Mesa, pass over the attributes of extensions that are not offered.
            let is_met = |name| {
                name == GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB && waives_srgb
                    || attribute(config, visual, name)
                        .zip(wanted.get(name))
                        .is_none_or(|((value, rule), wanted)| rule.holds(value, wanted))
            };
            if id.is_some() { is_met(GLX_FBCONFIG_ID) } else { wanted.names().all(is_met) }
        });
        found
    }

    fn visual_of(&self, config: FbConfig) -> Option<&XVisualInfo> {
        self.deal(config.screen).find(|pair| pair.0 == config).map(|(_, visual)| visual)
    }

    /// Those with samples come last, so that a search from the start finds what it would without them.
    fn pairs(&self, screen: i32) -> Vec<(FbConfig, &XVisualInfo)> {
        let mut pairs: Vec<_> = self.deal(screen).collect();
        pairs.sort_by_key(|(own, _)| own.config.format().multisampled);
        pairs
    }

    fn deal(&self, screen: i32) -> impl Iterator<Item = (FbConfig, &XVisualInfo)> {
        let mut next_round = 0;
        self.visuals(screen).chunk_by(are_alike).flat_map(move |alike| {
            let is_fit = |config: &Config| alike[0].depth != TRANSLUCENT_DEPTH || config.format().alpha;
            let configs: Vec<_> = Config::plain().filter(is_fit).collect();
            let (count, first_round) = (configs.len(), next_round);
            next_round += alike.len().div_ceil(count);
            (0..alike.len().max(count)).flat_map(move |place| {
                let (config, round) = (configs[place % count], place / count);
                let with_samples = config.with_samples();
                let plain_place = if round == 1 && with_samples.is_some() { place - count } else { place };
                let visual = &alike[plain_place % alike.len()];
                let twin =
                    with_samples.filter(|_| round == 0).map(|twin| (twin, alike.get(place + count).unwrap_or(visual)));
                let round = (first_round + round) as u16;
                [(config, visual)]
                    .into_iter()
                    .chain(twin)
                    .map(move |(config, visual)| (FbConfig { config, screen, round }, visual))
            })
        })
    }

    fn visuals(&self, screen: i32) -> &[XVisualInfo] {
        self.connection().map_or(&[], |connection| connection.visuals(screen))
    }
}

fn are_alike(a: &XVisualInfo, b: &XVisualInfo) -> bool {
    (a.class, a.depth) == (b.class, b.depth)
}
