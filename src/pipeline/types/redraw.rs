//! Reads and rewrites a batch that is complete, for whoever observes the drawing.

use super::attributes::{NORMAL, POSITION, Stream};
use super::batch::{Batch, RasterState, Run, RunContent};
use super::bin_entry::MAX_STATES;
use super::vertex_state::VertexState;
use crate::math::{Mat4, Vec4};
use std::sync::Arc;

/// The states that may take the place of one: five stages for each of five areas.
const MAX_REDRAWS: usize = 25;

/// A vertex as the program gave it. Its normal means nothing unless the batch was given normals.
pub struct InputVertex<'a> {
    pub position: Vec4,
    pub normal: Vec4,
    pub modelview: &'a Mat4,
    pub state: &'a VertexState,
}

impl Batch {
    /// Whether it does more than clear.
    pub fn has_draws(&self) -> bool {
        self.runs.iter().any(|run| !matches!(run.content, RunContent::Clear(_)))
    }

    /// Whether it must be handed on, for the bins to tell its states apart once its runs are redrawn.
    pub fn is_full_for_redrawing(&self) -> bool {
        (self.raster_states.len() + 2) * (1 + MAX_REDRAWS) > MAX_STATES
    }

    pub fn given(&self, vertex: u32) -> Option<InputVertex<'_>> {
        let span = &self.spans[self.spans.partition_point(|span| span.first_vertex <= vertex).checked_sub(1)?];
        let varying = span.mesh.map_or(&self.floats, |mesh| &self.meshes[mesh as usize].floats);
        let attribute = |attribute: usize| {
            let Stream { offset, stride, size } = span.layout[attribute];
            let (floats, start) = if stride == 0 { (&self.floats, 0) } else { (varying, span.start) };
            let first = (start + offset + (vertex - span.first_vertex) * u32::from(stride)) as usize;
            let given = floats.get(first..first + usize::from(size)).unwrap_or_default();
            std::array::from_fn(|i| given.get(i).copied().unwrap_or([0.0, 0.0, 0.0, 1.0][i]))
        };
        let (modelview, state) = (&span.modelview, &**self.vertex_states.get(span.state as usize)?);
        Some(InputVertex { position: attribute(POSITION), normal: attribute(NORMAL), modelview, state })
    }

    /// Has each run but the clears drawn once with each of the states that `instead` gives for its own.
    /// Nothing may be added to the batch afterwards.
    pub fn redraw_each_run(&mut self, instead: &dyn Fn(&RasterState) -> Vec<RasterState>) {
        let mut replacements = vec![0..0; self.raster_states.len()];
        for run in std::mem::take(&mut self.runs) {
            if matches!(run.content, RunContent::Clear(_)) {
                self.runs.push(run);
                continue;
            }
            let states = &mut replacements[run.state as usize];
            if states.start == states.end {
                let first = self.raster_states.len() as u32;
                self.raster_states.extend(instead(&self.raster_states[run.state as usize]).into_iter().map(Arc::new));
                *states = first..self.raster_states.len() as u32;
            }
            self.runs.extend(states.clone().map(|state| Run { state, content: run.content.clone() }));
        }
    }
}
