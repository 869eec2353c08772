//! `gluDisk` and `gluPartialDisk`: a ring or a sector in the plane z = 0.

use super::*;
use crate::math::float_mode;
use std::f64::consts::{PI, TAU};

impl Quadric {
    /// `start` and `sweep` are in degrees, clockwise from +y.
    pub fn disk(&self, radii: [f64; 2], slices: i32, loops: i32, start: f64, sweep: f64) -> Result<(), ErrorCode> {
        let _mode = float_mode::Guard::enter();
        let [inner, outer] = radii;
        let (slices, loops) = subdivision(slices, loops, MAX_STACKS)?;
        if outer <= 0.0 || inner < 0.0 || inner > outer {
            return Err(GLU_INVALID_VALUE);
        }
        let sweep = if sweep.abs() > 360.0 { 360.0 } else { sweep };
        let start = f64::from(((start + sweep.min(0.0)) / 180.0 * PI) as f32);
        let is_whole = sweep.abs() == 360.0;
        let around = directions(slices, start, if is_whole { TAU } else { PI * sweep.abs() / 180.0 }, 0.0);
        let spokes = 0..slices + usize::from(!is_whole);

        // Ring 0 is the outermost.
        let ring_at = |ring: usize| {
            let radius = (outer - f64::from((outer - inner) as f32 * fraction(ring, loops))) as f32;
            (radius, (f64::from(radius) / outer / 2.0) as f32)
        };
        let rings: Vec<_> = (0..=loops).map(ring_at).collect();
        let vertex = |slice: usize, ring: usize| {
            let ((sine, cosine), (radius, reach)) = (around[slice], rings[ring]);
            self.vertex([radius * sine, radius * cosine, 0.0], [reach * sine + 0.5, reach * cosine + 0.5]);
        };
        let arc = |ring| primitive(gl::GL_LINE_STRIP, 0..=slices, |slice| vertex(slice, ring));
        let spoke = |slice| primitive(gl::GL_LINE_STRIP, 0..=loops, |ring| vertex(slice, ring));

        self.normal([0.0, 0.0, self.side()]);
        match self.style {
            DrawStyle::Fill => {
                let has_center = inner == 0.0;
                if has_center {
                    gl::glBegin(gl::GL_TRIANGLE_FAN);
                    self.vertex([0.0; 3], [0.5; 2]);
                    (0..=slices).for_each(|i| vertex(if self.faces_inwards { i } else { slices - i }, loops - 1));
                    gl::glEnd();
                }
                for pair in (0..loops - usize::from(has_center)).map(|ring| self.oriented([ring, ring + 1])) {
                    primitive(gl::GL_QUAD_STRIP, 0..=slices, |slice| pair.iter().for_each(|&ring| vertex(slice, ring)));
                }
            }
            DrawStyle::Point => {
                primitive(gl::GL_POINTS, spokes, |slice| (0..=loops).for_each(|ring| vertex(slice, ring)))
            }
            DrawStyle::Line if inner == outer => arc(0),
            DrawStyle::Line => {
                (0..=loops).for_each(arc);
                spokes.for_each(spoke);
            }
            DrawStyle::Silhouette => {
                if !is_whole {
                    spoke(0);
                    spoke(slices);
                }
                arc(0);
                if inner != outer {
                    arc(loops);
                }
            }
        }
        Ok(())
    }
}
