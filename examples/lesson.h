/* The layout of the two teaching programs: what the camera sees on the left, the camera itself seen from outside on
 * the right, and a panel of text below. Dragging with the mouse turns the outside view. */
#ifndef LESSON_H
#define LESSON_H

#include "pose.h"
#include "scene.h"
#include <stdio.h>

enum { WIDTH = 960, HEIGHT = 640, PANEL_HEIGHT = 200, LINE_HEIGHT = 17, COLUMN_WIDTH = 315 };
enum { LEFT, RIGHT, BOTTOM, TOP, NEAR, FAR, PLANES };

typedef struct { double planes[PLANES]; int is_orthographic; } Lens;

static struct { float heading, pitch; int x, y; } outside = {-60, 25, 0, 0};

static inline int view_width(void) { return (glutGet(GLUT_WINDOW_WIDTH) + 1) / 2; }

static inline int view_height(void) {
    int height = glutGet(GLUT_WINDOW_HEIGHT) - PANEL_HEIGHT;
    return height > 0 ? height : 1;
}

static inline void apply_lens(const Lens *lens) {
    const double *at = lens->planes;
    (lens->is_orthographic ? glOrtho : glFrustum)(at[LEFT], at[RIGHT], at[BOTTOM], at[TOP], at[NEAR], at[FAR]);
}

/* Clears one half of the window, and leaves the projection matrix current, as the identity. */
static inline void begin_view(int half, float grey) {
    glScissor(half * view_width(), PANEL_HEIGHT, view_width(), view_height());
    glViewport(half * view_width(), PANEL_HEIGHT, view_width(), view_height());
    glEnable(GL_SCISSOR_TEST);
    glClearColor(grey, grey + 0.02f, grey + 0.07f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
}

/* Leaves the model-view matrix current, as the identity. */
static inline void begin_camera_view(const Lens *lens) {
    glClearColor(0.03f, 0.04f, 0.06f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    begin_view(0, 0.14f);
    apply_lens(lens);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

/* Leaves the model-view matrix current, taking world coordinates. */
static inline void begin_outside_view(void) {
    begin_view(1, 0.08f);
    gluPerspective(40, (double)view_width() / view_height(), 1, 100);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, -0.5f, -19);
    glRotatef(outside.pitch, 1, 0, 0);
    glRotatef(outside.heading, 0, 1, 0);
    glTranslatef(0, 0, -1);
}

static inline void draw_teapot(void) {
    glColor3f(0.85f, 0.65f, 0.3f);
    glutSolidTeapot(1);
    draw_axes(2);
}

/* Bits 0, 1 and 2 choose the right, the top and the far side. */
static inline void frustum_corner(const Lens *lens, int corner) {
    double distance = lens->planes[NEAR + (corner >> 2)];
    double spread = lens->is_orthographic ? 1 : distance / lens->planes[NEAR];
    glVertex3d(lens->planes[LEFT + (corner & 1)] * spread, lens->planes[BOTTOM + (corner >> 1 & 1)] * spread, -distance);
}

/* In eye coordinates, where the camera is at the origin and looks along -z. */
static inline void draw_camera(const Lens *lens) {
    glPushMatrix();
    glColor3f(0.7f, 0.75f, 0.85f);
    glutSolidCone(0.25, 0.5, 16, 1);
    glTranslatef(0, 0, 0.65f);
    draw_box(0.45f, 0.55f, 0.7f);
    glPopMatrix();
    draw_axes(1.3f);

    glDisable(GL_LIGHTING);
    glBegin(GL_LINES);
    for (int corner = 0; corner < 8; corner++) {
        glColor3f(1, 0.95f, 0.6f);
        for (int bit = 1; bit < 8; bit *= 2)
            if (!(corner & bit)) frustum_corner(lens, corner), frustum_corner(lens, corner | bit);
        glColor3f(0.5f, 0.48f, 0.35f);
        if (corner < 4 && !lens->is_orthographic) glVertex3f(0, 0, 0), frustum_corner(lens, corner);
    }
    glEnd();
    glEnable(GL_LIGHTING);
}

/* Lines count down from the top of the panel. */
static inline void print(int column, int line, const char *text) {
    glRasterPos2i(14 + column * COLUMN_WIDTH, PANEL_HEIGHT - 4 - (line + 1) * LINE_HEIGHT);
    for (; *text; text++) glutBitmapCharacter(GLUT_BITMAP_8_BY_13, *text);
}

/* As a textbook writes it: the translation is the last column. */
static inline void print_matrix(int column, const char *title, const float matrix[16]) {
    glColor3f(1, 0.95f, 0.6f);
    print(column, 0, title);
    glColor3f(1, 1, 1);
    for (int row = 0; row < 4; row++) {
        char text[200];
        float shown[4];
        for (int i = 0; i < 4; i++) shown[i] = fabsf(matrix[4 * i + row]) < 0.005f ? 0 : matrix[4 * i + row];
        snprintf(text, sizeof text, "[%7.2f%7.2f%7.2f%7.2f ]", shown[0], shown[1], shown[2], shown[3]);
        print(column, 1 + row, text);
    }
}

static inline void begin_panel(void) {
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glDisable(GL_DEPTH_TEST);
    glViewport(0, 0, glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT));
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(0, glutGet(GLUT_WINDOW_WIDTH), 0, glutGet(GLUT_WINDOW_HEIGHT));
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static inline void end_panel(const char *keys, const char *more_keys) {
    glColor3f(0.6f, 0.68f, 0.8f);
    print(0, 9, keys);
    print(0, 10, more_keys);
    glPopAttrib();
    glutSwapBuffers();
}

static inline void press(int button, int state, int x, int y) {
    (void)button, (void)state;
    outside.x = x, outside.y = y;
}

static inline void drag(int x, int y) {
    outside.heading += 0.5f * (x - outside.x);
    outside.pitch += 0.5f * (y - outside.y);
    outside.x = x, outside.y = y;
    glutPostRedisplay();
}

static inline void open_lesson(int *argc, char **argv, const char *title) {
    open_window(argc, argv, title, WIDTH, HEIGHT);
    glutMouseFunc(press);
    glutMotionFunc(drag);
}

#endif
