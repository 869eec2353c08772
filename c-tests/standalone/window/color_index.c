/* Colour-index windows, against the specification's formulas. Mesa has none. */
#include <GL/freeglut.h>

static void open_window(void) {
    int count = 0;
    glutInit(&count, NULL);
    glutInitDisplayMode(GLUT_INDEX), glutInitWindowSize(32, 32), glutCreateWindow("test");
    glClearIndex(9), glClear(GL_COLOR_BUFFER_BIT);
}

#define BEFORE_EACH open_window()
#include "check.h"

static int index_at(int x, int y) {
    GLuint index = 999;
    glReadPixels(x, y, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &index);
    return (int)index;
}

TEST(the_window_says_what_it_holds) {
    GLint bits;
    glGetIntegerv(GL_INDEX_BITS, &bits);
    CHECK(bits == 8 && !glutGet(GLUT_WINDOW_RGBA) && glutGet(GLUT_WINDOW_COLORMAP_SIZE) == 256);
    glutSetColor(40, 0.5f, 2, 0), glutSetColor(-1, 0, 0, 0);
    CHECK(glutGetColor(40, GLUT_RED) == 0.5f && glutGetColor(40, GLUT_GREEN) == 1 && glutGetColor(41, GLUT_RED) == -1);
}

TEST(indices_wrap_and_pass_the_mask_and_the_logic_operation) {
    CHECK_EQUAL(index_at(1, 1), 9);
    glIndexi(256 + 77), glColor3f(1, 0, 0), glRecti(-1, -1, 1, 1);
    CHECK_EQUAL(index_at(1, 1), 77);
    glEnable(GL_INDEX_LOGIC_OP), glLogicOp(GL_XOR), glIndexMask(15), glIndexi(255), glRecti(-1, -1, 1, 1);
    CHECK_EQUAL(index_at(1, 1), 77 ^ 15);
}

TEST(light_and_fog_move_along_a_ramp) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glLightfv(GL_LIGHT0, GL_SPECULAR, (GLfloat[4]){0});
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (GLfloat[]){16, 56, 64});
    glNormal3f(0, 0.8f, 0.6f), glRecti(-1, -1, 1, 1);
    CHECK_EQUAL(index_at(1, 1), 40);
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogi(GL_FOG_INDEX, 32);
    glTranslatef(0, 0, -0.25f), glRecti(-1, -1, 1, 1);
    CHECK_EQUAL(index_at(1, 1), 48);
}

TEST(images_and_bitmaps_are_indices_too) {
    static const GLubyte pixel[4] = {200};
    glIndexi(33), glRasterPos2i(-1, -1), glBitmap(1, 1, 0, 0, 1, 0, pixel);
    glPixelTransferi(GL_INDEX_OFFSET, 3), glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, pixel);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    CHECK(index_at(0, 0) == 33 && index_at(1, 0) == 203);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK_EQUAL(glGetError(), GL_INVALID_OPERATION);
}

static void clear(void) { glClear(GL_COLOR_BUFFER_BIT); }

TEST(shown_through_the_colour_map) {
    glutSetColor(9, 0.2f, 0.4f, 0.6f), glutDisplayFunc(clear), glutMainLoopEvent();
    CHECK_EQUAL(index_at(1, 1), 9);
}
