//! Reads the attributes of a span's vertices.

use crate::math::simd::*;
use crate::pipeline::types::{Span, Stream};
use crate::{each, shared};

pub struct VertexFetcher<'a> {
    pub span: &'a Span,
    pub varying: &'a [u32],
    pub constants: &'a [f32],
}

impl VertexFetcher<'_> {
    /// One attribute of the span's vertices with these numbers.
    #[inline(always)]
    pub fn fetch<S: Simd>(&self, s: S, attribute: usize, vertices: Ints<S>) -> [Floats<S>; 4] {
        shared!(s, {
            let Stream { offset, stride, size } = self.span.layout[attribute];
            if stride == 0 {
                let value = &self.constants[offset as usize..][..4];
                return each!(0..4, |i| floats(s, value[i]));
            }
            let starts = vertices * i32::from(stride) + (self.span.start + offset) as i32;
            let mut value = as_floats(gather_clamped(s, self.varying, starts.bitcast()));
            if size < 4 {
                value[3] = floats(s, 1.0);
                if size < 3 {
                    value[2] = floats(s, 0.0);
                    value[1] = if size < 2 { value[2] } else { value[1] };
                }
            }
            value
        })
    }
}
