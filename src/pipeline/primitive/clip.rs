//! Clipping in homogeneous coordinates, and the viewport transformation.

use crate::math::simd::bits_in;
use crate::math::{Rect, Vec3, Vec4, dot, lerp};
use crate::pipeline::vertex::{NEEDS_CLIPPING, Row, Shaded, list};
use bytemuck::cast;

/// The window coordinates that the rasterizer's integers can hold, with room for the widest line.
const GUARD_BAND: [f32; 2] = [-7680.0, 24064.0];
const VIEW_PLANES: usize = 6;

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
    pub(super) fn edges(&self) -> Vec4 {
        let ([x, y, _], [dx, dy, _]) = (self.center, self.scale);
        [x - dx, x + dx, y - dy, y + dy]
    }

    /// Clip → NDC → window, for a vertex that clipping has left.
    fn project(&self, clip: Vec4) -> Row {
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

/// A polygon's vertex, and whether the edge that leaves it is hidden.
pub type Corner = (u32, bool);

pub struct Clipper<'a> {
    volume: &'a ClipVolume,
    /// Left, right, bottom and top in NDC.
    sides: Vec4,
    lists: u32,
}

impl<'a> Clipper<'a> {
    /// Clips to the view volume if `is_exact`, else to the guard band. New vertices get the given `lists`.
    pub fn new(volume: &'a ClipVolume, lists: u32, is_exact: bool) -> Self {
        let [left, right, bottom, top] = volume.viewport.guard_band;
        let exact = [left.max(-1.0), right.min(1.0), bottom.max(-1.0), top.min(1.0)];
        Self { volume, sides: if is_exact { exact } else { volume.viewport.guard_band }, lists }
    }

    fn user_planes(&self) -> std::ops::Range<usize> {
        VIEW_PLANES..VIEW_PLANES + self.volume.planes.len()
    }

    /// At least zero inside the plane.
    fn distance(&self, shaded: &Shaded, vertex: u32, plane: usize) -> f32 {
        let [x, y, z, w] = shaded.floats(list::CLIP, vertex);
        match plane {
            0 => x - w * self.sides[0],
            1 => w * self.sides[1] - x,
            2 => y - w * self.sides[2],
            3 => w * self.sides[3] - y,
            4 => z + w,
            5 => w - z,
            _ => dot(shaded.floats(list::EYE, vertex), self.volume.planes[plane - VIEW_PLANES]),
        }
    }

    /// A bit for each plane that the vertex is outside of.
    pub fn outcode(&self, shaded: &Shaded, vertex: u32) -> u32 {
        let ([x, y, z, w], [left, right, bottom, top]) = (shaded.floats(list::CLIP, vertex), self.sides);
        let mut code = 0;
        for (plane, distance) in
            [x - w * left, w * right - x, y - w * bottom, w * top - y, z + w, w - z].into_iter().enumerate()
        {
            code |= if distance >= 0.0 { 0 } else { 1 << plane };
        }
        for plane in self.user_planes() {
            code |= if self.distance(shaded, vertex, plane) >= 0.0 { 0 } else { 1 << plane };
        }
        code
    }

    /// A new vertex, `t` of the way between two others.
    fn between(&self, shaded: &mut Shaded, from: u32, to: u32, t: f32) -> u32 {
        let vertex = shaded.allocate();
        for list in bits_in(self.lists & !(1 << list::WINDOW)) {
            let (from, to) = (shaded.row(list, from), shaded.row(list, to));
            let row = if matches!(list, list::PRIMARY | list::SECONDARY) {
                let [from, to] = [from, to].map(|row| cast::<Row, [u16; 8]>(row).map(f32::from));
                cast(lerp(from, to, t).map(|channel| (channel + 0.5) as u16))
            } else {
                cast(lerp::<4>(cast(from), cast(to), t))
            };
            shaded.set(list, vertex, row);
        }
        shaded.set(list::WINDOW, vertex, self.volume.viewport.project(shaded.floats(list::CLIP, vertex)));
        vertex
    }

    pub fn line(&self, shaded: &mut Shaded, ends: [u32; 2]) -> Option<[u32; 2]> {
        let codes = ends.map(|end| self.outcode(shaded, end));
        if codes[0] & codes[1] != 0 {
            return None;
        }
        // How much is cut from each end.
        let mut cut = [0.0_f32; 2];
        for plane in bits_in(codes[0] | codes[1]) {
            let distances = ends.map(|end| self.distance(shaded, end, plane));
            let outer = usize::from(codes[1] >> plane & 1 != 0);
            let share = distances[outer] / (distances[outer] - distances[1 - outer]);
            cut[outer] = if share <= cut[outer] { cut[outer] } else { share };
        }
        let moved = |end: usize| {
            if codes[end] == 0 { ends[end] } else { self.between(shaded, ends[end], ends[1 - end], cut[end]) }
        };
        (cut[0] + cut[1] < 1.0).then(|| [0, 1].map(moved)).filter(|ends| ends.iter().all(|&end| is_placed(shaded, end)))
    }

    /// Leaves fewer than three corners if nothing remains.
    pub fn polygon(&self, shaded: &mut Shaded, corners: &mut Vec<Corner>) {
        // The near and far planes go first: what they remove often needs no other.
        self.cut(shaded, corners, [4, 5].into_iter().chain(self.user_planes()).chain(0..4));
    }

    /// As [`Self::polygon`], but a triangle that is cut starts and goes on as in Mesa. Programs that sort feedback into
    /// vector graphics split its triangles further, so their output shows how a polygon was parted.
    pub fn polygon_for_feedback(&self, shaded: &mut Shaded, corners: &mut Vec<Corner>) {
        if corners.iter().any(|&(vertex, _)| self.outcode(shaded, vertex) != 0) {
            corners.rotate_left(1);
        }
        self.cut(shaded, corners, [1, 0, 3, 2, 4, 5].into_iter().chain(self.user_planes()));
    }

    fn cut(&self, shaded: &mut Shaded, corners: &mut Vec<Corner>, planes: impl Iterator<Item = usize>) {
        let codes = corners.iter().map(|&(vertex, _)| self.outcode(shaded, vertex));
        let (any, all) = codes.fold((0, u32::MAX), |(any, all), code| (any | code, all & code));
        if all != 0 {
            return corners.clear();
        }
        for plane in planes.filter(|plane| any >> plane & 1 != 0) {
            let count = corners.len();
            for index in 0..count {
                let ((from, is_hidden), (to, _)) = (corners[index], corners[(index + 1) % count]);
                let [here, there] = [from, to].map(|vertex| self.distance(shaded, vertex, plane));
                // Always from the inside out, so that two triangles cut their common edge at the very same point.
                // Like Mesa, an unfilled polygon shows the cut of a user's plane and not that of the view volume.
                if here >= 0.0 {
                    corners.push((from, is_hidden));
                    if there < 0.0 {
                        corners.push((self.between(shaded, from, to, here / (here - there)), plane < VIEW_PLANES));
                    }
                } else if there >= 0.0 {
                    corners.push((self.between(shaded, to, from, there / (there - here)), is_hidden));
                }
            }
            corners.drain(..count);
        }
        if !corners.iter().all(|&(vertex, _)| is_placed(shaded, vertex)) {
            corners.clear();
        }
    }
}

/// Whether the vertex has window coordinates.
pub fn is_placed(shaded: &Shaded, vertex: u32) -> bool {
    shaded.row(list::WINDOW, vertex)[3] & NEEDS_CLIPPING == 0
}
