//! A point, a line or a triangle, by the numbers of its vertices.

#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Primitive {
    /// The third is the provoking vertex, which gives the colour under flat shading. A line uses the first two for its
    /// ends, and a point the first.
    pub vertices: [u32; 3],
    /// See [`flags`].
    pub flags: u32,
}

impl Primitive {
    #[inline(always)]
    pub fn new(vertices: [u32; 3], flags: u32) -> Self {
        debug_assert!(flags >> flags::TAG_SHIFT == 0);
        Self { vertices, flags }
    }

    /// With `base` added to its vertices' numbers.
    #[inline(always)]
    pub fn rebased(self, base: u32) -> Self {
        Self { vertices: self.vertices.map(|vertex| vertex.wrapping_add(base)), ..self }
    }
}

/// Plain bits and no `bitflags`, since the kernels test them in sixteen primitives at once.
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
    pub const TAG_SHIFT: u32 = 18;
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum PrimitiveClass {
    Points,
    Lines,
    #[default]
    Triangles,
}

impl PrimitiveClass {
    pub fn vertex_count(self) -> usize {
        match self {
            Self::Points => 1,
            Self::Lines => 2,
            Self::Triangles => 3,
        }
    }
}
