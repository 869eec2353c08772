//! Clipping in homogeneous coordinates.

use crate::math::simd::bits_in;
use crate::math::{Vec4, dot, lerp};
use crate::pipeline::types::{ClipVolume, NEEDS_CLIPPING, Row, TransformedVertices, slot};
use bytemuck::cast;

const VIEW_PLANES: usize = 6;

/// A polygon's vertex, and whether the edge that leaves it is hidden.
pub type Corner = (u32, bool);

pub struct Clipper<'a> {
    volume: &'a ClipVolume,
    /// Left, right, bottom and top in NDC.
    sides: Vec4,
    slots: u32,
}

impl<'a> Clipper<'a> {
    /// Clips to the view volume if `is_exact`, else to the guard band. New vertices get the given `slots`.
    pub fn new(volume: &'a ClipVolume, slots: u32, is_exact: bool) -> Self {
        let [left, right, bottom, top] = volume.viewport.guard_band;
        let exact = [left.max(-1.0), right.min(1.0), bottom.max(-1.0), top.min(1.0)];
        Self { volume, sides: if is_exact { exact } else { volume.viewport.guard_band }, slots }
    }

    fn user_planes(&self) -> std::ops::Range<usize> {
        VIEW_PLANES..VIEW_PLANES + self.volume.planes.len()
    }

    /// As far as the view volume's planes are concerned.
    fn position(&self, transformed: &TransformedVertices, vertex: u32) -> Vec4 {
        let [x, y, z, w] = transformed.floats(slot::CLIP, vertex);
        [x, y, if self.volume.clamps_depth { 0.0 } else { z }, w]
    }

    /// At least zero inside the plane.
    fn distance(&self, transformed: &TransformedVertices, vertex: u32, plane: usize) -> f32 {
        let [x, y, z, w] = self.position(transformed, vertex);
        match plane {
            0 => x - w * self.sides[0],
            1 => w * self.sides[1] - x,
            2 => y - w * self.sides[2],
            3 => w * self.sides[3] - y,
            4 => z + w,
            5 => w - z,
            _ => dot(transformed.floats(slot::EYE, vertex), self.volume.planes[plane - VIEW_PLANES]),
        }
    }

    /// A bit for each plane that the vertex is outside of.
    pub fn outcode(&self, transformed: &TransformedVertices, vertex: u32) -> u32 {
        let ([x, y, z, w], [left, right, bottom, top]) = (self.position(transformed, vertex), self.sides);
        let mut code = 0;
        for (plane, distance) in
            [x - w * left, w * right - x, y - w * bottom, w * top - y, z + w, w - z].into_iter().enumerate()
        {
            code |= if distance >= 0.0 { 0 } else { 1 << plane };
        }
        for plane in self.user_planes() {
            code |= if self.distance(transformed, vertex, plane) >= 0.0 { 0 } else { 1 << plane };
        }
        code
    }

    /// A new vertex, `t` of the way between two others.
    fn between(&self, transformed: &mut TransformedVertices, from: u32, to: u32, t: f32) -> u32 {
        let vertex = transformed.allocate();
        for slot in bits_in(self.slots & !(1 << slot::WINDOW)) {
            let (from, to) = (transformed.row(slot, from), transformed.row(slot, to));
            let row = if matches!(slot, slot::PRIMARY | slot::SECONDARY) {
                let [from, to] = [from, to].map(|row| cast::<Row, [u16; 8]>(row).map(f32::from));
                cast(lerp(from, to, t).map(|channel| (channel + 0.5) as u16))
            } else {
                cast(lerp::<4>(cast(from), cast(to), t))
            };
            transformed.set(slot, vertex, row);
        }
        transformed.set(slot::WINDOW, vertex, self.volume.viewport.project(transformed.floats(slot::CLIP, vertex)));
        vertex
    }

    pub fn line(&self, transformed: &mut TransformedVertices, ends: [u32; 2]) -> Option<[u32; 2]> {
        let codes = ends.map(|end| self.outcode(transformed, end));
        if codes[0] & codes[1] != 0 {
            return None;
        }
        // How much is cut from each end.
        let mut cut = [0.0_f32; 2];
        for plane in bits_in(codes[0] | codes[1]) {
            let distances = ends.map(|end| self.distance(transformed, end, plane));
            let outer = usize::from(codes[1] >> plane & 1 != 0);
            let fraction = distances[outer] / (distances[outer] - distances[1 - outer]);
            cut[outer] = if fraction <= cut[outer] { cut[outer] } else { fraction };
        }
        let moved = |end: usize| {
            if codes[end] == 0 { ends[end] } else { self.between(transformed, ends[end], ends[1 - end], cut[end]) }
        };
        (cut[0] + cut[1] < 1.0)
            .then(|| [0, 1].map(moved))
            .filter(|ends| ends.iter().all(|&end| is_placed(transformed, end)))
    }

    /// Leaves fewer than three corners if nothing remains.
    pub fn polygon(&self, transformed: &mut TransformedVertices, corners: &mut Vec<Corner>) {
        // The near and far planes go first: what they remove often needs no other.
        self.cut(transformed, corners, [4, 5].into_iter().chain(self.user_planes()).chain(0..4));
    }

    /// As [`Self::polygon`], but a triangle that is cut starts and goes on as in Mesa. Programs that sort feedback into
    /// vector graphics split its triangles further, so their output shows how a polygon was parted.
    pub fn polygon_for_feedback(&self, transformed: &mut TransformedVertices, corners: &mut Vec<Corner>) {
        if corners.iter().any(|&(vertex, _)| self.outcode(transformed, vertex) != 0) {
            corners.rotate_left(1);
        }
        self.cut(transformed, corners, [1, 0, 3, 2, 4, 5].into_iter().chain(self.user_planes()));
    }

    fn cut(
        &self,
        transformed: &mut TransformedVertices,
        corners: &mut Vec<Corner>,
        planes: impl Iterator<Item = usize>,
    ) {
        let codes = corners.iter().map(|&(vertex, _)| self.outcode(transformed, vertex));
        let (any, all) = codes.fold((0, u32::MAX), |(any, all), code| (any | code, all & code));
        if all != 0 {
            return corners.clear();
        }
        for plane in planes.filter(|plane| any >> plane & 1 != 0) {
            let count = corners.len();
            for index in 0..count {
                let ((from, is_hidden), (to, _)) = (corners[index], corners[(index + 1) % count]);
                let [here, there] = [from, to].map(|vertex| self.distance(transformed, vertex, plane));
                // Always from the inside out, so that two triangles cut their common edge at the very same point.
                // Like Mesa, an unfilled polygon shows the cut of a user's plane and not that of the view volume.
                if here >= 0.0 {
                    corners.push((from, is_hidden));
                    if there < 0.0 {
                        corners.push((self.between(transformed, from, to, here / (here - there)), plane < VIEW_PLANES));
                    }
                } else if there >= 0.0 {
                    corners.push((self.between(transformed, to, from, there / (there - here)), is_hidden));
                }
            }
            corners.drain(..count);
        }
        if !corners.iter().all(|&(vertex, _)| is_placed(transformed, vertex)) {
            corners.clear();
        }
    }
}

/// Whether the vertex has window coordinates.
pub fn is_placed(transformed: &TransformedVertices, vertex: u32) -> bool {
    transformed.row(slot::WINDOW, vertex)[3] & NEEDS_CLIPPING == 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Rect;
    use crate::pipeline::types::Viewport;
    use proptest::prelude::*;

    fn clipped(points: &[Vec4], polygon: &[u32]) -> Vec<Vec4> {
        let volume = ClipVolume {
            viewport: Viewport::new(Rect::of_size(64, 64), [0.0, 1.0]),
            planes: Vec::new(),
            clamps_depth: false,
        };
        let mut transformed = TransformedVertices::default();
        for &point in points {
            let vertex = transformed.allocate();
            transformed.set(slot::CLIP, vertex, cast(point));
        }
        let mut corners = polygon.iter().map(|&vertex| (vertex, false)).collect();
        Clipper::new(&volume, 1 << slot::CLIP, true).polygon(&mut transformed, &mut corners);
        corners.iter().map(|&(vertex, _)| transformed.floats(slot::CLIP, vertex)).collect()
    }

    fn point(reach: f32) -> impl Strategy<Value = Vec4> {
        [-reach..reach, -reach..reach, -reach..reach, 1.0..2.0]
    }

    #[test]
    fn a_triangle_around_the_view_leaves_its_square() {
        let corners = clipped(&[[-9.0, -3.0, 0.0, 1.0], [9.0, -3.0, 0.0, 1.0], [0.0, 9.0, 0.0, 1.0]], &[0, 1, 2]);
        assert_eq!(corners.len(), 4);
        assert!(corners.iter().all(|corner| corner[..2].iter().all(|at| (at.abs() - 1.0).abs() < 1e-5)));
    }

    proptest! {
        #[test]
        fn what_is_left_lies_in_the_view_volume(points in [point(4.0), point(4.0), point(4.0)]) {
            for [x, y, z, w] in clipped(&points, &[0, 1, 2]) {
                prop_assert!(x.abs().max(y.abs()).max(z.abs()) <= w + 1e-5);
            }
        }

        #[test]
        fn neighbours_cut_their_common_edge_at_the_very_same_point(inside in [point(1.0), point(1.0), point(1.0)], x in 1.5_f32..9.0) {
            let points = [inside[0], inside[1], inside[2], [x, 0.0, 0.0, 1.0]];
            let (first, second) = (clipped(&points, &[0, 3, 1]), clipped(&points, &[3, 0, 2]));
            prop_assert!(first.iter().any(|corner| !points.contains(corner) && second.contains(corner)));
        }
    }
}
