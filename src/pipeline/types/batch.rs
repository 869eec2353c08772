//! The pipeline's input: a few thousand vertices and primitives, with everything needed to draw them.
//!
//! Vertices and primitives are listed apart. *Spans* say how to transform each stretch of vertices, and *runs* say
//! how to draw each stretch of primitives. Materials have a list of their own, since they may change at every
//! vertex. So a batch goes on across any change of state.

use super::attributes::VertexLayout;
use super::bin_entry::{EntryKind, MAX_STATES};
use super::fragment_state::FragmentState;
use super::primitive::{Primitive, PrimitiveClass};
use super::primitive_state::PrimitiveState;
use super::rectangles::{Bitmap, Clear, PixelRect};
use super::transformed::WindowVertex;
use super::vertex_state::{Material, VertexState};
use crate::math::simd::prefetch_for_write;
use crate::math::{Mat4, Rect, Vec3};
use crate::pipeline::types::flags::QUAD;
use std::ops::Range;
use std::sync::Arc;

/// A batch is handed on once it has this many vertices or primitives: enough to bury the cost of a job, and few
/// enough that its transformed vertices stay in the L2 cache.
const FULL_VERTICES: u32 = 3072;
const FULL_PRIMITIVES: usize = 4096;
const FULL_RUNS: usize = 512;
const FULL_PIXEL_BYTES: usize = 1 << 20;
const _: () = assert!(2 * FULL_RUNS <= MAX_STATES);

/// All that happens to a primitive after its vertices are transformed.
#[derive(Clone)]
pub struct RasterState {
    pub primitive: PrimitiveState,
    pub fragment: FragmentState,
}

/// Geometry that is drawn many times, from a display list.
#[derive(Clone, Default)]
pub struct Mesh {
    /// Interleaved. Attributes with a stride of zero in `layout` take the values current when the mesh is drawn.
    pub floats: Vec<f32>,
    pub layout: VertexLayout,
    pub vertex_count: u32,
    pub primitives: Vec<Primitive>,
    pub class: PrimitiveClass,
    /// The least and greatest corner, if every w is 1.
    pub bounds: Option<[Vec3; 2]>,
}

/// Vertices that are transformed alike. It ends where the next one begins.
#[derive(Clone)]
pub struct Span {
    pub first_vertex: u32,
    /// Where the vertices' floats start.
    pub start: u32,
    /// Which of the batch's meshes has the floats, if the batch itself has not.
    pub mesh: Option<u32>,
    pub state: u32,
    pub modelview: Mat4,
    pub layout: VertexLayout,
}

pub struct Run {
    pub state: u32,
    pub content: RunContent,
}

#[derive(Clone)]
pub enum RunContent {
    Primitives(PrimitiveClass, Range<usize>),
    Mesh {
        mesh: u32,
        first_vertex: u32,
    },
    /// With the one of the batch's `raster_vertices` that gives their colour, depth and texture coordinates.
    Bitmaps {
        bitmaps: Range<usize>,
        vertex: usize,
    },
    Pixels {
        pixels: usize,
        vertex: usize,
    },
    Clear(usize),
}

#[derive(Default)]
pub struct Batch {
    pub floats: Vec<f32>,
    pub vertex_count: u32,
    pub primitives: Vec<Primitive>,
    pub spans: Vec<Span>,
    pub has_quads: bool,
    pub runs: Vec<Run>,
    pub vertex_states: Vec<Arc<VertexState>>,
    pub raster_states: Vec<Arc<RasterState>>,
    pub materials: Vec<[Material; 2]>,
    /// The first vertex of each of `materials`.
    pub material_starts: Vec<u32>,
    pub meshes: Vec<Arc<Mesh>>,
    pub raster_vertices: Vec<WindowVertex>,
    pub bitmaps: Vec<Bitmap>,
    pub bitmap_rows: Vec<u32>,
    pub pixel_rects: Vec<PixelRect>,
    pub clears: Vec<Clear>,
    /// Primitives that are not in `primitives`: those of meshes, and bitmaps.
    other_primitives: usize,
    pixel_bytes: usize,
}

/// An entry that nothing uses gives way, so that the list grows only with what is drawn.
fn push_if_new<T>(list: &mut Vec<Arc<T>>, item: &Arc<T>, last_used: Option<u32>) {
    if !list.last().is_some_and(|last| Arc::ptr_eq(last, item)) {
        list.truncate(last_used.map_or(0, |index| index as usize + 1));
        list.push(item.clone());
    }
}

fn last_index<T>(list: &[T]) -> u32 {
    list.len().saturating_sub(1) as u32
}

impl Batch {
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.vertex_count >= FULL_VERTICES
            || self.primitives.len() + self.other_primitives >= FULL_PRIMITIVES
            || self.runs.len() + self.spans.len() + self.raster_states.len() >= FULL_RUNS
            || self.pixel_bytes >= FULL_PIXEL_BYTES
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.floats[..])
            + size_of_val(&self.primitives[..])
            + size_of_val(&self.spans[..])
            + size_of_val(&self.materials[..])
            + self.pixel_bytes
    }

    /// Empties the batch and keeps its memory.
    pub fn reset(&mut self) {
        (self.vertex_count, self.other_primitives, self.pixel_bytes) = (0, 0, 0);
        self.has_quads = false;
        self.floats.clear();
        self.primitives.clear();
        self.spans.clear();
        self.runs.clear();
        self.vertex_states.clear();
        self.raster_states.clear();
        self.materials.clear();
        self.material_starts.clear();
        self.meshes.clear();
        self.raster_vertices.clear();
        self.bitmaps.clear();
        self.bitmap_rows.clear();
        self.pixel_rects.clear();
        self.clears.clear();
    }

    /// These three hold for all that is added after them.
    pub fn set_vertex_state(&mut self, state: &Arc<VertexState>) {
        push_if_new(&mut self.vertex_states, state, self.spans.last().map(|span| span.state));
    }

    pub fn set_raster_state(&mut self, state: &Arc<RasterState>) {
        push_if_new(&mut self.raster_states, state, self.runs.last().map(|run| run.state));
    }

    pub fn set_materials(&mut self, materials: &[Material; 2]) {
        if self.materials.last().is_none_or(|last| bytemuck::bytes_of(last) != bytemuck::bytes_of(materials)) {
            self.change_materials(materials);
        }
    }

    /// As `set_materials`, for a caller who knows that they are new.
    #[inline]
    pub fn change_materials(&mut self, materials: &[Material; 2]) {
        match self.materials.last_mut() {
            Some(last) if self.material_starts.last() == Some(&self.vertex_count) => *last = *materials,
            _ => {
                self.materials.push(*materials);
                self.material_starts.push(self.vertex_count);
            }
        }
    }

    /// The vertices counted from now on have their floats from `start` on.
    #[inline]
    pub fn begin_span(&mut self, modelview: &Mat4, layout: &VertexLayout, start: usize) {
        if self.spans.last().is_some_and(|last| last.first_vertex == self.vertex_count) {
            self.spans.pop();
        }
        debug_assert!(u32::try_from(start).is_ok());
        prefetch_for_write(self.spans.as_ptr_range().end, 1);
        self.spans.push(Span {
            first_vertex: self.vertex_count,
            start: start as u32,
            mesh: None,
            state: last_index(&self.vertex_states),
            modelview: *modelview,
            layout: *layout,
        });
    }

    /// Adds a vertex of another batch, whose attributes are interleaved in that batch's own floats.
    pub fn copy_vertex(&mut self, other: &Batch, vertex: u32) {
        let Some(span) = other.spans.iter().rfind(|span| span.first_vertex <= vertex) else { return };
        self.set_vertex_state(&other.vertex_states[span.state as usize]);
        self.set_materials(&other.materials[other.material_starts.partition_point(|&start| start <= vertex) - 1]);
        self.begin_span(&span.modelview, &span.layout, self.floats.len());
        let stride = usize::from(span.layout[0].stride);
        let start = span.start as usize + (vertex - span.first_vertex) as usize * stride;
        self.floats.extend_from_slice(&other.floats[start..start + stride]);
        self.vertex_count += 1;
    }

    /// Draws the primitives from number `first` on.
    #[inline]
    pub fn draw(&mut self, class: PrimitiveClass, first: usize) {
        let (state, end) = (last_index(&self.raster_states), self.primitives.len());
        self.has_quads |= self.primitives.get(first).is_some_and(|primitive| primitive.flags & QUAD != 0);
        match self.runs.last_mut() {
            Some(Run { state: last, content: RunContent::Primitives(same, range) })
                if *last == state && *same == class =>
            {
                range.end = end;
            }
            _ => self.push_run(RunContent::Primitives(class, first..end)),
        }
    }

    /// `layout` is the mesh's, with constants for what the mesh lacks.
    pub fn draw_mesh(&mut self, mesh: &Arc<Mesh>, modelview: &Mat4, layout: &VertexLayout) {
        let last_used = Some(last_index(&self.meshes));
        push_if_new(&mut self.meshes, mesh, last_used);
        let index = last_index(&self.meshes);
        self.begin_span(modelview, layout, 0);
        self.spans.last_mut().into_iter().for_each(|span| span.mesh = Some(index));
        self.push_run(RunContent::Mesh { mesh: index, first_vertex: self.vertex_count });
        self.vertex_count += mesh.vertex_count;
        self.other_primitives += mesh.primitives.len();
    }

    /// Returns its rows, for the caller to fill.
    pub fn draw_bitmap(&mut self, area: Rect, raster_vertex: &WindowVertex) -> &mut [u32] {
        let (state, vertex, index) =
            (last_index(&self.raster_states), self.raster_vertex(raster_vertex), self.bitmaps.len());
        debug_assert!(area.width() <= 32);
        // A block's four rows are read at once, and may overhang the bitmap.
        let first_row = self.bitmap_rows.len().max(3);
        prefetch_for_write(self.bitmap_rows.as_ptr_range().end, area.height() + 3);
        self.bitmap_rows.resize(first_row + area.height() + 3, 0);
        self.bitmaps.push(Bitmap { area, first_row });
        self.pixel_bytes += size_of::<u32>() * area.height();
        // A glyph is about as much work as eight small triangles.
        self.other_primitives += 8;
        match self.runs.last_mut() {
            Some(Run { state: last, content: RunContent::Bitmaps { bitmaps, vertex: same } })
                if *last == state && *same == vertex =>
            {
                bitmaps.end += 1;
            }
            _ => self.push_run(RunContent::Bitmaps { bitmaps: index..index + 1, vertex }),
        }
        &mut self.bitmap_rows[first_row..][..area.height()]
    }

    pub fn draw_pixels(&mut self, mut pixels: PixelRect, raster_vertex: &WindowVertex) {
        for values in [&mut pixels.colors, &mut pixels.depths].into_iter().filter(|values| !values.is_empty()) {
            // Reads are four words wide.
            values.extend([0; 3]);
            self.pixel_bytes += size_of_val(&values[..]);
        }
        let vertex = self.raster_vertex(raster_vertex);
        self.push_run(RunContent::Pixels { pixels: self.pixel_rects.len(), vertex });
        self.pixel_rects.push(pixels);
    }

    pub fn clear(&mut self, clear: Clear) {
        self.push_run(RunContent::Clear(self.clears.len()));
        self.clears.push(clear);
    }

    /// A run's primitives, and what to add to their vertex numbers.
    pub fn primitives_of(&self, run: &Run) -> Option<(PrimitiveClass, &[Primitive], u32)> {
        match &run.content {
            RunContent::Primitives(class, range) => Some((*class, &self.primitives[range.clone()], 0)),
            RunContent::Mesh { mesh, first_vertex } => {
                let mesh = &self.meshes[*mesh as usize];
                Some((mesh.class, &mesh.primitives, *first_vertex))
            }
            _ => None,
        }
    }

    /// Every point, line and triangle, in order, with the numbers that its vertices have in the batch.
    pub fn all_primitives(&self) -> impl Iterator<Item = (&PrimitiveState, PrimitiveClass, Primitive)> {
        let runs = self.runs.iter().filter_map(|run| Some((run.state, self.primitives_of(run)?)));
        runs.flat_map(|(state, (class, primitives, base))| {
            let state = &self.raster_states[state as usize].primitive;
            primitives.iter().map(move |primitive| (state, class, primitive.rebased(base)))
        })
    }

    /// The pixels that a bitmap, an image or a clear covers.
    pub fn area_of(&self, kind: EntryKind, index: usize) -> Rect {
        match kind {
            EntryKind::Bitmap => self.bitmaps[index].area,
            EntryKind::Pixels => self.pixel_rects[index].area,
            _ => self.clears[index].area,
        }
    }

    fn raster_vertex(&mut self, raster_vertex: &WindowVertex) -> usize {
        if !self.raster_vertices.last().is_some_and(|last| last.looks_like(raster_vertex)) {
            self.raster_vertices.push(*raster_vertex);
        }
        self.raster_vertices.len() - 1
    }

    fn push_run(&mut self, content: RunContent) {
        self.runs.push(Run { state: last_index(&self.raster_states), content });
    }
}
