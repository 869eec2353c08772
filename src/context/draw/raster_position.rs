//! The raster position, which takes the way of any point's vertex.

use super::derive::vertex::vertex_state;
use super::drawer::Drawer;
use crate::context::objects::colormap::index_as_color;
use crate::context::state::texture_unit::UnitCapabilities;
use crate::math::{Mat4, Vec4, dot, xyz};
use crate::pipeline::{COLOR_INDEX, POSITION, PrimitiveClass, Stream, TEXTURE_UNITS, VertexLayout, inspect};
use std::sync::Arc;

impl Drawer {
    pub fn set_raster_position(&mut self, position: Vec4) {
        self.derive();
        let state = self.derived.raster_position_state.take().unwrap_or_else(|| {
            let changes_coords = |&unit: &usize| {
                self.state.units[unit].enabled != UnitCapabilities::empty()
                    || self.state.matrices.textures[unit].current != Mat4::IDENTITY
            };
            let units = (0..TEXTURE_UNITS).filter(changes_coords).map(|unit| 1 << unit).sum();
            Arc::new(vertex_state(&self.state, units, self.derived.attached.is_indexed))
        });
        let (modelview, feedback) = (&self.state.matrices.modelview.current, &mut self.feedback);
        let batch = &mut feedback.spare_batch;
        let mut attributes = self.state.current.attributes;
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
            let mut vertex = self.state.plain_vertex(shaded.window, dot(eye, eye).sqrt());
            if state.lighting.is_some() || state.is_indexed {
                (vertex.color, vertex.secondary) =
                    (shaded.color, if state.has_secondary { shaded.secondary } else { [0.0, 0.0, 0.0, 1.0] });
            }
            state.tex_coords.iter().for_each(|coords| vertex.tex_coords[coords.unit] = shaded.tex_coords[coords.unit]);
            self.state.raster.vertex = vertex;
            self.feedback.note_hit(vertex.window[2]);
        }
        self.derived.raster_position_state = Some(state);
    }

    pub fn set_window_position(&mut self, position: Vec4) {
        self.state.place_raster_in_window(position);
        if self.objects.framebuffers.is_indexed() {
            self.state.raster.vertex.color = index_as_color(self.state.current.attributes[COLOR_INDEX][0]);
        }
        self.feedback.note_hit(self.state.raster.vertex.window[2]);
    }
}
