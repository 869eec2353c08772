//! `gluCylinder`: a tube or a cone that rises along z.

use super::*;
use crate::math::float_mode;
use std::f64::consts::TAU;

impl Quadric {
    pub fn cylinder(&self, base: f64, top: f64, height: f64, slices: i32, stacks: i32) -> Result<(), ErrorCode> {
        let _mode = float_mode::Guard::enter();
        let (slices, stacks) = subdivision(slices, stacks, MAX_STACKS)?;
        let narrowing = (base - top) as f32;
        let slant = (f64::from(narrowing * narrowing) + height * height).sqrt() as f32;
        if base < 0.0 || top < 0.0 || height < 0.0 || slant == 0.0 {
            return Err(GLU_INVALID_VALUE);
        }
        let around = directions(slices, 0.0, TAU, 0.0);
        let facets = self.facet_directions(&around, TAU);
        let (outwards, upwards) = (self.side() * (height / f64::from(slant)) as f32, narrowing / slant);
        let normal = |(sine, cosine): (f32, f32), z| self.normal([outwards * sine, outwards * cosine, z]);
        let level = |stack: usize| {
            let radius = base - f64::from(narrowing * fraction(stack, stacks));
            (radius as f32, (stack as f64 * height / stacks as f64) as f32, fraction(stack, stacks))
        };
        let levels: Vec<_> = (0..=stacks).map(level).collect();
        let vertex = |slice: usize, stack: usize| {
            let ((sine, cosine), (radius, z, t)) = (around[slice], levels[stack]);
            self.vertex([radius * sine, radius * cosine, z], [1.0 - fraction(slice, slices), t]);
        };
        let band = |mode, rows: &[usize]| {
            primitive(mode, 0..=slices, |slice| {
                normal(facets[slice], upwards);
                rows.iter().for_each(|&stack| vertex(slice, stack));
            });
        };
        match self.style {
            DrawStyle::Fill => {
                (0..stacks).for_each(|stack| band(gl::GL_QUAD_STRIP, &self.oriented([stack, stack + 1])))
            }
            DrawStyle::Point => primitive(gl::GL_POINTS, 0..slices, |slice| {
                normal(around[slice], upwards);
                (0..=stacks).for_each(|stack| vertex(slice, stack));
            }),
            DrawStyle::Line | DrawStyle::Silhouette => {
                let inner_rings = (1..stacks).filter(|_| self.style == DrawStyle::Line);
                inner_rings.chain([0, stacks]).for_each(|stack| band(gl::GL_LINE_STRIP, &[stack]));
                for (slice, &direction) in around[..slices].iter().enumerate() {
                    normal(direction, 0.0);
                    primitive(gl::GL_LINE_STRIP, 0..=stacks, |stack| vertex(slice, stack));
                }
            }
        }
        Ok(())
    }
}
