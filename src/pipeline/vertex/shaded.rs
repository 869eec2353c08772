//! The vertex stage's output: for each quantity that is in use, a row of four words a vertex.

use crate::math::simd::{LANES, bits_in, claim_ahead};
use crate::math::{Vec4, saturate};
use crate::pipeline::TEXTURE_UNITS;
use bytemuck::cast;

pub type Row = [u32; 4];

/// Full intensity in a row of colours: 8 bits, and 7 more for interpolation, which still fits an `i16`.
pub const COLOR_ONE: f32 = 255.0 * 128.0;

/// Set in place of 1/w for a vertex that needs clipping. The low bits then tell which planes it is outside of.
pub const NEEDS_CLIPPING: u32 = 1 << 31;

/// The lists of [`Shaded`].
pub mod list {
    /// x, y, z and 1/w.
    pub const WINDOW: usize = 0;
    pub const CLIP: usize = 1;
    /// Red with blue and green with alpha, for the front and then for the back.
    pub const PRIMARY: usize = 2;
    pub const SECONDARY: usize = 3;
    /// Fog coordinate, point size, and a line's stipple counter.
    pub const EXTRA: usize = 4;
    pub const EYE: usize = 5;
    pub const TEX_COORD: usize = 6;
    pub const COUNT: usize = TEX_COORD + super::TEXTURE_UNITS;
}

/// A row holds a meaningful value only if its vertex's state uses that quantity.
#[derive(Default)]
pub struct Shaded {
    pub lists: [Vec<Row>; list::COUNT],
    pub count: usize,
}

/// One vertex, whole: the raster position, or a vertex for feedback.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Vertex {
    /// With clip-space w in fourth place.
    pub window: Vec4,
    pub color: Vec4,
    pub secondary: Vec4,
    pub fog: f32,
    pub tex_coords: [Vec4; TEXTURE_UNITS],
}

impl Vertex {
    /// Whether a bitmap's fragments would be the same, apart from their place.
    pub fn looks_like(&self, other: &Self) -> bool {
        // By their bits, which is one call to compare memory.
        let [own, other] = [self, other].map(|vertex| bytemuck::bytes_of(vertex).split_at(2 * size_of::<f32>()).1);
        own == other
    }
}

fn color_row(color: Vec4) -> Row {
    let [r, g, b, a] = color.map(|channel| (saturate(channel) * COLOR_ONE + 0.5) as u32);
    [r | b << 16, g | a << 16, r | b << 16, g | a << 16]
}

fn side_color(row: Row, is_back: bool) -> Vec4 {
    let [r, b, g, a] = cast::<Row, [[u16; 4]; 2]>(row)[usize::from(is_back)];
    [r, g, b, a].map(|channel| f32::from(channel) / COLOR_ONE)
}

impl Shaded {
    /// The rows from `first` on of one list, which is first made long enough for whole vectors.
    #[inline(always)]
    pub fn rows_mut(&mut self, list: usize, first: usize) -> &mut [Row; LANES] {
        let rows = &mut self.lists[list];
        if rows.len() < first + LANES {
            grow(rows, first + LANES);
        }
        claim_ahead(&rows[first], LANES);
        &mut rows[first..].as_chunks_mut().0[0]
    }

    pub fn row(&self, list: usize, vertex: u32) -> Row {
        self.lists[list].get(vertex as usize).copied().unwrap_or_default()
    }

    pub fn floats(&self, list: usize, vertex: u32) -> Vec4 {
        cast(self.row(list, vertex))
    }

    pub fn set(&mut self, list: usize, vertex: u32, row: Row) {
        self.rows_mut(list, vertex as usize)[0] = row;
    }

    pub fn allocate(&mut self) -> u32 {
        self.count += 1;
        self.count as u32 - 1
    }

    pub fn copy(&mut self, vertex: u32, lists: u32) -> u32 {
        let copy = self.allocate();
        bits_in(lists).for_each(|list| self.set(list, copy, self.row(list, vertex)));
        copy
    }

    /// `vertex` with the colours of `model`: a copy, unless it has them already.
    pub fn recolored(&mut self, vertex: u32, model: u32, lists: u32) -> u32 {
        let colors = || bits_in(lists & (1 << list::PRIMARY | 1 << list::SECONDARY));
        if colors().all(|list| self.row(list, vertex) == self.row(list, model)) {
            return vertex;
        }
        let copy = self.copy(vertex, lists);
        colors().for_each(|list| self.set(list, copy, self.row(list, model)));
        copy
    }

    pub fn push(&mut self, vertex: &Vertex, lists: u32) -> u32 {
        let index = self.allocate();
        for wanted in bits_in(lists) {
            let row = match wanted {
                list::WINDOW => cast([vertex.window[0], vertex.window[1], vertex.window[2], 1.0]),
                list::PRIMARY => color_row(vertex.color),
                list::SECONDARY => color_row(vertex.secondary),
                list::EXTRA => cast([vertex.fog, 1.0, 0.0, 0.0]),
                list::TEX_COORD.. => cast(vertex.tex_coords[wanted - list::TEX_COORD]),
                _ => continue,
            };
            self.set(wanted, index, row);
        }
        index
    }

    /// The colours are those of `colored`, which differs from `vertex` under flat shading.
    pub fn vertex(&self, vertex: u32, colored: u32, is_back: bool) -> Vertex {
        let [x, y, z, _] = self.floats(list::WINDOW, vertex);
        Vertex {
            window: [x, y, z, self.floats(list::CLIP, vertex)[3]],
            color: side_color(self.row(list::PRIMARY, colored), is_back),
            secondary: side_color(self.row(list::SECONDARY, colored), is_back),
            fog: self.floats(list::EXTRA, vertex)[0],
            tex_coords: std::array::from_fn(|unit| self.floats(list::TEX_COORD + unit, vertex)),
        }
    }

    pub fn bytes(&self) -> usize {
        self.lists.iter().map(|rows| rows.len().min(self.count) * size_of::<Row>()).sum()
    }
}

#[cold]
#[inline(never)]
fn grow(rows: &mut Vec<Row>, len: usize) {
    rows.resize(len.next_multiple_of(256), [0; 4]);
}
