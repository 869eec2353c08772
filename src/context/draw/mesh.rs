//! What a display list's vertices become, and how that is drawn.

use super::drawer::Drawer;
use crate::context::Outcome;
use crate::math::simd::bits_in;
use crate::math::{Mat4, Vec3, Vec4};
use crate::pipeline::{Mesh, flags::HIDDEN_EDGES};
use std::ops::Range;
use std::sync::Arc;

/// Testing a smaller mesh against the view volume costs about as much as it saves.
const VERTICES_WORTH_CULLING: u32 = 48;

#[derive(Default)]
pub struct ListGeometry {
    /// Also those with too few vertices to leave a part.
    pub has_primitives: bool,
    pub parts: Vec<MeshPart>,
    /// The current values that the list's calls would have left.
    pub attributes: Vec<(usize, Vec4)>,
    pub edge_flag: Option<bool>,
}

pub struct MeshPart {
    pub mesh: Arc<Mesh>,
    /// The primitives that take the edge flag that is current when they are drawn.
    pub inheriting: Vec<Range<usize>>,
}

impl MeshPart {
    fn with_edges_hidden(&self) -> Arc<Mesh> {
        let mut mesh = Mesh::clone(&self.mesh);
        self.inheriting.iter().cloned().flatten().for_each(|index| mesh.primitives[index].flags |= HIDDEN_EDGES);
        Arc::new(mesh)
    }
}

/// Whether the whole box is clearly outside one plane of the view volume.
fn is_out_of_view(to_clip: &Mat4, [least, most]: [Vec3; 2]) -> bool {
    let rows = to_clip.transpose().columns;
    (0..6).any(|side| {
        let plane: Vec4 =
            std::array::from_fn(|i| rows[3][i] + if side < 3 { rows[side][i] } else { -rows[side - 3][i] });
        let terms = [0, 1, 2].map(|i| (plane[i] * least[i]).max(plane[i] * most[i]));
        let rounding = 1e-4 * terms.iter().fold(plane[3].abs(), |sum, term| sum + term.abs());
        terms[0] + terms[1] + terms[2] + plane[3] < -rounding
    })
}

impl Drawer {
    pub fn draw_geometry(&mut self, geometry: &ListGeometry) -> Outcome {
        let admission = if geometry.has_primitives { self.outside_begin_end() } else { Ok(()) };
        let outcome = admission.and_then(|()| geometry.parts.iter().try_for_each(|part| self.draw_part(part)));
        for &(attribute, value) in &geometry.attributes {
            self.state.current.set_attribute(attribute, value);
        }
        if let Some(flag) = geometry.edge_flag {
            self.set_edge_flag(flag);
        }
        outcome
    }

    fn draw_part(&mut self, part: &MeshPart) -> Outcome {
        self.prepare_to_draw()?;
        let modelview = self.state.matrices.modelview.current;
        let bounds =
            part.mesh.bounds.filter(|_| part.mesh.vertex_count >= VERTICES_WORTH_CULLING && !self.is_observed());
        if bounds.is_some_and(|bounds| is_out_of_view(&(self.state.matrices.projection.current * modelview), bounds)) {
            self.after_drawing();
            return Ok(());
        }
        let mut layout = part.mesh.layout;
        for attribute in bits_in(self.derived.used_attributes) {
            if layout[attribute].stride == 0 {
                layout[attribute] = self.constant_stream(attribute);
            }
        }
        let changed = (!self.state.current.edge_flag && !part.inheriting.is_empty()).then(|| part.with_edges_hidden());
        self.renderer.batch.draw_mesh(changed.as_ref().unwrap_or(&part.mesh), &modelview, &layout);
        self.immediate.has_span = false;
        self.after_drawing();
        Ok(())
    }
}
