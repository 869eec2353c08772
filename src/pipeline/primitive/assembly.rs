//! Turns a sequence of vertices into points, lines and triangles. Quads and polygons are split as Mesa splits them.

use crate::math::simd::{LANES, prefetch_for_write};
use crate::pipeline::types::flags::{HIDDEN_EDGES, QUAD, RESTART};
use crate::pipeline::types::{Primitive, PrimitiveClass};

/// In the order of `GL_POINTS` to `GL_POLYGON`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Topology {
    #[default]
    Points,
    Lines,
    LineLoop,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
    Quads,
    QuadStrip,
    Polygon,
}

/// A long sequence is drawn in pieces. Each but the last has a multiple of [`Piece::GRAIN`] vertices, and each but
/// the first begins with those of [`Topology::carried`].
#[derive(Clone, Copy, Default)]
pub struct Piece {
    pub topology: Topology,
    pub is_continued: bool,
    pub has_more: bool,
    /// Marks quads with [`QUAD`]. Not for indexed draws or lists, whose quads llvmpipe never turns.
    pub may_turn_quads: bool,
}

impl Topology {
    #[inline]
    pub fn class(self) -> PrimitiveClass {
        match self {
            Self::Points => PrimitiveClass::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip => PrimitiveClass::Lines,
            _ => PrimitiveClass::Triangles,
        }
    }

    /// Whether the next piece needs the very first vertex, and how many of the last ones.
    pub fn carried(self) -> (bool, usize) {
        match self {
            Self::Points | Self::Lines | Self::Triangles | Self::Quads => (false, 0),
            Self::LineStrip => (false, 1),
            Self::TriangleStrip | Self::QuadStrip => (false, 2),
            Self::LineLoop | Self::TriangleFan | Self::Polygon => (true, 1),
        }
    }
}

impl Piece {
    /// Leaves no vertex over from lines, triangles or quads, and keeps a strip's winding.
    pub const GRAIN: usize = 12;

    pub fn whole(topology: Topology) -> Self {
        Self { topology, is_continued: false, has_more: false, may_turn_quads: false }
    }

    /// For vertices whose numbers are `indices` plus `shift`, which wraps, and whose edge flags are all alike.
    #[inline]
    pub fn assemble_indexed(self, indices: &[u32], shift: u32, hides: bool, out: &mut Vec<Primitive>) {
        if self.topology != Topology::Triangles {
            return self.assemble(indices.len(), |i| indices[i].wrapping_add(shift), |_| hides, out);
        }
        // Large meshes come this way, and whole chunks need no check of bounds.
        let flags = RESTART | (HIDDEN_EDGES * u32::from(hides));
        for triangles in indices.as_chunks::<3>().0.chunks(LANES) {
            prefetch_for_write(out.as_ptr_range().end, LANES);
            out.extend(triangles.iter().map(|&vertices| Primitive::new(vertices, flags).rebased(shift)));
        }
    }

    /// `at` gives the number of each of `count` vertices, and `hides` whether its edge flag is off.
    #[inline(always)]
    pub fn assemble(
        self,
        count: usize,
        at: impl Fn(usize) -> u32,
        hides: impl Fn(usize) -> bool,
        out: &mut Vec<Primitive>,
    ) {
        let line =
            |a: usize, b: usize, restarts: bool| Primitive::new([at(a), at(b), at(b)], u32::from(restarts) * RESTART);
        let triangle = |[a, b, c]: [usize; 3], flags: u32| Primitive::new([at(a), at(b), at(c)], flags);
        let edge = |vertex: usize, place: u32| u32::from(hides(vertex)) << place;
        let triangles = 0..count.saturating_sub(2);
        match self.topology {
            Topology::Points => out.extend((0..count).map(|i| triangle([i; 3], 0))),
            Topology::Lines => out.extend((0..count / 2).map(|i| line(2 * i, 2 * i + 1, true))),
            Topology::LineStrip => out.extend((1..count).map(|i| line(i - 1, i, i == 1 && !self.is_continued))),
            Topology::LineLoop => {
                out.extend((1 + usize::from(self.is_continued)..count).map(|i| line(i - 1, i, i == 1)));
                if count > 1 && !self.has_more {
                    out.push(line(count - 1, 0, false));
                }
            }
            Topology::Triangles => out.extend((0..count / 3).map(|n| {
                let i = 3 * n;
                triangle([i, i + 1, i + 2], RESTART | edge(i, 0) | edge(i + 1, 1) | edge(i + 2, 2))
            })),
            Topology::TriangleStrip => {
                out.extend(triangles.map(|i| triangle([i + i % 2, i + 1 - i % 2, i + 2], RESTART)))
            }
            Topology::TriangleFan => out.extend(triangles.map(|i| triangle([0, i + 1, i + 2], RESTART))),
            Topology::Quads => {
                let quad = QUAD * u32::from(self.may_turn_quads);
                for i in (0..count / 4).map(|n| 4 * n) {
                    out.extend([
                        triangle([i, i + 1, i + 3], quad | RESTART | edge(i, 0) | 2 | edge(i + 3, 2)),
                        triangle([i + 1, i + 2, i + 3], edge(i + 1, 0) | edge(i + 2, 1) | 4),
                    ]);
                }
            }
            Topology::QuadStrip => {
                for i in (0..triangles.len() / 2).map(|n| 2 * n) {
                    out.extend([triangle([i + 2, i, i + 3], RESTART | 2), triangle([i, i + 1, i + 3], 4)]);
                }
            }
            Topology::Polygon => out.extend(triangles.map(|i| {
                let opening = if i == 0 && !self.is_continued { RESTART | edge(0, 2) } else { 4 };
                let closing = if i + 3 == count && !self.has_more { edge(i + 2, 1) } else { 2 };
                triangle([i + 1, i + 2, 0], opening | edge(i + 1, 0) | closing)
            })),
        }
    }
}
