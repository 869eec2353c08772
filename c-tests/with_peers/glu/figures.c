/* figures areas|samples: prints numbers on which every GLU should agree, one to a line. */
#include "spline.h"
#include "tessellation.h"
#include <stdio.h>
#include <stdlib.h>

/* In general position, since the system now and then misjudges a degenerate polygon. */
static void print_areas(void) {
    GLUtesselator *tess = new_tessellator();
    gluTessNormal(tess, 0, 0, 1);
    for (int round = 0; round < 1000; round++) {
        Polygon polygon = random_polygon(0);
        for (int rule = 0; rule < 5; rule++) {
            gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + rule);
            tessellate(tess, &polygon);
            printf("%.9f\n", triangles_area());
        }
    }
}

static int by_value(const void *a, const void *b) { return (*(float *)a > *(float *)b) - (*(float *)a < *(float *)b); }

/* The different values of x, and then of y, among a surface's vertices. */
static void print_samples(GLenum method, float tolerance) {
    static float values[MAX_SAMPLES];
    GLUnurbs *nurbs = new_nurbs(method, tolerance);
    gluNurbsProperty(nurbs, GLU_U_STEP, 23), gluNurbsProperty(nurbs, GLU_V_STEP, 41);
    gluBeginSurface(nurbs), add_bowl(nurbs), gluEndSurface(nurbs);
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; i < got.count; i++) values[i] = got.samples[i].position[axis];
        qsort(values, got.count, sizeof *values, by_value);
        for (int i = 0; i < got.count; i++)
            if (!i || values[i] - values[i - 1] > 1e-5) printf("%.9f\n", values[i]);
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && !strcmp(argv[1], "areas")) return print_areas(), 0;
    print_samples(GLU_PATH_LENGTH, 50);
    print_samples(GLU_PATH_LENGTH, 31);
    print_samples(GLU_OBJECT_PATH_LENGTH, 0.27f);
    print_samples(GLU_DOMAIN_DISTANCE, 1);
    return 0;
}
