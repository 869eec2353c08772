//! A twin of each matrix stack, which knows the calls that made each matrix, and the faults among those calls.

use super::call::{Call, Role};
use super::findings::Findings;
use super::findings::*;
use super::record::Product;
use crate::context::enums::*;
use crate::context::state::matrix::MatrixStack;
use crate::context::types::GLenum;
use crate::math::{Mat4, cross, dot, normalize};
use std::collections::BTreeMap;
use std::sync::Arc;

const MAX_FACTORS: usize = 12;

#[derive(Clone, Default)]
pub struct History {
    pub product: Product,
    /// The matrix as `gluLookAt` left it.
    pub view: Option<Mat4>,
    /// The call that made a projection, with the matrix that it left.
    pub projection_call: Option<(Arc<Call>, Mat4)>,
    pub has_two_projections: bool,
    /// The call after which the matrix had no inverse.
    pub spoiled_by: Option<Arc<Call>>,
    /// Whether the program has given elements of its own, which may make any kind of matrix.
    pub is_hand_made: bool,
    was_loaded: bool,
}

struct OpenPush {
    history: History,
    push: Arc<Call>,
    frame: u64,
}

#[derive(Default)]
struct StackHistory {
    current: History,
    saved: Vec<OpenPush>,
    depth_before_display: usize,
}

#[derive(Default)]
pub struct StackHistories {
    /// By matrix mode and texture unit.
    stacks: BTreeMap<(GLenum, usize), StackHistory>,
    /// A projection on the model-view stack. It is a fault unless the program reads it back before it draws.
    pub stray_projection: Option<(Arc<Call>, Mat4)>,
    /// A projection that nothing has been drawn with yet.
    pub unused_projection: Option<Arc<Call>>,
}

/// What a call did to a stack.
pub struct StackChange<'a> {
    pub call: &'a Arc<Call>,
    pub mode: GLenum,
    pub unit: usize,
    pub result: &'a MatrixStack,
    pub frame: u64,
    pub is_in_reshape: bool,
}

pub fn is_finite(matrix: Mat4) -> bool {
    matrix.to_array().iter().all(|element| element.is_finite())
}

/// Whether a projection leaves x, y and w as they are, as `gluOrtho2D(-1, 1, -1, 1)` does.
pub fn is_neutral(projection: Mat4) -> bool {
    [0, 1, 3].iter().all(|&row| projection.transpose().columns[row] == Mat4::default().columns[row])
}

impl StackHistories {
    pub fn history(&self, mode: GLenum) -> History {
        self.stacks.get(&(mode, 0)).map(|stack| stack.current.clone()).unwrap_or_default()
    }

    pub fn follow(&mut self, change: &StackChange<'_>, findings: &mut Findings) {
        let StackChange { call, mode, result, frame, .. } = *change;
        let stack = self.stacks.entry((mode, change.unit)).or_default();
        match call.role {
            Role::Push => {
                let is_left_over = |saved: &OpenPush| saved.frame < frame && saved.push.site == call.site;
                if call.site.is_some() && stack.saved.iter().any(is_left_over) {
                    findings.raise(PUSH_WITHOUT_POP, call, || "Its push of an earlier frame is still open.".into());
                }
                if stack.saved.len() + 1 < result.depth() {
                    stack.saved.push(OpenPush { history: stack.current.clone(), push: call.clone(), frame });
                }
            }
            Role::Pop if stack.saved.len() < result.depth() => {}
            Role::Pop => stack.current = stack.saved.pop().map(|saved| saved.history).unwrap_or_default(),
            _ => {
                let is_first_in_reshape = change.is_in_reshape && stack.saved.is_empty() && !stack.current.was_loaded;
                let is_sound = check_arguments(call, findings);
                stack.current.apply(call, result.current, is_sound);
                match (call.role, mode) {
                    (Role::Projection, GL_MODELVIEW) => self.stray_projection = Some((call.clone(), result.current)),
                    (Role::Projection, GL_PROJECTION) => {
                        self.unused_projection = Some(call.clone());
                        if is_first_in_reshape {
                            let cause = "Each reshape multiplies the projection onto the one before.";
                            findings.raise(MISSING_LOAD_IDENTITY, call, || cause.into());
                        }
                    }
                    _ => {}
                }
            }
        }
    }

    pub fn note_depths(&mut self) {
        self.stacks.values_mut().for_each(|stack| stack.depth_before_display = stack.saved.len());
    }

    /// Raises a finding for each stack that is deeper than at `note_depths`.
    pub fn check_depths(&self, when: &str, findings: &mut Findings) {
        for stack in self.stacks.values() {
            if let Some(saved) = stack.saved.get(stack.depth_before_display) {
                let cause = || format!("The push is still open when {when}, so each such frame deepens its stack.");
                findings.raise(PUSH_WITHOUT_POP, &saved.push, cause);
            }
        }
    }
}

impl History {
    /// A call that is not sound has had a finding of its own.
    fn apply(&mut self, call: &Arc<Call>, result: Mat4, is_sound: bool) {
        if call.role == Role::Load {
            *self = Self { was_loaded: true, ..Self::default() };
        }
        if call.name == "glLoadIdentity" {
            return;
        }
        if self.product.calls.len() == MAX_FACTORS {
            self.product.calls.remove(0);
            self.product.omitted += 1;
        }
        self.product.calls.push(call.clone());
        self.is_hand_made |= call.name.ends_with("Matrixf") || call.name.ends_with("Matrixd");
        match call.role {
            Role::Camera => self.view = Some(result),
            Role::Projection => {
                self.has_two_projections |= self
                    .projection_call
                    .replace((call.clone(), result))
                    .is_some_and(|projection_call| !is_neutral(projection_call.1));
            }
            _ => {}
        }
        if self.spoiled_by.is_none() && (!is_sound || !is_finite(result) || result.inverse().is_none()) {
            self.spoiled_by = Some(call.clone());
        }
    }
}

/// Raises the faults that a call's arguments show by themselves. False if there is one.
fn check_arguments(call: &Arc<Call>, findings: &mut Findings) -> bool {
    let (kind, cause) = match (call.name, call.numbers::<9>()) {
        ("gluPerspective", [_, _, near, ..]) | ("glFrustum", [_, _, _, _, near, ..]) if near <= 0.0 => (
            NEAR_PLANE,
            format!("Near is {}. Perspective needs it in front of the eye to tell depths apart.", near as f32),
        ),
        ("gluPerspective", [_, 0.0, ..]) => {
            (STRETCHED_ASPECT, "The aspect is 0, as a division of integers gives, so the call does nothing.".into())
        }
        ("gluPerspective", [fovy, _, near, far, ..]) if fovy == 0.0 || near == far => {
            (SINGULAR_MATRIX, "The frustum has no height or no depth, so the call does nothing.".into())
        }
        ("gluLookAt", numbers) => {
            let sight = [0, 1, 2].map(|i| (numbers[3 + i] - numbers[i]) as f32);
            let side = cross(normalize(sight), normalize([6, 7, 8].map(|i| numbers[i] as f32)));
            if sight == [0.0; 3] {
                (EYE_AT_TARGET, "The eye and the centre are one point, so the view has no direction.".into())
            } else if dot(side, side) < 1e-12 {
                (UP_PARALLEL, "Up is zero or along the line of sight, so the view collapses to a point.".into())
            } else {
                return true;
            }
        }
        _ => return true,
    };
    findings.raise(kind, call, || cause);
    false
}

/// Whether the call's own arguments were at fault.
pub fn is_explained(call: &Arc<Call>) -> bool {
    !check_arguments(call, &mut Findings::default())
}
