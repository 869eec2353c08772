//! The raster position, which takes the way of any point's vertex.

use crate::context::Context;
use crate::context::enums::*;
use crate::math::{Mat4, Vec4, dot, saturate, xyz};
use crate::pipeline::{
    COLOR, FOG_COORD, POSITION, PrimitiveClass, SECONDARY_COLOR, Stream, TEX_COORD, TEXTURE_UNITS, VertexLayout,
    WindowVertex, inspect,
};
use std::sync::Arc;

impl Context {
    /// The current values, as a vertex that nothing has changed.
    fn plain_vertex(&self, window: Vec4, distance: f32) -> WindowVertex {
        let current = &self.immediate.current.attributes;
        WindowVertex {
            window,
            color: current[COLOR].map(saturate),
            secondary: current[SECONDARY_COLOR].map(saturate),
            fog: if self.state.fog.source == GL_FOG_COORD { current[FOG_COORD][0] } else { distance },
            tex_coords: std::array::from_fn(|unit| current[TEX_COORD + unit]),
        }
    }

    pub fn set_raster_position(&mut self, position: Vec4) {
        self.derive();
        let state = self.derived.whole_vertex.take().unwrap_or_else(|| {
            let changes_coords = |&unit: &usize| {
                self.state.units[unit].enabled != 0 || self.matrices.textures[unit].current != Mat4::IDENTITY
            };
            Arc::new(self.vertex_state((0..TEXTURE_UNITS).filter(changes_coords).map(|unit| 1 << unit).sum()))
        });
        let (modelview, feedback) = (&self.matrices.modelview.current, &mut self.feedback);
        let batch = &mut feedback.spare_batch;
        let mut attributes = self.immediate.current.attributes;
        attributes[POSITION] = position;
        let layout: VertexLayout =
            std::array::from_fn(|attribute| Stream { offset: 4 * attribute as u32, stride: 0, size: 4 });
        batch.floats.extend_from_slice(attributes.as_flattened());
        batch.set_vertex_state(&state);
        self.derived.raster.iter().for_each(|raster| batch.set_raster_state(raster));
        batch.set_materials(&self.state.lighting.materials);
        batch.begin_span(modelview, &layout, 0);
        batch.vertex_count = 1;
        batch.primitives.push(crate::pipeline::Primitive::new([0; 3], 0));
        batch.draw(PrimitiveClass::Points, 0);
        let mut shaded = None;
        inspect(batch, &mut feedback.shaded, &mut |point| shaded = point.vertices.first().copied());
        batch.reset();

        self.state.raster.is_valid = shaded.is_some();
        if let Some(shaded) = shaded {
            let eye = xyz(*modelview * position);
            let mut vertex = self.plain_vertex(shaded.window, dot(eye, eye).sqrt());
            if state.lighting.is_some() {
                (vertex.color, vertex.secondary) =
                    (shaded.color, if state.has_secondary { shaded.secondary } else { [0.0, 0.0, 0.0, 1.0] });
            }
            state.tex_coords.iter().for_each(|coords| vertex.tex_coords[coords.unit] = shaded.tex_coords[coords.unit]);
            self.state.raster.vertex = vertex;
            self.feedback.note_hit(vertex.window[2]);
        }
        self.derived.whole_vertex = Some(state);
    }

    pub fn set_window_position(&mut self, [x, y, z, _]: Vec4) {
        let [near, far] = self.state.viewport.depth_range;
        let depth = (near + f64::from(saturate(z)) * (far - near)) as f32;
        (self.state.raster.vertex, self.state.raster.is_valid) = (self.plain_vertex([x, y, depth, 1.0], 0.0), true);
        self.feedback.note_hit(depth);
    }
}
