/* Runs GLU's NURBS in tessellator mode and keeps what it says, with no need of a context. */
#ifndef SPLINE_H
#define SPLINE_H

#include <GL/glu.h>
#include <string.h>

enum { MAX_SAMPLES = 1 << 21 };

typedef struct { float position[3], normal[3], color[4], tex_coord[2]; } Sample;

static struct { Sample samples[MAX_SAMPLES], next; int count, primitives, mode, error, error_count; } got;

static inline void take_begin(GLenum mode) { got.mode = mode, got.primitives++; }
static inline void take_normal(float *value) { memcpy(got.next.normal, value, sizeof got.next.normal); }
static inline void take_color(float *value) { memcpy(got.next.color, value, sizeof got.next.color); }
static inline void take_tex_coord(float *value) { memcpy(got.next.tex_coord, value, sizeof got.next.tex_coord); }
static inline void take_error(GLenum code) { got.error = code, got.error_count++; }

static inline void take_vertex(float *value) {
    memcpy(got.next.position, value, sizeof got.next.position);
    got.samples[got.count++ % MAX_SAMPLES] = got.next;
}

/* Its camera looks down at the unit square from a little aside. */
static inline GLUnurbs *new_nurbs(GLenum method, float tolerance) {
    const float model_view[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0.3f, 0.5f, 1, 0, 0, 0, -5, 1};
    const float projection[16] = {2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluLoadSamplingMatrices(nurbs, model_view, projection, (GLint[]){0, 0, 500, 400});
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, tolerance);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, tolerance);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)take_begin);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)take_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)take_normal);
    gluNurbsCallback(nurbs, GLU_NURBS_COLOR, (_GLUfuncptr)take_color);
    gluNurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD, (_GLUfuncptr)take_tex_coord);
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)take_error);
    got.count = got.primitives = got.error = got.error_count = 0;
    return nurbs;
}

/* z = x * x + y * y over the unit square, where x and y are the parameters too: 3 by 2 quadratic pieces. */
static inline void add_bowl(GLUnurbs *nurbs) {
    float u[] = {-1, -0.5f, 0, 0.25f, 0.6f, 1, 1, 1}, v[] = {0, 0, 0, 0.5f, 1, 1, 1}, points[5][4][3];
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 4; j++) {
            points[i][j][0] = (u[i + 1] + u[i + 2]) / 2;
            points[i][j][1] = (v[j + 1] + v[j + 2]) / 2;
            points[i][j][2] = u[i + 1] * u[i + 2] + v[j + 1] * v[j + 2];
        }
    gluNurbsSurface(nurbs, 8, u, 7, v, 12, 3, **points, 3, 3, GL_MAP2_VERTEX_3);
}

/* An exact circle, clockwise for a negative `turn`. As a trimming curve it has no z. */
static inline void add_circle(GLUnurbs *nurbs, GLenum target, float x, float y, float radius, int turn) {
    const int across[] = {1, 1, 0, -1, -1, -1, 0, 1};
    float knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, points[9][4] = {{0}};
    for (int i = 0; i < 9; i++) {
        float weight = points[i][target == GLU_MAP1_TRIM_3 ? 2 : 3] = i % 2 ? 0.70710678f : 1;
        points[i][0] = weight * (x + radius * across[i % 8]);
        points[i][1] = weight * (y + radius * across[(i + 6) % 8] * turn);
    }
    gluNurbsCurve(nurbs, 12, knots, 4, *points, 3, target);
}

static inline void trim_by_circle(GLUnurbs *nurbs, float x, float y, float radius, int turn) {
    gluBeginTrim(nurbs);
    add_circle(nurbs, GLU_MAP1_TRIM_3, x, y, radius, turn);
    gluEndTrim(nurbs);
}

static inline void trim_by_square(GLUnurbs *nurbs, float low, float high) {
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 3, (float[]){low, low, high, low, high, high}, 2, GLU_MAP1_TRIM_2);
    gluPwlCurve(nurbs, 3, (float[]){high, high, low, high, low, low}, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
}

#endif
