/* gallery GROUP: draws each of a group's exhibits as one frame, lit and textured, for `ferrogl compare`. */
#include "spline.h"
#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>

static int (*draw_exhibit)(int);
static int exhibit;

#define EITHER(shape, ...) (number % 2 ? glutWire##shape : glutSolid##shape)(__VA_ARGS__)

static int draw_shape(int number) {
    double offset[3] = {0.1, 0, 0};
    /* Each face draws its own edges, and rounding would decide which of two shows. */
    if (number % 2) glDisable(GL_DEPTH_TEST);
    switch (number / 2) {
    case 0: EITHER(Cube, 1.5); break;
    case 1: EITHER(Sphere, 1.3, 11, 7); break;
    case 2: EITHER(Cone, 1, 1.4, 9, 3); break;
    case 3: EITHER(Cylinder, 0.8, 1.2, 9, 3); break;
    case 4: EITHER(Torus, 0.4, 1, 7, 12); break;
    case 5: EITHER(Tetrahedron, ); break;
    case 6: EITHER(Octahedron, ); break;
    case 7: EITHER(Dodecahedron, ); break;
    case 8: EITHER(Icosahedron, ); break;
    case 9: EITHER(RhombicDodecahedron, ); break;
    case 10: EITHER(SierpinskiSponge, 2, offset, 1.5); break;
    case 11: EITHER(Teapot, 1); break;
    case 12: EITHER(Teacup, 1.5); break;
    case 13: EITHER(Teaspoon, 1.5); break;
    default: return 0;
    }
    return 1;
}

static int draw_font(int number) {
    void *fonts[] = {GLUT_BITMAP_8_BY_13,      GLUT_BITMAP_9_BY_15,        GLUT_BITMAP_HELVETICA_10,
                     GLUT_BITMAP_HELVETICA_12, GLUT_BITMAP_HELVETICA_18,   GLUT_BITMAP_TIMES_ROMAN_10,
                     GLUT_BITMAP_TIMES_ROMAN_24, GLUT_STROKE_ROMAN,        GLUT_STROKE_MONO_ROMAN};
    unsigned char text[400], *end = text;
    if (number == 9) return 0;
    for (int code = 1; code < 256; code++) {
        *end++ = code;
        if (code % 20 == 0) *end++ = '\n';
    }
    *end = 0;
    glDisable(GL_LIGHTING), glDisable(GL_TEXTURE_2D), glDisable(GL_DEPTH_TEST);
    glLoadIdentity();
    glTranslatef(-1.8f, 1.7f, -5);
    glScalef(0.0017f, 0.0017f, 1);
    glRasterPos2i(0, 0);
    (number < 7 ? glutBitmapString : glutStrokeString)(fonts[number], text);
    /* The metrics go into a matrix, which the comparison checks too. */
    glLoadIdentity();
    if (number < 7) glTranslatef(glutBitmapLength(fonts[number], text), glutBitmapHeight(fonts[number]), 0);
    else glTranslatef(glutStrokeLength(fonts[number], text), glutStrokeHeight(fonts[number]), 0);
    return 1;
}

static int draw_quadric(int number) {
    if (number == 5 * 4 * 3 * 2) return 0;
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    GLenum style = GLU_POINT + number / 5 % 4, normals = GLU_SMOOTH + number / 20 % 3;
    /* The system's flat normals for these are arbitrary. */
    if (normals == GLU_FLAT && number % 5 < 2 && (style == GLU_POINT || style == GLU_SILHOUETTE)) normals = GLU_NONE;
    gluQuadricDrawStyle(quadric, style);
    gluQuadricNormals(quadric, normals);
    gluQuadricOrientation(quadric, GLU_OUTSIDE + number / 60);
    glShadeModel(normals == GLU_FLAT ? GL_FLAT : GL_SMOOTH);
    glPointSize(3);
    if (number % 5 == 0) gluSphere(quadric, 1.3, 11, 7);
    if (number % 5 == 1) gluCylinder(quadric, 1, 0.4, 1.4, 9, 3);
    if (number % 5 == 2) gluDisk(quadric, 0, 1.4, 9, 3);
    if (number % 5 == 3) gluDisk(quadric, 0.5, 1.4, 9, 2);
    if (number % 5 == 4) gluPartialDisk(quadric, 0.4, 1.4, 7, 2, 30, 200);
    gluDeleteQuadric(quadric);
    return 1;
}

static int draw_nurbs(int number) {
    if (number == 7) return 0;
    float knots[] = {0, 0, 1, 1}, corners[] = {0, 0, 0, 1, 1, 0, 1, 1};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 12);
    if (number == 1) gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    if (number == 2) gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PARAMETRIC_ERROR);
    if (number == 5) gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    if (number == 6) add_circle(nurbs, GL_MAP1_VERTEX_4, 0, 0, 1.3f, 1);
    glScalef(2, 2, 0.6f);
    glTranslatef(-0.5f, -0.5f, -1);
    glEnable(GL_AUTO_NORMAL);
    gluBeginSurface(nurbs);
    if (number == 3) gluNurbsSurface(nurbs, 4, knots, 4, knots, 4, 2, corners, 2, 2, GL_MAP2_TEXTURE_COORD_2);
    add_bowl(nurbs);
    if (number == 4) trim_by_square(nurbs, 0.05f, 0.95f), trim_by_circle(nurbs, 0.45f, 0.45f, 0.3f, -1);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    return 1;
}

/* Shows one level of a texture that GLU has scaled up or down. */
static int draw_mipmap(int number) {
    if (number == 12) return 0;
    static unsigned char image[64 * 64 * 4];
    int width = ((int[]){32, 50, 41})[number / 4], height = ((int[]){16, 27, 35})[number / 4];
    for (int i = 0; i < width * height * 4; i++) image[i] = i / 4 % width * (i % 4 * 9 + 4) + i / 4 / width * 23;
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, width, height, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, number % 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glDisable(GL_LIGHTING);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) glTexCoord2i(i % 2, i / 2), glVertex2f(i % 2 * 2.6f - 1.3f, i / 2 * 2.6f - 1.3f);
    glEnd();
    return 1;
}

static void display(void) {
    glPushAttrib(GL_ENABLE_BIT);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(2, 2.5, 4, 0, 0, 0, 0.1, 1, 0);
    glNormal3f(0, 0, 1);
    glTexCoord2f(0.5f, 0.5f);
    if (!draw_exhibit(exhibit++)) exit(0);
    glPopAttrib();
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    const unsigned char texels[] = {255, 60, 60, 0, 60, 255, 60, 0, 90, 90, 255, 0, 255, 255, 255, 0};
    const char *const GROUPS[] = {"shapes", "fonts", "quadrics", "nurbs", "mipmaps"};
    int (*const DRAW[])(int) = {draw_shape, draw_font, draw_quadric, draw_nurbs, draw_mipmap};
    for (int i = 0; i < 5; i++)
        if (argc == 2 && !strcmp(argv[1], GROUPS[i])) draw_exhibit = DRAW[i];
    if (!draw_exhibit) return fputs("usage: gallery shapes|fonts|quadrics|nurbs|mipmaps\n", stderr), 2;
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(420, 420);
    glutCreateWindow("Gallery");
    glMatrixMode(GL_PROJECTION);
    gluPerspective(42, 1, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){-0.5f, 0.4f, 1, 0});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){1, 1, 1, 1});
    glEnable(GL_LIGHT0), glEnable(GL_LIGHTING), glEnable(GL_NORMALIZE), glEnable(GL_TEXTURE_2D), glEnable(GL_DEPTH_TEST);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
