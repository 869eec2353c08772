//! The faults that show only in a whole frame.

use super::findings::*;
use super::record::{BEHIND, Draw, Frame, is_farther};

/// Whether no draw can cover what is nearer, so that a depth buffer would change nothing.
fn is_back_to_front(draws: &[Draw]) -> bool {
    let placed = draws.iter().filter_map(|draw| Some((draw, draw.fate.window_bounds?, draw.untested.depths?)));
    placed.clone().enumerate().all(|(index, (Draw { fate, untested, .. }, bounds, [_, farthest]))| {
        let may_cover_itself = untested.goes_back && fate.triangles > 2 && fate.culled == 0;
        let may_cover = |(earlier, other, [nearest, _]): (&Draw, [f32; 4], [f32; 2])| {
            let overlaps = (0..2).all(|axis| bounds[axis] < other[axis + 2] && other[axis] < bounds[axis + 2]);
            overlaps && fate.triangles + earlier.fate.triangles > 0 && is_farther(farthest, nearest)
        };
        !may_cover_itself && !placed.clone().take(index).any(may_cover)
    })
}

/// Where there is perspective, that is the scene, and the rest is laid over it.
pub fn check_frame(frame: &mut Frame) {
    if !frame.has_sound_draw {
        frame.findings.append(&mut frame.shadows);
    } else {
        frame.flattened.excuse(SINGULAR_MATRIX);
    }
    frame.findings.append(&mut frame.flattened);
    if !frame.is_full && is_back_to_front(&frame.draws) {
        frame.findings.excuse(NO_DEPTH_BUFFER);
    }
    let is_perspective = frame.views[1].fate.primitives() > 0;
    let view = &mut frame.views[usize::from(is_perspective)];
    // A picture that is read back may be stretched to fit a texture.
    if let Some((cause, projection_call)) = view.stretch.take().filter(|_| !frame.reads_back) {
        // A flat drawing may well be meant to fill its window.
        frame.findings.add(
            STRETCHED_ASPECT.remark_if(!view.has_solid),
            projection_call.as_ref().or(view.first_call.as_ref()),
            cause,
        );
    }
    let fate = &view.fate;
    let shows_images = !is_perspective && frame.total.fragments.drawn > 0;
    if fate.rasterized > 0 || fate.primitives() == fate.degenerate || shows_images || view.is_spoiled {
        return;
    }
    let clipped = |plane: &str| fate.clipped.get(plane).copied().unwrap_or(0);
    let [nearest, farthest] = fate.distance.unwrap_or_default();
    let range = format!("between {nearest:.2} and {farthest:.2} in front of the eye");
    let all: u64 = fate.clipped.values().sum();
    let (kind, cause) = if fate.culled > 0 {
        (ALL_CULLED, format!("GL_CULL_FACE removes each triangle in view, {} in all, for its winding.", fate.culled))
    } else if clipped(BEHIND) == all {
        (BEHIND_CAMERA, format!("In eye space it lies between z = {:.2} and z = {:.2}.", 0.0 - farthest, 0.0 - nearest))
    } else if clipped(BEHIND) + clipped("near") == all {
        (BEFORE_NEAR_PLANE, format!("It lies {range}, and the near plane clips it."))
    } else if clipped("far") == all {
        (BEYOND_FAR_PLANE, format!("It lies {range}, and the far plane clips it."))
    } else {
        let counts: Vec<_> = fate.clipped.iter().map(|(plane, count)| format!("{plane} {count}")).collect();
        (OUTSIDE_VIEW, format!("It lies {range}, and each primitive is clipped: {}.", counts.join(", ")))
    };
    frame.findings.add(kind, view.first_call.as_ref(), cause);
}
