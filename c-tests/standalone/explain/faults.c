/* A correct program, into which the argument puts one fault, or one habit that only looks like a fault. */
#include <GL/glut.h>
#include <math.h>
#include <string.h>

static const char *choice = "";

static int is(const char *name) { return strcmp(choice, name) == 0; }

static void reshape(int width, int height) {
    double aspect = is("integer-aspect") ? height / width : (double)width / height;
    if (is("fixed-aspect") || is("aspect-made-up-for")) aspect = 1;
    double fovy = is("radians") ? 0.785 : is("telescope") ? 2 : 45;
    glViewport(0, 0, width, height);
    if (!is("lens-on-model-view")) glMatrixMode(GL_PROJECTION);
    if (!is("no-identity")) glLoadIdentity();
    if (is("frustum-near")) glFrustum(-aspect, aspect, -1, 1, -1, 20);
    else if (is("square-ortho")) glOrtho(-2, 2, -2, 2, 1, 20);
    else if (is("unit-ortho")) glOrtho(-1, 2, -1, 2, 1, 20);
    else gluPerspective(fovy, aspect, is("zero-near") ? 0 : is("late-near") ? 9 : 1, is("short-far") ? 2 : 200);
    if (is("two-lenses")) gluPerspective(fovy, aspect, 1, 200);
    if (!is("mode-not-restored")) glMatrixMode(GL_MODELVIEW);
}

static void place_camera(void) {
    glLoadIdentity();
    if (is("looks-down")) gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0);
    else if (is("eye-at-target")) gluLookAt(0, 0, 5, 0, 0, 5, 0, 1, 0);
    else if (is("looks-away")) gluLookAt(0, 0, 5, 0, 0, 10, 0, 1, 0);
    else gluLookAt(0, 0, is("telescope") ? 100 : 5, 0, 0, 0, 0, 1, 0);
}

static void draw_object(void) {
    static const GLfloat shadow[16] = {1, 0, 0, 0, 0.5f, 0, 0.5f, 0, 0, 0, 1, 0, 0, -1, 0, 1};
    if (is("aspect-made-up-for")) glScalef((float)glutGet(GLUT_WINDOW_HEIGHT) / glutGet(GLUT_WINDOW_WIDTH), 1, 1);
    if (is("far-aside")) glTranslatef(30, 0, 0);
    if (is("zero-scale")) glScalef(1, 0, 1);
    if (is("nan")) glRotatef(nanf(""), 0, 1, 0);
    if (is("scaled") || is("scaled-and-normalized")) glScalef(2, 2, 2);
    if (is("shadow")) glutSolidCube(1);
    if (is("shadow") || is("flattening-matrix")) glMultMatrixf(shadow);
    if (is("flat-scale")) glScalef(2, 2, 0);
    if (is("clockwise")) glRectf(1, 0, 0, 1);
    else if (is("flat-scale")) glRectf(0, 0, 1, 1);
    else glutSolidCube(1);
}

static void display(void) {
    static int frame;
    int clears_depth = !is("depth-never-cleared") && !(is("depth-cleared-once") && frame++ > 0);
    glClear(GL_COLOR_BUFFER_BIT | (clears_depth ? GL_DEPTH_BUFFER_BIT : 0));
    if (is("standing-push")) glPopMatrix(), glPushMatrix();
    place_camera();
    glPushMatrix();
    draw_object();
    if (!is("no-pop")) glPopMatrix();
    if (is("extra-pop")) glPopMatrix();
    if (is("no-swap")) glFlush();
    else glutSwapBuffers();
    if (is("depth-cleared-once")) glutPostRedisplay();
}

static void make_texture(void) {
    static const GLubyte texels[4 * 4 * 4];
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 1);
    if (!is("no-image")) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    if (is("linear-texture")) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    if (is("texture-zero")) glBindTexture(GL_TEXTURE_2D, 0);
}

static void borrow_the_stack(void) {
    GLfloat projection[16];
    gluPerspective(60, 1, 1, 10);
    glGetFloatv(GL_MODELVIEW_MATRIX, projection);
    glLoadIdentity();
}

int main(int argc, char **argv) {
    if (argc > 1) choice = argv[1];
    glutInit(&argc, argv);
    unsigned colors = is("indices") ? GLUT_INDEX : is("no-coverage") ? GLUT_MULTISAMPLE : GLUT_RGB;
    glutInitDisplayMode(colors | GLUT_DOUBLE | (is("no-depth-buffer") ? 0 : GLUT_DEPTH));
    glutInitWindowSize(160, 100);
    if (is("too-early")) glEnable(GL_DEPTH_TEST);
    glutCreateWindow("faults");
    glEnable(GL_DEPTH_TEST);
    if (!is("flat-scale")) glEnable(GL_LIGHTING);
    if (!is("no-light")) glEnable(GL_LIGHT0);
    if (is("clockwise")) glEnable(GL_CULL_FACE);
    if (is("scaled-and-normalized") || is("aspect-made-up-for")) glEnable(GL_NORMALIZE);
    if (is("bad-enum")) glEnable(GL_SMOOTH);
    if (is("standing-push")) glPushMatrix();
    if (is("borrowed-stack")) borrow_the_stack();
    if (is("no-coverage") || is("one-sample")) glEnable(GL_SAMPLE_COVERAGE), glSampleCoverage(0.1f, GL_FALSE);
    if (is("no-mipmaps") || is("no-image") || is("linear-texture") || is("texture-zero")) make_texture();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutMainLoop();
    return 0;
}
