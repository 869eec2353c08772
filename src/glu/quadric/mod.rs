//! Spheres, cylinders and disks. They are drawn in immediate mode, so with `GLU_NONE` the program's own normal and
//! texture coordinates apply, and otherwise the last ones stay current.

mod cylinder;
mod disk;
mod sphere;

use super::ErrorCode;
use super::enums::*;
use crate::context::client as gl;

/// Other GLUs draw no more slices than this, nor stacks of a sphere, whatever is asked for.
const MAX_SLICES: i32 = 239;
/// Bounds the work of one call.
const MAX_STACKS: i32 = 1 << 16;

#[derive(Clone, Copy, Default, PartialEq)]
enum DrawStyle {
    #[default]
    Fill,
    Line,
    Silhouette,
    Point,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Normals {
    #[default]
    Smooth,
    Flat,
    None,
}

#[derive(Clone, Copy, Default)]
pub struct Quadric {
    style: DrawStyle,
    normals: Normals,
    faces_inwards: bool,
    pub is_textured: bool,
}

impl Quadric {
    pub fn set_style(&mut self, style: u32) -> Result<(), ErrorCode> {
        self.style = match style {
            GLU_FILL => DrawStyle::Fill,
            GLU_LINE => DrawStyle::Line,
            GLU_SILHOUETTE => DrawStyle::Silhouette,
            GLU_POINT => DrawStyle::Point,
            _ => return Err(GLU_INVALID_ENUM),
        };
        Ok(())
    }

    pub fn set_normals(&mut self, normals: u32) -> Result<(), ErrorCode> {
        self.normals = match normals {
            GLU_SMOOTH => Normals::Smooth,
            GLU_FLAT => Normals::Flat,
            GLU_NONE => Normals::None,
            _ => return Err(GLU_INVALID_ENUM),
        };
        Ok(())
    }

    pub fn set_orientation(&mut self, orientation: u32) -> Result<(), ErrorCode> {
        self.faces_inwards = match orientation {
            GLU_OUTSIDE => false,
            GLU_INSIDE => true,
            _ => return Err(GLU_INVALID_ENUM),
        };
        Ok(())
    }

    /// The factor that turns an outward normal to the chosen side.
    fn side(&self) -> f32 {
        if self.faces_inwards { -1.0 } else { 1.0 }
    }

    /// Two rows of a strip, in the order that gives the chosen orientation.
    fn oriented(&self, [first, second]: [usize; 2]) -> [usize; 2] {
        if self.faces_inwards { [second, first] } else { [first, second] }
    }

    fn normal(&self, [x, y, z]: [f32; 3]) {
        if self.normals != Normals::None {
            gl::glNormal3f(x, y, z);
        }
    }

    fn vertex(&self, [x, y, z]: [f32; 3], [s, t]: [f32; 2]) {
        if self.is_textured {
            gl::glTexCoord2f(s, t);
        }
        gl::glVertex3f(x, y, z);
    }

    /// The directions of the normals along a row: for flat shading, of the facet that each vertex completes.
    fn facet_directions(&self, vertices: &Directions, sweep: f64) -> Directions {
        match self.normals {
            Normals::Flat => directions(vertices.len() - 1, 0.0, sweep, -0.5),
            _ => vertices.clone(),
        }
    }
}

/// Sines and cosines.
type Directions = Vec<(f32, f32)>;

/// `steps + 1` directions along an arc, each moved on by `phase` steps. A whole turn closes exactly.
fn directions(steps: usize, start: f64, sweep: f64, phase: f64) -> Directions {
    let at = |step: usize| {
        let step = if sweep == std::f64::consts::TAU { step % steps } else { step };
        let (sine, cosine) = libm::sincos(f64::from((start + sweep * (step as f64 + phase) / steps as f64) as f32));
        (sine as f32, cosine as f32)
    };
    (0..=steps).map(at).collect()
}

/// The numbers of slices and stacks to draw.
fn subdivision(slices: i32, stacks: i32, max_stacks: i32) -> Result<(usize, usize), ErrorCode> {
    if slices < 2 || stacks < 1 {
        return Err(GLU_INVALID_VALUE);
    }
    Ok((slices.min(MAX_SLICES) as usize, stacks.min(max_stacks) as usize))
}

fn fraction(part: usize, whole: usize) -> f32 {
    part as f32 / whole as f32
}

fn primitive<T>(mode: u32, items: impl IntoIterator<Item = T>, draw: impl FnMut(T)) {
    gl::glBegin(mode);
    items.into_iter().for_each(draw);
    gl::glEnd();
}
