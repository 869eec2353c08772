//! What a vertex brings into the pipeline, and where that lies in memory.

pub const TEXTURE_UNITS: usize = 8;

/// The attributes of a vertex, the most used first.
pub const POSITION: usize = 0;
pub const COLOR: usize = 1;
pub const NORMAL: usize = 2;
/// The first of one for each texture unit.
pub const TEX_COORD: usize = 3;
pub const SECONDARY_COLOR: usize = TEX_COORD + TEXTURE_UNITS;
pub const FOG_COORD: usize = SECONDARY_COLOR + 1;
pub const COLOR_INDEX: usize = FOG_COORD + 1;
pub const ATTRIBUTES: usize = COLOR_INDEX + 1;

/// Where a span finds one attribute.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Stream {
    /// In floats: from the span's start, or for a constant from the start of the batch's floats.
    pub offset: u32,
    /// In floats. Zero makes the attribute a constant.
    pub stride: u16,
    /// The components given. The rest are taken from (0, 0, 0, 1).
    pub size: u16,
}

pub type VertexLayout = [Stream; ATTRIBUTES];
