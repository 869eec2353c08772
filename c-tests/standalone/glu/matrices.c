#include "../../../examples/pose.h"
#include "check.h"
#include <GL/glu.h>

static double model_view[16], projection[16];
static const int VIEWPORT[4] = {10, 20, 200, 100};

static double *current(GLenum name, double matrix[16]) { return glGetDoublev(name, matrix), matrix; }

/* `rows` is written as on paper. */
static void check_matrix(const double rows[16]) {
    current(GL_MODELVIEW_MATRIX, model_view);
    for (int i = 0; i < 16; i++) CHECK_NEAR(model_view[i], rows[i % 4 * 4 + i / 4], 1e-5);
}

static void set_camera(void) {
    glMatrixMode(GL_PROJECTION);
    gluPerspective(90, 2, 1, 3);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(2, 0, 0, 0, 0, 0, 0, 1, 0);
    current(GL_MODELVIEW_MATRIX, model_view), current(GL_PROJECTION_MATRIX, projection);
}

TEST(look_at_puts_the_eye_at_the_origin_facing_minus_z_whatever_the_length_and_lean_of_up) {
    gluLookAt(5, 1, 2, 0, 1, 2, 3, 0, 7);
    check_matrix((double[]){0, 1, 0, -1, 0, 0, 1, -2, 1, 0, 0, -5, 0, 0, 0, 1});
}

TEST(perspective_is_the_symmetric_frustum_and_ignores_an_empty_one) {
    gluPerspective(90, 2, 1, 3);
    gluPerspective(0, 1, 1, 3), gluPerspective(60, 0, 1, 3), gluPerspective(60, 1, 2, 2);
    check_matrix((double[]){0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -2, -3, 0, 0, -1, 0});
}

TEST(ortho_2d_has_depths_from_minus_one_to_one) {
    gluOrtho2D(0, 4, 1, 3);
    check_matrix((double[]){0.5, 0, 0, -1, 0, 1, 0, -2, 0, 0, -1, 0, 0, 0, 0, 1});
}

TEST(the_pick_matrix_spreads_its_region_over_the_view) {
    gluPickMatrix(60, 70, 20, 50, (int *)VIEWPORT);
    check_matrix((double[]){10, 0, 0, 5, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
}

TEST(project_and_unproject_undo_each_other) {
    double x, y, z, w;
    set_camera();
    CHECK(gluProject(0, 1, -2, model_view, projection, VIEWPORT, &x, &y, &z));
    CHECK(fabs(x - 160) + fabs(y - 95) + fabs(z - 0.75) < 1e-4);
    CHECK(gluUnProject(160, 95, 0.75, model_view, projection, VIEWPORT, &x, &y, &z));
    CHECK(fabs(x) + fabs(y - 1) + fabs(z + 2) < 1e-5);
    CHECK(gluUnProject4(160, 95, 3.5, 1, model_view, projection, VIEWPORT, 2, 4, &x, &y, &z, &w));
    CHECK(fabs(x / w) + fabs(y / w - 1) + fabs(z / w + 2) < 1e-5);
}

TEST(a_point_with_no_image_and_a_singular_matrix_fail_and_leave_the_results_alone) {
    double x = 7, y = 7, z = 7, zero[16] = {0};
    set_camera();
    CHECK(!gluProject(2, 1, 1, model_view, projection, VIEWPORT, &x, &y, &z));
    CHECK(!gluUnProject(0, 0, 0, zero, projection, VIEWPORT, &x, &y, &z));
    CHECK(x == 7 && y == 7 && z == 7);
}

TEST(loading_a_hand_built_matrix_equals_the_sequence_of_rotations_and_a_translation) {
    srand(1);
    for (int round = 0; round < 1000; round++) {
        Pose pose;
        float by_hand[16];
        double by_calls[16];
        for (int i = 0; i < 3; i++) pose.position[i] = rand() % 200 / 10.0f - 10, pose.angles[i] = rand() % 720 - 360;
        glLoadIdentity();
        (round % 2 ? undo_pose : apply_pose)(&pose);
        current(GL_MODELVIEW_MATRIX, by_calls);
        (round % 2 ? inverse_pose_matrix : pose_matrix)(&pose, by_hand);
        glLoadMatrixf(by_hand);
        current(GL_MODELVIEW_MATRIX, model_view);
        for (int i = 0; i < 16; i++) CHECK_NEAR(model_view[i], by_calls[i], 5e-5);
    }
}

TEST(strings_name_errors_and_only_whole_extensions_are_found) {
    CHECK(!strcmp((const char *)gluErrorString(GL_STACK_UNDERFLOW), "stack underflow"));
    CHECK(!gluErrorString(12345) && !gluGetString(GL_VERSION));
    CHECK(!strcmp((const char *)gluGetString(GLU_VERSION), "1.3"));
    CHECK(gluCheckExtension((const GLubyte *)"GLU_EXT_object_space_tess", gluGetString(GLU_EXTENSIONS)));
    CHECK(!gluCheckExtension((const GLubyte *)"GLU_EXT_object", gluGetString(GLU_EXTENSIONS)));
}
