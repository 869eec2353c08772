//! The faults that can be found, each with its cure. `checks` and `stacks` give the causes.

use super::call::Call;
use serde::Serialize;
use std::sync::Arc;

const MAX_OF_A_KIND: usize = 50;

#[derive(Clone, Copy, PartialEq, Serialize)]
pub struct FaultKind {
    id: &'static str,
    title: &'static str,
    cure: &'static str,
    #[serde(skip)]
    is_remark: bool,
}

impl FaultKind {
    /// What is true but does the picture no harm is only a remark.
    pub fn remark_if(self, is_harmless: bool) -> Self {
        Self { is_remark: is_harmless, ..self }
    }
}

macro_rules! kinds {
    ($($name:ident $id:literal $title:literal $cure:literal)*) => {
        $(pub const $name: FaultKind = FaultKind { id: $id, title: $title, cure: $cure, is_remark: false };)*
    };
}

kinds! {
    NEAR_PLANE "near-plane" "The near plane is at or below 0"
        "Give near and far as positive distances from the eye, such as 0.1 and 100."
    UP_PARALLEL "up-parallel" "The up vector is parallel to the view"
        "Choose an up vector across the line of sight. To look straight down the y axis, (0, 0, -1) will do."
    EYE_AT_TARGET "eye-at-target" "The eye is at its target"
        "Move the eye away from the point that it looks at."
    BEHIND_CAMERA "behind-camera" "All geometry is behind the camera"
        "The camera looks along -z. Move the scene there, as glTranslatef(0, 0, -5) does, or aim with gluLookAt."
    BEFORE_NEAR_PLANE "before-near-plane" "All geometry is nearer than the near plane"
        "Move the camera back, or bring the near plane closer."
    BEYOND_FAR_PLANE "beyond-far-plane" "All geometry is beyond the far plane"
        "Move the far plane out, or the camera closer."
    OUTSIDE_VIEW "outside-view" "All geometry is outside the view"
        "Aim the camera at the scene, move it back, or widen the projection."
    ALL_CULLED "all-culled" "All geometry in view is culled"
        "Give each polygon's vertices counter-clockwise as seen from the front, or change glFrontFace or glCullFace."
    FOV_IN_RADIANS "fov-in-radians" "The field of view looks like radians"
        "gluPerspective takes degrees: multiply by 180 / pi."
    WRONG_STACK "wrong-stack" "The projection is built on the wrong matrix stack"
        "Call glMatrixMode(GL_PROJECTION) before building the projection, and glMatrixMode(GL_MODELVIEW) after it."
    MISSING_LOAD_IDENTITY "missing-load-identity" "The projection is built without glLoadIdentity"
        "Call glLoadIdentity() after glMatrixMode(GL_PROJECTION)."
    PUSH_WITHOUT_POP "push-without-pop" "A glPushMatrix has no glPopMatrix"
        "Match each glPushMatrix with a glPopMatrix in the same matrix mode, on every path."
    SINGULAR_MATRIX "singular-matrix" "A matrix is singular"
        "Use 1, not 0, for an axis that glScale should leave alone, and give a matrix of your own all 16 elements."
    NAN_MATRIX "nan-matrix" "A matrix holds NaN or infinity"
        "Look for a division by zero, a vector of no length or an unset variable in the call's arguments."
    NO_DEPTH_BUFFER "no-depth-buffer" "The depth test is on without a depth buffer"
        "Add GLUT_DEPTH to glutInitDisplayMode, or ask the window system for depth bits."
    DEPTH_NOT_CLEARED "depth-not-cleared" "The depth buffer is not cleared"
        "Begin each frame with glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT), while glDepthMask is GL_TRUE."
    MISSING_SWAP "missing-swap" "A double-buffered window is never swapped"
        "End each frame with glutSwapBuffers(), or the window system's own swap. glFlush does not show a back buffer."
    STRETCHED_ASPECT "stretched-aspect" "The aspect ratio is stretched"
        "Give the projection the viewport's aspect ratio, as (double)width / height, whenever the window is reshaped."
    UNNORMALIZED_NORMALS "unnormalized-normals" "Normals are scaled without GL_NORMALIZE"
        "Call glEnable(GL_NORMALIZE)."
    NO_LIGHT "no-light" "Lighting is on and every light is off"
        "Call glEnable(GL_LIGHT0), or glDisable(GL_LIGHTING) to draw with glColor."
    INCOMPLETE_TEXTURE "incomplete-texture" "A texture is incomplete"
        "Give it an image. Then set GL_TEXTURE_MIN_FILTER to GL_LINEAR, or give all levels, as gluBuild2DMipmaps does."
    NO_SAMPLE_KEPT "no-sample-kept" "The sample coverage keeps no sample"
        "Give glSampleCoverage a value of at least 0.25, or below 1 if it is inverted."
    NO_SAMPLES "no-samples" "Coverage is used without samples"
        "Add GLUT_MULTISAMPLE to glutInitDisplayMode, or ask for samples in the window or the renderbuffers."
    EMPTY_COLORMAP "empty-colormap" "A colour-index window has no colours"
        "Give each index its colour with glutSetColor, or use GLUT_RGB in place of GLUT_INDEX."
    CALL_BEFORE_WINDOW "call-before-window" "GL is called before the window exists"
        "Move the calls after glutCreateWindow, or to a thread and a time at which a context is current."
    GL_ERROR "gl-error" "A call raised a GL error"
        "Change the call or its place as the cause says. Until then it has no effect."
}

#[derive(Serialize)]
pub struct Finding {
    #[serde(flatten)]
    kind: FaultKind,
    cause: String,
    #[serde(flatten)]
    call: Option<Arc<Call>>,
    times: u64,
}

#[derive(Default, Serialize)]
pub struct Findings(Vec<Finding>);

impl Findings {
    /// Counts another case of the fault, if it is known at this place or its kind has no room for more places.
    pub fn count_again(&mut self, kind: FaultKind, is_same: impl Fn(Option<&Call>, &str) -> bool) -> bool {
        let alike = self.0.iter_mut().filter(|finding| finding.kind == kind);
        let mut same = alike
            .enumerate()
            .filter(|(index, finding)| index + 1 == MAX_OF_A_KIND || is_same(finding.call.as_deref(), &finding.cause));
        same.next().map(|(_, finding)| finding.times += 1).is_some()
    }

    pub fn add(&mut self, kind: FaultKind, call: Option<&Arc<Call>>, cause: String) {
        self.0.push(Finding { kind, cause, call: call.cloned(), times: 1 });
    }

    /// Once for each place in the program.
    pub fn raise(&mut self, kind: FaultKind, call: &Arc<Call>, cause: impl FnOnce() -> String) {
        if !self.count_again(kind, |known, _| known.is_some_and(|known| known.site == call.site)) {
            self.add(kind, Some(call), cause());
        }
    }

    /// Once in all, for a fault that has one cure however many draws suffer from it.
    pub fn raise_once(&mut self, kind: FaultKind, call: &Arc<Call>, cause: impl FnOnce() -> String) {
        if !self.count_again(kind, |_, _| true) {
            self.add(kind, Some(call), cause());
        }
    }

    pub fn retract(&mut self, kind: FaultKind) {
        self.0.retain(|finding| finding.kind.id != kind.id);
    }

    /// Turns the findings of a kind into remarks.
    pub fn excuse(&mut self, kind: FaultKind) {
        self.0.iter_mut().filter(|finding| finding.kind == kind).for_each(|finding| finding.kind.is_remark = true);
    }

    /// Leaves the findings. A remark adds nothing to a finding of its kind at its place.
    pub fn take_remarks(&mut self) -> Self {
        let mut remarks: Vec<_> = self.0.extract_if(.., |finding| finding.kind.is_remark).collect();
        remarks.retain(|remark| {
            !self.0.iter().any(|found| (found.kind.id, &found.call) == (remark.kind.id, &remark.call))
        });
        Self(remarks)
    }

    pub fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }
}
