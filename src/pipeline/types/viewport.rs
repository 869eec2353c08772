//! The view volume, and the way from it to the window.

use super::transformed::{NEEDS_CLIPPING, Row};
use crate::math::simd::*;
use crate::math::{Rect, Vec3, Vec4};
use bytemuck::cast;

/// The window coordinates that the rasterizer's integers can hold, with room for the widest line.
const GUARD_BAND: [f32; 2] = [-7680.0, 24064.0];

#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    pub scale: Vec3,
    pub center: Vec3,
    /// Left, right, bottom and top in NDC. A triangle within it is rasterized unclipped.
    pub guard_band: Vec4,
}

#[derive(Clone, PartialEq)]
pub struct ClipVolume {
    pub viewport: Viewport,
    /// The user's, in eye space.
    pub planes: Vec<Vec4>,
    /// Whether it lacks the near and the far plane.
    pub clamps_depth: bool,
}

impl Viewport {
    pub fn new(area: Rect, [near, far]: [f64; 2]) -> Self {
        let scale = [area.width() as f32 * 0.5, area.height() as f32 * 0.5, (0.5 * (far - near)) as f32];
        let center = [area.left as f32 + scale[0], area.bottom as f32 + scale[1], (0.5 * (near + far)) as f32];
        let guard_band =
            std::array::from_fn(|side| (GUARD_BAND[side % 2] - center[side / 2]) / scale[side / 2].max(0.5));
        Self { scale, center, guard_band }
    }

    /// Left, right, bottom and top in the window.
    pub fn edges(&self) -> Vec4 {
        let ([x, y, _], [dx, dy, _]) = (self.center, self.scale);
        [x - dx, x + dx, y - dy, y + dy]
    }

    /// Clip → NDC → window, for a vertex that clipping has left.
    pub fn project(&self, clip: Vec4) -> Row {
        let inverse_w = 1.0 / clip[3];
        let [x, y, z] = [0, 1, 2].map(|i| clip[i] * inverse_w * self.scale[i] + self.center[i]);
        if !(inverse_w > 0.0 && (x + y + z + inverse_w).is_finite()) {
            return [0, 0, 0, NEEDS_CLIPPING];
        }
        // Rounding can leave a vertex beyond the plane that made it.
        let [low, high] = GUARD_BAND;
        cast([x.clamp(low, high), y.clamp(low, high), z, inverse_w])
    }
}

/// A window coordinate in 256ths of a pixel, from the centre of the first pixel.
#[inline(always)]
pub fn snap<S: Simd>(coordinate: Words<S>) -> Ints<S> {
    // Adding this rounds to a multiple of 1/256, and leaves that multiple in the low bits.
    const ROUNDER: f32 = 49152.0 - 8192.0;
    (coordinate.bitcast::<Floats<S>>() + ROUNDER).bitcast::<Ints<S>>() - (ROUNDER.to_bits() as i32 + 128)
}
