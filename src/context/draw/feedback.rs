//! Selection and feedback: the render modes that report primitives and draw nothing.

use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::colormap::color_as_index;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::pipeline::{Batch, ClippedPrimitive, TransformedVertices, WindowVertex, inspect};

pub const MAX_NAME_STACK_DEPTH: usize = 64;

/// The program's array for the results, filled as they come.
#[derive(Default)]
pub struct ResultBuffer {
    memory: Option<&'static dyn ClientMemory>,
    pub address: usize,
    pub size: usize,
    /// Also counts the words that found no room.
    len: usize,
}

impl ResultBuffer {
    fn push(&mut self, word: u32) {
        if let Some(memory) = self.memory.filter(|_| self.len < self.size && self.address != 0) {
            memory.write(self.address + 4 * self.len, 4, &mut |bytes| bytes.copy_from_slice(&word.to_ne_bytes()));
        }
        self.len += 1;
    }

    fn push_float(&mut self, value: f32) {
        self.push(value.to_bits());
    }
}

pub struct Feedback {
    pub mode: GLenum,
    /// Whether a colour is reported as an index.
    pub is_indexed: bool,
    pub values: ResultBuffer,
    pub kind: GLenum,
    pub hits: ResultBuffer,
    pub names: Vec<u32>,
    hit_count: usize,
    /// The min and the greatest depth since the names last changed.
    hit: Option<[f32; 2]>,
    pub shaded: TransformedVertices,
    pub spare_batch: Batch,
}

impl Default for Feedback {
    fn default() -> Self {
        let (values, hits, names, shaded, spare_batch) = Default::default();
        Self {
            mode: GL_RENDER,
            is_indexed: false,
            values,
            kind: GL_2D,
            hits,
            names,
            hit_count: 0,
            hit: None,
            shaded,
            spare_batch,
        }
    }
}

impl Feedback {
    #[inline]
    pub fn is_rendering(&self) -> bool {
        self.mode == GL_RENDER
    }

    /// Reports the batch's primitives, and replaces it with one that `carry` has prepared.
    pub fn take_batch(&mut self, batch: &mut Batch, carry: impl FnOnce(&Batch, &mut Batch)) {
        let mut shaded = std::mem::take(&mut self.shaded);
        inspect(batch, &mut shaded, &mut |ClippedPrimitive { vertices, restarts_stipple }| match vertices.len() {
            1 => self.report(GL_POINT_TOKEN, vertices),
            2 => self.report(if restarts_stipple { GL_LINE_RESET_TOKEN } else { GL_LINE_TOKEN }, vertices),
            _ => self.report(GL_POLYGON_TOKEN, vertices),
        });
        self.shaded = shaded;
        carry(batch, &mut self.spare_batch);
        std::mem::swap(batch, &mut self.spare_batch);
        self.spare_batch.reset();
    }

    pub fn report(&mut self, token: GLenum, vertices: &[WindowVertex]) {
        if self.mode == GL_SELECT {
            return vertices.iter().for_each(|vertex| self.note_hit(vertex.window[2]));
        }
        self.values.push_float(token as f32);
        if token == GL_POLYGON_TOKEN {
            self.values.push_float(vertices.len() as f32);
        }
        let [coordinates, colors, tex_coords] = match self.kind {
            GL_2D => [2, 0, 0],
            GL_3D => [3, 0, 0],
            GL_3D_COLOR => [3, 4, 0],
            GL_3D_COLOR_TEXTURE => [3, 4, 4],
            _ => [4; 3],
        };
        for vertex in vertices {
            let index = [color_as_index(vertex.color)];
            let color = if self.is_indexed { &index[..colors.min(1)] } else { &vertex.color[..colors] };
            let parts = [&vertex.window[..coordinates], color, &vertex.tex_coords[0][..tex_coords]];
            parts.into_iter().flatten().for_each(|&value| self.values.push_float(value));
        }
    }

    pub fn note_hit(&mut self, depth: f32) {
        if self.mode == GL_SELECT {
            self.hit = Some(self.hit.map_or([depth; 2], |[min, max]| [min.min(depth), max.max(depth)]));
        }
    }

    fn record_hit(&mut self) {
        if let Some(depths) = self.hit.take() {
            let [min, max] = depths.map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32);
            [self.names.len() as u32, min, max].iter().chain(&self.names).for_each(|&word| self.hits.push(word));
            self.hit_count += 1;
        }
    }

    pub fn check_mode(&self, mode: GLenum) -> Outcome {
        let has_buffer = match one_of(mode, &[GL_RENDER, GL_SELECT, GL_FEEDBACK])? {
            GL_SELECT => self.hits.memory.is_some(),
            GL_FEEDBACK => self.values.memory.is_some(),
            _ => true,
        };
        GlError::operation("the mode's buffer has not been given").unless(has_buffer)
    }

    /// Gives what `glRenderMode` returns. The last batch must have been taken.
    pub fn switch_mode(&mut self, mode: GLenum) -> i32 {
        self.init_names();
        let (hit_count, words) = (std::mem::take(&mut self.hit_count), self.values.len);
        let has_overflowed =
            [&mut self.hits, &mut self.values].map(|report| std::mem::take(&mut report.len) > report.size);
        self.mode = mode;
        // Only the mode that ends has counted anything.
        if has_overflowed.contains(&true) { -1 } else { (hit_count + words) as i32 }
    }

    pub fn set_select_buffer(&mut self, memory: &'static dyn ClientMemory, size: i32, address: usize) -> Outcome {
        let report = ResultBuffer { memory: Some(memory), address, size: non_negative(size)?, len: 0 };
        GlError::operation("selection is under way").unless(self.mode != GL_SELECT)?;
        self.hits = report;
        Ok(())
    }

    pub fn set_feedback_buffer(
        &mut self,
        memory: &'static dyn ClientMemory,
        size: i32,
        kind: GLenum,
        address: usize,
    ) -> Outcome {
        GlError::operation("feedback is under way").unless(self.mode != GL_FEEDBACK)?;
        let report = ResultBuffer { memory: Some(memory), address, size: non_negative(size)?, len: 0 };
        GlError::value("the buffer is null").unless(address != 0 || size == 0)?;
        self.kind = one_of(kind, &[GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE, GL_4D_COLOR_TEXTURE])?;
        self.values = report;
        Ok(())
    }

    pub fn pass_through(&mut self, token: f32) {
        if self.mode == GL_FEEDBACK {
            [GL_PASS_THROUGH_TOKEN as f32, token].into_iter().for_each(|value| self.values.push_float(value));
        }
    }

    /// Outside selection the names stay as they are.
    fn change_names(
        &mut self,
        refusal: GlError,
        is_allowed: impl FnOnce(usize) -> bool,
        change: impl FnOnce(&mut Vec<u32>),
    ) -> Outcome {
        if self.mode == GL_SELECT {
            refusal.unless(is_allowed(self.names.len()))?;
            self.record_hit();
            change(&mut self.names);
        }
        Ok(())
    }

    pub fn init_names(&mut self) {
        self.record_hit();
        self.names.clear();
    }

    pub fn load_name(&mut self, name: u32) -> Outcome {
        self.change_names(
            GlError::operation("the name stack is empty"),
            |depth| depth > 0,
            |names| names.last_mut().into_iter().for_each(|last| *last = name),
        )
    }

    pub fn push_name(&mut self, name: u32) -> Outcome {
        self.change_names(
            GlError::overflow("the name stack is full"),
            |depth| depth < MAX_NAME_STACK_DEPTH,
            |names| names.push(name),
        )
    }

    pub fn pop_name(&mut self) -> Outcome {
        self.change_names(
            GlError::underflow("the name stack is empty"),
            |depth| depth > 0,
            |names| names.truncate(names.len() - 1),
        )
    }
}
