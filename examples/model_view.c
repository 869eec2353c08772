/* OpenGL has no camera: the view matrix undoes the camera's pose, the model matrix applies the model's, and their
 * product is the model-view matrix. Move either, and watch the three. The keys are on the screen. */
#include "lesson.h"

enum { CAMERA, MODEL };
static const Pose START[2] = {{{0, 2, 6}, {-12, 0, 0}}, {{0, 0.75f, 0}, {0, 30, 0}}};

static Pose poses[2];
static int chosen = CAMERA, builds_by_hand;

/* Multiplies by the camera's inverse pose or by the model's pose. Both ways give the same picture. */
static void transform(int which) {
    if (builds_by_hand) {
        float matrix[16];
        (which == CAMERA ? inverse_pose_matrix : pose_matrix)(&poses[which], matrix);
        glMultMatrixf(matrix);
    } else {
        (which == CAMERA ? undo_pose : apply_pose)(&poses[which]);
    }
}

/* Leaves the model's matrix applied. */
static void draw_world(void) {
    draw_grid(5);
    transform(MODEL);
    draw_teapot();
}

static void print_pose(int which) {
    const Pose *pose = &poses[which];
    char text[200];
    snprintf(text, sizeof text, "%s %s", which == chosen ? ">" : " ", which == CAMERA ? "camera" : "model");
    print(which, 5, text);
    snprintf(text, sizeof text, "  at     %6.2f %6.2f %6.2f", pose->position[0], pose->position[1], pose->position[2]);
    print(which, 6, text);
    snprintf(text, sizeof text, "  turned %6.0f %6.0f %6.0f", pose->angles[0], pose->angles[1], pose->angles[2]);
    print(which, 7, text);
}

static void display(void) {
    double half_width = 0.36 * view_width() / view_height();
    Lens lens = {{-half_width, half_width, -0.36, 0.36, 1, 9}, 0};
    float view[16], model[16], model_view[16];

    begin_camera_view(&lens);
    transform(MODEL);
    glGetFloatv(GL_MODELVIEW_MATRIX, model);
    glLoadIdentity();
    transform(CAMERA);
    glGetFloatv(GL_MODELVIEW_MATRIX, view);
    draw_world();
    glGetFloatv(GL_MODELVIEW_MATRIX, model_view);

    begin_outside_view();
    glPushMatrix();
    draw_world();
    glPopMatrix();
    apply_pose(&poses[CAMERA]);
    draw_camera(&lens);

    begin_panel();
    print_matrix(0, "view: world to eye", view);
    print_matrix(1, "model: object to world", model);
    print_matrix(2, "model-view = view * model", model_view);
    print_pose(CAMERA);
    print_pose(MODEL);
    print(2, 6, builds_by_hand ? "made by hand, for glMultMatrixf" : "made by glRotatef, glTranslatef");
    end_panel("x y z: move    p h r: pitch, heading, roll    capitals: the other way    drag: turn the right view",
              "c m: choose the camera or the model    b: build the matrices by hand or by calls    space: reset");
}

static void reset(void) { poses[CAMERA] = START[CAMERA], poses[MODEL] = START[MODEL]; }

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    if (key == 'c' || key == 'm') chosen = key == 'c' ? CAMERA : MODEL;
    if (key == 'b') builds_by_hand = !builds_by_hand;
    if (key == ' ') reset();
    for (int axis = 0; axis < 3; axis++) {
        poses[chosen].position[axis] += 0.25f * direction_of(key, "xyz"[axis]);
        poses[chosen].angles[axis] += 5 * direction_of(key, "phr"[axis]);
    }
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_lesson(&argc, argv, "The model-view matrix");
    reset();
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
