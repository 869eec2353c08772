/* What the examples have in common: a lit, double-buffered window, and a few things to draw. */
#ifndef SCENE_H
#define SCENE_H

#include <GL/glut.h>
#include <stdlib.h>

enum { ESCAPE = 27 };

/* The lamp is placed before any camera is, so it goes wherever the viewer does. */
static inline void open_window(int *argc, char **argv, const char *title, int width, int height) {
    const GLfloat lamp[] = {-0.4f, 0.7f, 1, 0}, ambient[] = {0.3f, 0.3f, 0.3f, 1};
    glutInit(argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(width, height);
    glutCreateWindow(title);
    glClearColor(0.09f, 0.11f, 0.16f, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, ambient);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
}

static inline void reshape_in_perspective(int width, int height) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, (double)width / height, 1, 50);
    glMatrixMode(GL_MODELVIEW);
}

/* A small letter steps a value one way, and its capital the other. */
static inline int direction_of(unsigned char key, char letter) { return (key == letter) - (key == letter - 'a' + 'A'); }

static inline void draw_box(float width, float height, float depth) {
    glPushMatrix();
    glScalef(width, height, depth);
    glutSolidCube(1);
    glPopMatrix();
}

/* In the plane y = 0, with lines one unit apart. */
static inline void draw_grid(int reach) {
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glColor3f(0.3f, 0.34f, 0.42f);
    glBegin(GL_LINES);
    for (int i = -reach; i <= reach; i++) {
        glVertex3i(i, 0, -reach), glVertex3i(i, 0, reach);
        glVertex3i(-reach, 0, i), glVertex3i(reach, 0, i);
    }
    glEnd();
    glPopAttrib();
}

/* x is red, y green and z blue. */
static inline void draw_axes(float length) {
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glBegin(GL_LINES);
    for (int axis = 0; axis < 3; axis++) {
        glColor3f(axis == 0 ? 1 : 0.3f, axis == 1 ? 1 : 0.3f, axis == 2 ? 1 : 0.3f);
        glVertex3f(0, 0, 0);
        glVertex3f(length * (axis == 0), length * (axis == 1), length * (axis == 2));
    }
    glEnd();
    glPopAttrib();
}

#endif
