//! What the trace says of a frame. docs/explain.md describes the fields.

use super::call::{Call, Role};
use super::findings::Findings;
use crate::math::{Mat4, Vec3, Vec4};
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Beyond any of these, the rest of a frame is measured as one draw.
const MAX_NODES: usize = 12_000;
const MAX_DRAWS: usize = 2_000;
const MAX_BATCHES: usize = 6_000;
const MAX_TOUCHES: usize = 100;

/// Stands among the clip planes' names for what lies behind the eye.
pub const BEHIND: &str = "behind";

/// A matrix as a textbook writes it.
pub type Rows = [Vec4; 4];

pub fn rows(matrix: Mat4) -> Rows {
    matrix.transpose().columns
}

#[derive(Default, Serialize)]
pub struct Frame {
    #[serde(rename = "frame")]
    pub number: u64,
    pub tree: Vec<Node>,
    pub draws: Vec<Draw>,
    /// The draws that came after the frame was full count here too.
    pub total: Fate,
    #[serde(rename = "is_cut_short")]
    pub is_full: bool,
    pub touches: Vec<Touch>,
    #[serde(skip)]
    pub findings: Findings,
    /// Singular matrices that would make shadows, if anything is drawn that could cast them.
    #[serde(skip)]
    pub shadows: Findings,
    /// The same for a scale by 0 of what is unlit, which may also be a slip.
    #[serde(skip)]
    pub flattened: Findings,
    #[serde(skip)]
    pub has_sound_draw: bool,
    /// For orthographic and for perspective projections.
    #[serde(skip)]
    pub views: [ProjectedScene; 2],
    #[serde(skip)]
    pub nesting: usize,
    #[serde(skip)]
    pub batches: usize,
    #[serde(skip)]
    pub kept_faces: usize,
    #[serde(skip)]
    pub has_cleared_color: bool,
    #[serde(skip)]
    pub reads_back: bool,
}

/// All that a frame draws through one kind of projection.
#[derive(Default)]
pub struct ProjectedScene {
    pub fate: Fate,
    pub first_call: Option<Arc<Call>>,
    /// Whether a broken model-view matrix has made the geometry's place meaningless.
    pub is_spoiled: bool,
    /// Whether anything has depth, or is a shape whose proportions are known.
    pub has_solid: bool,
    /// The cause, and the call that set the projection.
    pub stretch: Option<(String, Option<Arc<Call>>)>,
}

impl Frame {
    pub fn add_node(&mut self, call: &Arc<Call>) -> &mut Node {
        let (depth, kind, call) = (self.nesting, call.role, call.clone());
        self.tree.push(Node { depth, kind, call, stack: None, matrix: None, draw: None });
        self.tree.last_mut().expect("one was just added")
    }

    pub fn add_touch(&mut self, mut touch: Touch) {
        if let Some(last) = self.touches.pop_if(|last| last.draw.is_some() && last.draw == touch.draw) {
            touch.fragments += last.fragments;
        } else if self.touches.len() == MAX_TOUCHES {
            self.touches.remove(0);
        }
        self.touches.push(touch);
    }

    pub fn check_room(&mut self) {
        self.is_full |= self.tree.len() >= MAX_NODES || self.draws.len() >= MAX_DRAWS || self.batches >= MAX_BATCHES;
    }

    pub fn shows_something(&self) -> bool {
        self.has_cleared_color || !self.draws.is_empty()
    }
}

#[derive(Serialize)]
pub struct Node {
    pub depth: usize,
    pub kind: Role,
    #[serde(flatten)]
    pub call: Arc<Call>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stack: Option<&'static str>,
    /// The top of that stack after the call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matrix: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draw: Option<usize>,
}

#[derive(Serialize)]
pub struct Draw {
    /// From 1.
    pub number: usize,
    #[serde(flatten)]
    pub call: Arc<Call>,
    pub times: u64,
    pub text: String,
    pub model_view: Rows,
    pub projection: Rows,
    /// The model-view matrix as `gluLookAt` left it.
    pub view: Option<Rows>,
    pub model_view_calls: Product,
    pub projection_calls: Product,
    pub viewport: [i32; 4],
    pub window_size: [usize; 2],
    pub is_lit: bool,
    pub samples: Vec<VertexSample>,
    pub fate: Fate,
    pub mesh: MeshPreview,
    #[serde(skip)]
    pub untested: Untested,
}

/// What a draw rasterized with the depth test on and no depth buffer.
#[derive(Default)]
pub struct Untested {
    /// The least and the greatest z in NDC.
    pub depths: Option<[f32; 2]>,
    /// Whether a primitive reaches behind an earlier one.
    pub goes_back: bool,
}

impl Untested {
    pub fn add(&mut self, depths: impl Iterator<Item = f32>) {
        let nearest = self.depths.map(|[nearest, _]| nearest);
        for depth in depths {
            self.goes_back |= nearest.is_some_and(|nearest| is_farther(depth, nearest));
            widen(&mut self.depths, [depth; 2]);
        }
    }
}

/// The calls that made a matrix, the earliest first.
#[derive(Clone, Default, Serialize)]
pub struct Product {
    pub omitted: u64,
    pub calls: Vec<Arc<Call>>,
}

#[derive(Serialize)]
pub struct VertexSample {
    pub object: Vec4,
    pub eye: Vec4,
    pub clip: Vec4,
    pub ndc: Vec3,
    pub window: Vec3,
    pub outside: Vec<&'static str>,
    pub object_normal: Vec3,
    pub eye_normal: Vec3,
}

#[derive(Clone, Default, Serialize)]
pub struct Fate {
    pub vertices: u64,
    pub points: u64,
    pub lines: u64,
    pub triangles: u64,
    /// The primitives that were wholly outside, by the plane that removed them.
    pub clipped: BTreeMap<&'static str, u64>,
    /// The planes that shortened those that are left.
    pub cut: BTreeMap<&'static str, u64>,
    pub culled: u64,
    pub degenerate: u64,
    pub rasterized: u64,
    /// The least and the greatest distance in front of the eye.
    pub distance: Option<[f32; 2]>,
    /// Left, bottom, right and top of what was rasterized.
    pub window_bounds: Option<Vec4>,
    pub fragments: Fragments,
}

/// By more than rounding.
pub fn is_farther(distance: f32, other: f32) -> bool {
    distance - other > 1e-5 * distance.abs().max(other.abs())
}

pub fn widen(range: &mut Option<[f32; 2]>, [least, most]: [f32; 2]) {
    *range = Some(range.map_or([least, most], |old| [old[0].min(least), old[1].max(most)]));
}

impl Fate {
    pub fn primitives(&self) -> u64 {
        self.points + self.lines + self.triangles
    }

    /// Whether all of it is at one distance from the eye.
    pub fn is_flat(&self) -> bool {
        self.distance.is_none_or(|[nearest, farthest]| !is_farther(farthest, nearest))
    }

    pub fn cover(&mut self, new: Vec4) {
        let joined = |old: Vec4| std::array::from_fn(|i| if i < 2 { old[i].min(new[i]) } else { old[i].max(new[i]) });
        self.window_bounds = Some(self.window_bounds.map_or(new, joined));
    }

    /// Adds all but the fragments, which are counted later.
    pub fn add(&mut self, other: &Self) {
        self.vertices += other.vertices;
        self.points += other.points;
        self.lines += other.lines;
        self.triangles += other.triangles;
        self.culled += other.culled;
        self.degenerate += other.degenerate;
        self.rasterized += other.rasterized;
        for (sums, counts) in [(&mut self.clipped, &other.clipped), (&mut self.cut, &other.cut)] {
            counts.iter().for_each(|(plane, count)| *sums.entry(plane).or_default() += count);
        }
        other.distance.into_iter().for_each(|range| widen(&mut self.distance, range));
        other.window_bounds.into_iter().for_each(|bounds| self.cover(bounds));
    }
}

#[derive(Clone, Copy, Default, Serialize)]
pub struct Fragments {
    pub made: u64,
    pub failed_alpha: u64,
    pub failed_stencil: u64,
    pub hidden_by_depth: u64,
    pub drawn: u64,
}

impl std::ops::AddAssign for Fragments {
    fn add_assign(&mut self, other: Self) {
        self.made += other.made;
        self.failed_alpha += other.failed_alpha;
        self.failed_stencil += other.failed_stencil;
        self.hidden_by_depth += other.hidden_by_depth;
        self.drawn += other.drawn;
    }
}

/// A draw or a clear that reached the chosen pixel, and what the pixel held afterwards.
#[derive(Serialize)]
pub struct Touch {
    #[serde(flatten)]
    pub call: Arc<Call>,
    pub draw: Option<usize>,
    pub fragments: Fragments,
    pub color: Option<[u8; 3]>,
    pub depth: Option<f32>,
}

/// Some of a draw's primitives, for the page to show.
#[derive(Default, Serialize)]
pub struct MeshPreview {
    /// One primitive in two to this power is kept.
    pub thinning: u32,
    /// Each has its fate, a bit for each hidden edge, and its corners in object space.
    pub faces: Vec<(&'static str, u32, Vec<Vec3>)>,
    #[serde(skip)]
    pub seen: u64,
}
