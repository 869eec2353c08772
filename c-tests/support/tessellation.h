/* Runs GLU's tessellator and keeps what it says, and makes seeded polygons that are hard for it. */
#ifndef TESSELLATION_H
#define TESSELLATION_H

#include <GL/glu.h>
#include <math.h>
#include <string.h>

enum { MAX_POINTS = 1 << 18, POLYGON_KINDS = 8 };

/* `shade` is a linear function of the position, which right weights keep so. */
typedef struct { double xyz[3], shade; } Point;
typedef struct { Point points[64]; int count, second_contour; } Polygon;

static struct {
    Point *corners[MAX_POINTS]; /* of separate triangles, or of one loop after another */
    int flags[MAX_POINTS], count, loop_ends[MAX_POINTS], loops;
    int errors[16], error_count, combined, mode, flag, in_primitive;
} told;

static inline Point point_at(double x, double y) { return (Point){{x, y, 0}, 2 * x - 3 * y}; }

static inline void on_begin(GLenum mode) { told.mode = mode, told.in_primitive = 0; }
static inline void on_end(void) { told.loop_ends[told.loops++] = told.count; }
static inline void on_flag(GLboolean flag) { told.flag = flag; }
static inline void on_error(GLenum error) { told.errors[told.error_count++ % 16] = error; }

static inline void on_vertex(void *point) {
    static Point *first, *older, *newer;
    int index = told.in_primitive++;
    if (index >= 3 && (told.mode == GL_TRIANGLE_FAN || told.mode == GL_TRIANGLE_STRIP)) {
        int is_swapped = told.mode == GL_TRIANGLE_STRIP && index % 2;
        told.corners[told.count + is_swapped] = told.mode == GL_TRIANGLE_FAN ? first : older;
        told.corners[told.count + !is_swapped] = newer;
        told.count += 2;
    }
    if (index == 0) first = point;
    older = newer, newer = point;
    told.flags[told.count] = told.flag;
    told.corners[told.count++] = point;
}

static inline void on_combine(GLdouble xyz[3], Point *sources[4], GLfloat weights[4], Point **made) {
    static Point pool[MAX_POINTS];
    *made = &pool[told.combined++ % MAX_POINTS];
    **made = (Point){{xyz[0], xyz[1], xyz[2]}, 0};
    for (int i = 0; i < 4; i++) (*made)->shade += weights[i] ? weights[i] * sources[i]->shade : 0;
}

static inline GLUtesselator *new_tessellator(void) {
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)on_begin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, (_GLUfuncptr)on_end);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)on_error);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    return tess;
}

static inline void tessellate_points(GLUtesselator *tess, Point *points, int count, int second_contour) {
    told.count = told.loops = told.error_count = told.combined = 0;
    gluTessBeginPolygon(tess, &told);
    gluTessBeginContour(tess);
    for (int i = 0; i < count; i++) {
        if (i && i == second_contour) gluTessEndContour(tess), gluTessBeginContour(tess);
        gluTessVertex(tess, points[i].xyz, &points[i]);
    }
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}

static inline void tessellate(GLUtesselator *tess, Polygon *polygon) {
    tessellate_points(tess, polygon->points, polygon->count, polygon->second_contour);
}

static inline double signed_area(const Point *a, const Point *b, const Point *c) {
    const double *p = a->xyz, *q = b->xyz, *r = c->xyz;
    return ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])) / 2;
}

static inline double triangles_area(void) {
    double area = 0;
    for (int i = 0; i < told.count; i += 3) area += signed_area(told.corners[i], told.corners[i + 1], told.corners[i + 2]);
    return area;
}

static inline double random_unit(void) {
    static unsigned long long state = 88172645463325252ULL;
    state ^= state << 13, state ^= state >> 7, state ^= state << 17;
    return (double)(state >> 11) / (1ULL << 53);
}

static inline int random_below(int limit) { return (int)(random_unit() * limit); }

/* Kinds 0 and 1 are in general position and on a small lattice. The others are all but degenerate. */
static inline Polygon random_polygon(int kind) {
    Polygon polygon = {.count = 3 + random_below(30)};
    if (random_below(2)) polygon.second_contour = random_below(polygon.count);
    for (int i = 0; i < polygon.count; i++) {
        double x = random_unit(), y = random_unit(), column = floor(5 * x), row = floor(5 * y);
        if (kind == 1) x = column / 4, y = row / 4;
        if (kind == 2) x = column * 0.1, y = row * 0.23;
        if (kind == 3) x = column / 4 + x * 1e-11, y = row / 4 + y * 1e-11;
        if (kind == 4) y = sin(floor(12 * x) * M_PI / 6), x = cos(floor(12 * x) * M_PI / 6);
        if (kind == 5) y = i ? 0.3 * x + y * 1e-11 : 1;
        if (kind == 6) x *= pow(10, -random_below(14)), y *= pow(10, -random_below(14));
        if (kind == 7 && i) x = ldexp(floor(8 * x), -39), y = ldexp(floor(8 * y), -39);
        polygon.points[i] = point_at(x, y);
    }
    return polygon;
}

#endif
