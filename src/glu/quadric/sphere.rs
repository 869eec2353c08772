//! `gluSphere`. Stack 0 is the pole at +z.

use super::*;
use crate::math::float_mode;
use std::f64::consts::{PI, TAU};

struct Sphere<'a> {
    quadric: &'a Quadric,
    slices: usize,
    stacks: usize,
    around: Directions,
    down: Directions,
    facets_around: Directions,
    facets_down: Directions,
    /// The radius and height of each circle of latitude.
    levels: Vec<(f32, f32)>,
}

impl Quadric {
    pub fn sphere(&self, radius: f64, slices: i32, stacks: i32) -> Result<(), ErrorCode> {
        let _mode = float_mode::Guard::enter();
        let (slices, stacks) = subdivision(slices, stacks, MAX_SLICES)?;
        if radius < 0.0 {
            return Err(GLU_INVALID_VALUE);
        }
        let (around, down) = (directions(slices, 0.0, TAU, 0.0), directions(stacks, 0.0, PI, 0.0));
        let scaled = |value: f32| (radius * f64::from(value)) as f32;
        let mut levels: Vec<_> = down.iter().map(|&(sine, cosine)| (scaled(sine), scaled(cosine))).collect();
        levels[stacks].0 = 0.0;
        let (facets_around, facets_down) = (self.facet_directions(&around, TAU), self.facet_directions(&down, PI));
        let sphere = Sphere { quadric: self, slices, stacks, around, down, facets_around, facets_down, levels };
        match self.style {
            // The vertex of a fan could not have each slice's texture coordinate.
            DrawStyle::Fill if self.is_textured => (0..stacks).for_each(|stack| sphere.band(stack)),
            DrawStyle::Fill => {
                sphere.cap(0, 1);
                sphere.cap(stacks, stacks - 1);
                (1..stacks - 1).for_each(|stack| sphere.band(stack));
            }
            DrawStyle::Point => primitive(gl::GL_POINTS, 0..=stacks, |stack| {
                (0..slices).for_each(|slice| sphere.smooth_vertex(slice, stack));
            }),
            DrawStyle::Line | DrawStyle::Silhouette => sphere.lines(),
        }
        Ok(())
    }
}

impl Sphere<'_> {
    fn normal(&self, (x, y): (f32, f32), (outwards, z): (f32, f32)) {
        let side = self.quadric.side();
        self.quadric.normal([x * outwards * side, y * outwards * side, z * side]);
    }

    fn vertex(&self, slice: usize, stack: usize) {
        let ((sine, cosine), (radius, z)) = (self.around[slice], self.levels[stack]);
        let tex_coord = [1.0 - fraction(slice, self.slices), 1.0 - fraction(stack, self.stacks)];
        self.quadric.vertex([radius * sine, radius * cosine, z], tex_coord);
    }

    fn smooth_vertex(&self, slice: usize, stack: usize) {
        self.normal(self.around[slice], self.down[stack]);
        self.vertex(slice, stack);
    }

    fn cap(&self, pole: usize, rim: usize) {
        let is_backwards = (pole == 0) != self.quadric.faces_inwards;
        let is_flat = self.quadric.normals == Normals::Flat;
        gl::glBegin(gl::GL_TRIANGLE_FAN);
        if is_flat {
            self.vertex(0, pole)
        } else {
            self.smooth_vertex(0, pole)
        }
        for step in 0..=self.slices {
            let slice = if is_backwards { self.slices - step } else { step };
            if !is_flat {
                self.normal(self.around[slice], self.down[rim]);
            } else if let Some(&facet) = self.facets_around.get(slice + usize::from(is_backwards)) {
                self.normal(facet, self.facets_down[pole.max(rim)]);
            }
            self.vertex(slice, rim);
        }
        gl::glEnd();
    }

    fn band(&self, stack: usize) {
        let [first, second] = self.quadric.oriented([stack + 1, stack]);
        primitive(gl::GL_QUAD_STRIP, 0..=self.slices, |slice| {
            if self.quadric.normals == Normals::Flat {
                self.vertex(slice, first);
                self.normal(self.facets_around[slice], self.facets_down[stack + 1]);
                self.vertex(slice, second);
            } else {
                self.smooth_vertex(slice, first);
                self.smooth_vertex(slice, second);
            }
        });
    }

    fn lines(&self) {
        for stack in 1..self.stacks {
            primitive(gl::GL_LINE_STRIP, 0..=self.slices, |slice| {
                self.normal(self.facets_around[slice], self.down[stack]);
                self.vertex(slice, stack);
            });
        }
        for slice in 0..self.slices {
            primitive(gl::GL_LINE_STRIP, 0..=self.stacks, |stack| {
                self.normal(self.around[slice], self.facets_down[stack]);
                self.vertex(slice, stack);
            });
        }
    }
}
