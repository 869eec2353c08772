//! OpenGL itself, through OSMesa.

use crate::support::*;

fn passes(name: &str) {
    let output = succeed(&mut on_ferrogl(compile(&format!("standalone/gl/{name}.c"), &[])));
    assert_eq!(stderr(&output), "");
}

#[test]
fn transformation_is_as_specified() {
    passes("transformation");
}

#[test]
fn drawing_is_as_specified() {
    passes("drawing");
}

#[test]
fn samples_two_sided_stencil_and_depth_clamping_are_as_specified() {
    passes("samples");
}

#[test]
fn short_cuts_change_no_result() {
    passes("shortcuts");
}

#[test]
fn the_rules_of_invariance_hold() {
    passes("invariance");
}

#[test]
fn display_lists_are_as_specified() {
    passes("lists");
}

#[test]
fn the_imaging_subset_is_as_specified() {
    passes("imaging");
}

#[test]
fn compressed_textures_are_as_specified() {
    passes("compression");
}

#[test]
fn srgb_and_anisotropic_textures_are_as_specified() {
    passes("filtering");
}

#[test]
fn debug_output_is_as_specified() {
    // GLUT remarks on the lack of a display.
    succeed(&mut on_ferrogl(compile("standalone/gl/debug_output.c", &[])));
}

#[test]
fn version_1_5_has_the_textures_and_debug_output_of_the_first_release() {
    succeed(on_ferrogl(compile("standalone/gl/first_textures.c", &[])).env("FERROGL_GL_VERSION", "1.5"));
}

#[test]
fn the_specification_rules_where_mesa_departs_from_it() {
    passes("departures");
}

#[test]
fn a_thread_without_a_context_is_served() {
    passes("no_context");
}

#[test]
fn debugging_names_the_call_its_arguments_and_the_cause() {
    let mut command = on_ferrogl(compile("standalone/gl/transformation.c", &[]));
    let output = succeed(command.arg("a_wrong_volume").env("FERROGL_DEBUG", "1"));
    assert!(
        stderr(&output).contains("GL_INVALID_VALUE in glFrustum(-1, 1, -1, 1, 0, 5): near and far must be above zero")
    );
}
