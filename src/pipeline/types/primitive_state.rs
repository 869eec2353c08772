//! What clipping, culling and setup need to know.

use super::primitive::PrimitiveClass;
use super::samples::{SAMPLE_REACH, SamplePattern};
use super::viewport::ClipVolume;
use crate::math::Rect;

#[derive(Clone, PartialEq)]
pub struct PrimitiveState {
    pub volume: ClipVolume,
    /// The target, cut to the scissor box.
    pub bounds: Rect,
    /// Also cut to the viewport, which triangles may overhang since they are clipped to the guard band only.
    pub triangle_bounds: Rect,
    /// A bit for each slot of `TransformedVertices` that is in use.
    pub slots: u32,
    pub is_flat: bool,
    /// Where coverage and depth are taken, if not at the centre. Lines are then rectangles, and points exact squares.
    pub samples: Option<SamplePattern>,
    pub polygon: PolygonStyle,
    pub line: LineStyle,
    pub point: PointStyle,
}

/// Pairs are for the front and the back.
#[derive(Clone, Copy, PartialEq)]
pub struct PolygonStyle {
    pub front_is_clockwise: bool,
    pub is_culled: [bool; 2],
    pub drawn_as: [PrimitiveClass; 2],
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
    /// A whole number unless the line is smooth or multisampled.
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

impl PrimitiveState {
    /// How far beyond its vertices a triangle can touch a pixel's centre, in 256ths of a pixel.
    #[inline(always)]
    pub fn triangle_margin(&self) -> i32 {
        if self.polygon.is_smooth { 256 } else { SAMPLE_REACH * i32::from(self.samples.is_some()) }
    }
}

impl PolygonStyle {
    pub fn is_filled(&self) -> bool {
        (0..2).all(|side| self.is_culled[side] || self.drawn_as[side] == PrimitiveClass::Triangles)
    }
}
