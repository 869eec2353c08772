//! From transformed vertices to bins: assembly, clipping, → NDC → window, culling.
//!
//! Nearly every primitive goes straight through `binning`, sixteen at a time. The few that need clipping, and those
//! that turn into others (unfilled polygons), first take the scalar way through `route`.

mod assembly;
mod binning;
mod clip;
mod inspect;
mod quads;
mod route;
mod survey;

pub use assembly::{Piece, Topology};
pub(super) use binning::{bin, snap};
pub use clip::{ClipVolume, Viewport};
pub use inspect::{Survivor, inspect};
pub use survey::{NEAR_PLANE, Surveyed, Verdict, survey};

use crate::math::Rect;

/// Three vertex numbers and [`flags`]. The third vertex gives the colour under flat shading; a line uses the first
/// two for its ends, and a point the first.
pub type Primitive = [u32; 4];

pub mod flags {
    /// Bit `k` hides the edge that leaves a triangle's vertex `k`.
    pub const HIDDEN_EDGES: u32 = 7;
    /// Starts the line stipple afresh.
    pub const RESTART: u32 = 1 << 3;
    pub const BACK_FACING: u32 = 1 << 4;
    pub const CLOCKWISE: u32 = 1 << 5;
    /// The first of a quad's two triangles. Lines use this bit for their counter.
    pub const QUAD: u32 = 1 << 6;
    /// Twelve bits from here hold a line's stipple counter.
    pub const STIPPLE_SHIFT: u32 = 6;
    pub const STIPPLE_MASK: u32 = 0xFFF;
    /// The bits from here on belong to the bins.
    pub const END: u32 = 18;
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Shape {
    Points,
    Lines,
    #[default]
    Triangles,
}

#[derive(Clone, PartialEq)]
pub struct PrimitiveState {
    pub volume: ClipVolume,
    /// The target, cut to the scissor box.
    pub bounds: Rect,
    /// Also cut to the viewport, which triangles may overhang since they are clipped to the guard band only.
    pub triangle_bounds: Rect,
    /// A bit for each list of `Shaded` that is in use.
    pub lists: u32,
    pub is_flat: bool,
    pub polygon: PolygonStyle,
    pub line: LineStyle,
    pub point: PointStyle,
}

/// Pairs are for the front and the back.
#[derive(Clone, Copy, PartialEq)]
pub struct PolygonStyle {
    pub front_is_clockwise: bool,
    pub is_culled: [bool; 2],
    pub drawn_as: [Shape; 2],
    /// Indexed by the shape that the polygon is drawn as.
    pub offsets: [Option<DepthOffset>; 3],
    pub is_smooth: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct DepthOffset {
    pub factor: f32,
    /// In steps of the depth buffer.
    pub steps: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub struct LineStyle {
    /// A whole number unless the line is smooth.
    pub width: f32,
    pub is_smooth: bool,
    pub stipple: Option<LineStipple>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct LineStipple {
    pub pattern: u16,
    /// From 1 to 256.
    pub repeat: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub struct PointStyle {
    /// With `is_attenuated`, the most that a vertex's own size can be.
    pub size: f32,
    pub is_attenuated: bool,
    pub form: PointForm,
}

#[derive(Clone, Copy, PartialEq)]
pub enum PointForm {
    WholePixels,
    Disc,
    Sprite,
}

impl Shape {
    pub fn vertex_count(self) -> usize {
        match self {
            Self::Points => 1,
            Self::Lines => 2,
            Self::Triangles => 3,
        }
    }
}

impl PolygonStyle {
    fn is_filled(&self) -> bool {
        (0..2).all(|side| self.is_culled[side] || self.drawn_as[side] == Shape::Triangles)
    }
}
