/* Six planes bound what the camera sees, and the projection matrix takes that volume to a cube. Move the planes, and
 * switch between glFrustum and glOrtho. The keys are on the screen. */
#include "lesson.h"

static const double STEP = 0.1;
static const Lens START = {{-1.2, 1.2, -1.1, 1.1, 3, 9}, 0};
static const Pose CAMERA = {{0, 2, 6}, {-12, 0, 0}};

static Lens lens;

static void draw_world(void) {
    glPushMatrix();
    draw_grid(5);
    glTranslatef(0, 0.75f, 0);
    glRotatef(30, 0, 1, 0);
    draw_teapot();
    glPopMatrix();
}

static void print_call(void) {
    static const char *const NAMES[PLANES] = {"left", "right", "bottom", "top", "near", "far"};
    glColor3f(1, 0.95f, 0.6f);
    print(0, 0, lens.is_orthographic ? "glOrtho" : "glFrustum");
    glColor3f(1, 1, 1);
    for (int plane = 0; plane < PLANES; plane++) {
        char text[400];
        snprintf(text, sizeof text, "  %-6s %6.2f", NAMES[plane], lens.planes[plane]);
        print(0, 1 + plane, text);
    }
}

static void display(void) {
    float projection[16], view[16];
    begin_camera_view(&lens);
    undo_pose(&CAMERA);
    glGetFloatv(GL_PROJECTION_MATRIX, projection);
    glGetFloatv(GL_MODELVIEW_MATRIX, view);
    draw_world();

    begin_outside_view();
    draw_world();
    apply_pose(&CAMERA);
    draw_camera(&lens);

    begin_panel();
    print_call();
    print_matrix(1, "projection: eye to clip", projection);
    print_matrix(2, "view: world to eye", view);
    print(1, 6, lens.is_orthographic ? "w = 1, so size ignores distance" : "w = -z, so far things shrink");
    end_panel("l r b t n f: raise left, right, bottom, top, near, far    capitals: lower them",
              "o: glFrustum or glOrtho    drag: turn the right view    space: reset");
}

/* The volume must keep some size each way, and glFrustum needs the near plane in front of the eye. */
static int is_valid(const Lens *candidate) {
    for (int plane = 0; plane < PLANES; plane += 2)
        if (candidate->planes[plane + 1] - candidate->planes[plane] < STEP / 2) return 0;
    return candidate->planes[NEAR] > STEP / 2;
}

static void keyboard(unsigned char key, int x, int y) {
    Lens changed = key == ' ' ? START : lens;
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    if (key == 'o') changed.is_orthographic = !changed.is_orthographic;
    for (int plane = 0; plane < PLANES; plane++) changed.planes[plane] += STEP * direction_of(key, "lrbtnf"[plane]);
    if (is_valid(&changed)) lens = changed;
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_lesson(&argc, argv, "The projection matrix");
    lens = START;
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
