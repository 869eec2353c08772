//! The vertex stage's output: for each quantity that is in use, a row of four words a vertex.

use super::attributes::TEXTURE_UNITS;
use crate::math::simd::{LANES, bits_in, prefetch_for_write};
use crate::math::{Vec4, saturate};
use bytemuck::cast;

pub type Row = [u32; 4];

/// Full intensity in a row of colours: 8 bits, and 7 more for interpolation, which still fits an `i16`.
pub const COLOR_ONE: f32 = 255.0 * 128.0;

/// Set in place of 1/w for a vertex that needs clipping. The low bits then tell which planes it is outside of.
pub const NEEDS_CLIPPING: u32 = 1 << 31;

/// The lists of [`TransformedVertices`].
pub mod slot {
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
pub struct TransformedVertices {
    pub slots: [Vec<Row>; slot::COUNT],
    pub count: usize,
}

/// One vertex, whole: the raster position, or a vertex for feedback.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct WindowVertex {
    /// With clip-space w in fourth place.
    pub window: Vec4,
    pub color: Vec4,
    pub secondary: Vec4,
    pub fog: f32,
    pub tex_coords: [Vec4; TEXTURE_UNITS],
}

impl WindowVertex {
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

impl TransformedVertices {
    /// The rows from `first` on of one slot, which is first made long enough for whole vectors.
    #[inline(always)]
    pub fn rows_mut(&mut self, slot: usize, first: usize) -> &mut [Row; LANES] {
        let rows = &mut self.slots[slot];
        if rows.len() < first + LANES {
            grow(rows, first + LANES);
        }
        prefetch_for_write(&rows[first], LANES);
        &mut rows[first..].as_chunks_mut().0[0]
    }

    pub fn row(&self, slot: usize, vertex: u32) -> Row {
        self.slots[slot].get(vertex as usize).copied().unwrap_or_default()
    }

    pub fn floats(&self, slot: usize, vertex: u32) -> Vec4 {
        cast(self.row(slot, vertex))
    }

    pub fn set(&mut self, slot: usize, vertex: u32, row: Row) {
        self.rows_mut(slot, vertex as usize)[0] = row;
    }

    pub fn allocate(&mut self) -> u32 {
        self.count += 1;
        self.count as u32 - 1
    }

    pub fn copy(&mut self, vertex: u32, slots: u32) -> u32 {
        let copy = self.allocate();
        bits_in(slots).for_each(|slot| self.set(slot, copy, self.row(slot, vertex)));
        copy
    }

    /// `vertex` with the colours of `model`: a copy, unless it has them already.
    pub fn recolored(&mut self, vertex: u32, model: u32, slots: u32) -> u32 {
        let colors = || bits_in(slots & (1 << slot::PRIMARY | 1 << slot::SECONDARY));
        if colors().all(|slot| self.row(slot, vertex) == self.row(slot, model)) {
            return vertex;
        }
        let copy = self.copy(vertex, slots);
        colors().for_each(|slot| self.set(slot, copy, self.row(slot, model)));
        copy
    }

    pub fn push(&mut self, vertex: &WindowVertex, slots: u32) -> u32 {
        let index = self.allocate();
        for wanted in bits_in(slots) {
            let row = match wanted {
                slot::WINDOW => cast([vertex.window[0], vertex.window[1], vertex.window[2], 1.0]),
                slot::PRIMARY => color_row(vertex.color),
                slot::SECONDARY => color_row(vertex.secondary),
                slot::EXTRA => cast([vertex.fog, 1.0, 0.0, 0.0]),
                slot::TEX_COORD.. => cast(vertex.tex_coords[wanted - slot::TEX_COORD]),
                _ => continue,
            };
            self.set(wanted, index, row);
        }
        index
    }

    /// The colours are those of `colored`, which differs from `vertex` under flat shading.
    pub fn vertex(&self, vertex: u32, colored: u32, is_back: bool) -> WindowVertex {
        let [x, y, z, _] = self.floats(slot::WINDOW, vertex);
        WindowVertex {
            window: [x, y, z, self.floats(slot::CLIP, vertex)[3]],
            color: side_color(self.row(slot::PRIMARY, colored), is_back),
            secondary: side_color(self.row(slot::SECONDARY, colored), is_back),
            fog: self.floats(slot::EXTRA, vertex)[0],
            tex_coords: std::array::from_fn(|unit| self.floats(slot::TEX_COORD + unit, vertex)),
        }
    }

    pub fn bytes(&self) -> usize {
        self.slots.iter().map(|rows| rows.len().min(self.count) * size_of::<Row>()).sum()
    }
}

#[cold]
#[inline(never)]
fn grow(rows: &mut Vec<Row>, len: usize) {
    rows.resize(len.next_multiple_of(256), [0; 4]);
}
