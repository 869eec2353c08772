//! `glEvalCoord` and `glEvalMesh`, which make vertices from the evaluators' maps.

use super::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::state::all::State;
use crate::context::state::evaluators::{COLOR_MAP, FIRST_TARGETS, INDEX_MAP, NORMAL_MAP, TEX_COORD_MAPS, VERTEX_MAPS};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::{cross, lerp, normalize};
use crate::pipeline::{COLOR, COLOR_INDEX, NORMAL, TEX_COORD};
use std::array::from_fn;

/// Four numbers could otherwise ask for centuries of work.
const MAX_MESH_POINTS: i64 = 1 << 26;

fn check_mesh([i1, i2, j1, j2]: [i32; 4]) -> Outcome {
    let count = |first: i32, last: i32| (i64::from(last) - i64::from(first) + 1).max(0);
    GlError { cause: "the mesh has too many points", ..GlError::OUT_OF_MEMORY }
        .unless(count(i1, i2).saturating_mul(count(j1, j2)) <= MAX_MESH_POINTS)
}

impl Drawer {
    /// Makes a vertex, and leaves the current values as they are.
    pub fn evaluate<const N: usize>(&mut self, coordinates: [f32; N]) {
        let coordinates = [coordinates[0], coordinates[N - 1]];
        let first_enabled = |state: &State, indices: &[usize]| {
            let index = indices.iter().find(|&&index| state.is_on(FIRST_TARGETS[N - 1] + index as u32))?;
            Some(state.evaluator_maps.at((N - 1, *index)).at(coordinates))
        };
        let Some([position, by_u, by_v]) = first_enabled(&self.state, &VERTEX_MAPS) else { return };
        let kept = self.state.current;
        for (attribute, indices) in [
            (COLOR, &[COLOR_MAP][..]),
            (COLOR_INDEX, &[INDEX_MAP]),
            (NORMAL, &[NORMAL_MAP]),
            (TEX_COORD, &TEX_COORD_MAPS),
        ] {
            if let Some([value, ..]) = first_enabled(&self.state, indices) {
                self.state.current.set_attribute(attribute, value);
            }
        }
        if N == 2 && self.state.is_on(GL_AUTO_NORMAL) {
            let [by_u, by_v] = [by_u, by_v].map(|slope| from_fn(|i| slope[i] * position[3] - slope[3] * position[i]));
            let [x, y, z] = normalize(cross(by_u, by_v));
            self.state.current.set_attribute(NORMAL, [x, y, z, 1.0]);
        }
        self.vertex(position);
        self.state.current = kept;
    }

    pub fn evaluate_grid_point<const N: usize>(&mut self, steps: [i32; N]) {
        self.evaluate::<N>(from_fn(|axis| {
            let (segments, [from, to]) = self.state.grid.axes[N - 1 + axis];
            if steps[axis] == segments { to } else { lerp([from], [to], steps[axis] as f32 / segments as f32)[0] }
        }));
    }

    fn evaluate_run<const N: usize>(&mut self, mode: GLenum, points: impl Iterator<Item = [i32; N]>) -> Outcome {
        if VERTEX_MAPS.iter().all(|&index| !self.state.is_on(FIRST_TARGETS[N - 1] + index as u32)) {
            return Ok(());
        }
        self.begin(mode)?;
        points.for_each(|steps| self.evaluate_grid_point(steps));
        self.end()
    }

    pub fn evaluate_curve(&mut self, mode: GLenum, [first, last]: [i32; 2]) -> Outcome {
        let mode = if one_of(mode, &[GL_POINT, GL_LINE])? == GL_POINT { GL_POINTS } else { GL_LINE_STRIP };
        check_mesh([first, last, 0, 0])?;
        self.evaluate_run(mode, (first..=last).map(|i| [i]))
    }

    pub fn evaluate_patch(&mut self, mode: GLenum, [i1, i2, j1, j2]: [i32; 4]) -> Outcome {
        let row = |j: i32| (i1..=i2).map(move |i| [i, j]);
        one_of(mode, &[GL_POINT, GL_LINE, GL_FILL])?;
        check_mesh([i1, i2, j1, j2])?;
        match mode {
            _ if i1 > i2 || j1 > j2 => Ok(()),
            GL_POINT => self.evaluate_run(GL_POINTS, (j1..=j2).flat_map(row)),
            GL_LINE => {
                (j1..=j2).try_for_each(|j| self.evaluate_run(GL_LINE_STRIP, row(j)))?;
                (i1..=i2).try_for_each(|i| self.evaluate_run(GL_LINE_STRIP, (j1..=j2).map(|j| [i, j])))
            }
            // The specification has a quad strip here. Mesa's triangles shade a little differently, and we follow them.
            _ => (j1..j2)
                .try_for_each(|j| self.evaluate_run(GL_TRIANGLE_STRIP, row(j).flat_map(|[i, j]| [[i, j], [i, j + 1]]))),
        }
    }
}
