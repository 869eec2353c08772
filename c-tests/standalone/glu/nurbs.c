#include "check.h"
#include "spline.h"

#define EACH_SAMPLE(sample) for (Sample *sample = got.samples; sample < got.samples + got.count; sample++)

static const struct { GLenum method; float tolerance; } SAMPLINGS[] = {
    {GLU_PATH_LENGTH, 25}, {GLU_PARAMETRIC_ERROR, 0.5f}, {GLU_DOMAIN_DISTANCE, 1},
    {GLU_OBJECT_PATH_LENGTH, 0.2f}, {GLU_OBJECT_PARAMETRIC_ERROR, 0.01f}};

static float *next_corner(int corner) { return got.samples[corner - corner % 3 + (corner + 1) % 3].position; }

/* Seen from above, where every triangle must run anticlockwise. */
static double area(void) {
    double sum = 0;
    for (int i = 0; i < got.count; i += 3) {
        float *a = got.samples[i].position, *b = next_corner(i), *c = next_corner(i + 1);
        double triangle = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        CHECK(triangle > -1e-7);
        sum += triangle;
    }
    return sum;
}

static GLUnurbs *begin_bowl(int sampling) {
    GLUnurbs *nurbs = new_nurbs(SAMPLINGS[sampling].method, SAMPLINGS[sampling].tolerance);
    gluBeginSurface(nurbs);
    add_bowl(nurbs);
    return nurbs;
}

TEST(every_sampling_method_covers_the_domain_with_points_and_normals_of_the_surface) {
    for (int sampling = 0; sampling < 5; sampling++) {
        gluEndSurface(begin_bowl(sampling));
        CHECK_NEAR(area(), 1, 1e-5);
        EACH_SAMPLE(sample) {
            float x = sample->position[0], y = sample->position[1], length = sqrt(4 * x * x + 4 * y * y + 1);
            CHECK_NEAR(sample->position[2], x * x + y * y, 1e-6);
            CHECK_NEAR(-2 * x * sample->normal[0] - 2 * y * sample->normal[1] + sample->normal[2], length, 1e-5);
        }
    }
}

TEST(neighbouring_pieces_meet_without_a_crack) {
    gluEndSurface(begin_bowl(0));
    double open_length = 0;
    for (int i = 0; i < got.count; i++) {
        float *from = got.samples[i].position, *to = next_corner(i);
        int twins = 0;
        for (int j = 0; j < got.count; j++) twins += !memcmp(got.samples[j].position, to, 12) && !memcmp(next_corner(j), from, 12);
        if (!twins) open_length += hypot(to[0] - from[0], to[1] - from[1]);
    }
    CHECK_NEAR(open_length, 4, 1e-5);
}

TEST(edges_keep_to_the_tolerance_in_object_space) {
    for (int sampling = 3; sampling < 5; sampling++) {
        gluEndSurface(begin_bowl(sampling));
        double worst = 0;
        for (int i = 0; i < got.count; i++) {
            float *from = got.samples[i].position, *to = next_corner(i);
            double run = hypot(to[0] - from[0], to[1] - from[1]);
            worst = fmax(worst, (sampling == 3 ? hypot(run, to[2] - from[2]) : run * run / 4) / SAMPLINGS[sampling].tolerance);
        }
        CHECK(worst > 0.3 && worst < 1.1);
    }
}

TEST(a_rational_curve_is_an_exact_circle) {
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE, 1);
    gluNurbsProperty(nurbs, GLU_U_STEP, 9.5f);
    add_circle(nurbs, GL_MAP1_VERTEX_4, 0, 0, 2, 1);
    CHECK(got.mode == GL_LINE_STRIP && got.count == 4 * 11);
    EACH_SAMPLE(sample) CHECK_NEAR(hypot(sample->position[0], sample->position[1]), 2, 1e-6);
}

TEST(maps_with_other_knots_are_evaluated_at_the_same_parameters) {
    GLUnurbs *nurbs = begin_bowl(0);
    float two[] = {0, 0, 1, 1}, three[] = {0, 0, 0.4f, 1, 1}, texture[] = {0, 0, 0, 2, 0.4f, 0, 0.4f, 2, 1, 0, 1, 2};
    gluNurbsSurface(nurbs, 5, three, 4, two, 4, 2, texture, 2, 2, GL_MAP2_TEXTURE_COORD_2);
    gluNurbsSurface(nurbs, 4, two, 4, two, 4, 0, (float[]){1, 0, 0, 1, 0, 1, 0, 1}, 2, 2, GL_MAP2_COLOR_4);
    gluEndSurface(nurbs);
    CHECK_NEAR(area(), 1, 1e-5);
    EACH_SAMPLE(sample) {
        CHECK_NEAR(sample->tex_coord[0], sample->position[0], 1e-6);
        CHECK_NEAR(sample->tex_coord[1], 2 * sample->position[1], 1e-6);
        CHECK_NEAR(sample->color[1], sample->position[0], 1e-6);
    }
}

TEST(trimming_keeps_what_lies_left_of_the_loops_and_inside_the_domain) {
    for (int sampling = 0; sampling < 5; sampling++) {
        GLUnurbs *nurbs = begin_bowl(sampling);
        trim_by_square(nurbs, -(sampling % 2), 1);
        trim_by_circle(nurbs, 0.5f, 0.5f, 0.4f, -1);
        trim_by_square(nurbs, 0.4f, 0.6f);
        gluEndSurface(nurbs);
        CHECK_EQUAL(got.error, 0);
        CHECK_NEAR(area(), 1 - M_PI * 0.16 + 0.04, 0.002);
        EACH_SAMPLE(sample) CHECK_NEAR(sample->position[2], pow(sample->position[0], 2) + pow(sample->position[1], 2), 1e-6);
    }
}

TEST(patch_outlines_follow_the_knots_and_the_trimming_loops) {
    GLUnurbs *nurbs = begin_bowl(0);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    trim_by_square(nurbs, 0.125f, 1);
    gluEndSurface(nurbs);
    CHECK(got.mode == GL_LINE_STRIP && got.primitives == 6);
    EACH_SAMPLE(sample) {
        float x = sample->position[0], y = sample->position[1];
        CHECK_NEAR((x - 0.125) * (x - 0.25) * (x - 0.6) * (x - 1) * (y - 0.125) * (y - 0.5) * (y - 1), 0, 1e-8);
    }
}

TEST(culling_drops_a_shape_out_of_view) {
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH, 50);
    gluNurbsProperty(nurbs, GLU_CULLING, GL_TRUE);
    add_circle(nurbs, GL_MAP1_VERTEX_4, 10, 0, 1, 1);
    CHECK_EQUAL(got.primitives, 0);
    add_circle(nurbs, GL_MAP1_VERTEX_4, 0, 0, 1, 1);
    CHECK_EQUAL(got.primitives, 4);
}

#define CHECK_REFUSED(code, calls)                                                                 \
    do {                                                                                           \
        GLUnurbs *n = new_nurbs(GLU_PATH_LENGTH, 50);                                              \
        calls;                                                                                     \
        CHECK_EQUAL(got.error, code);                                                              \
        CHECK(got.error_count == 1 && got.count == 0);                                             \
    } while (0)
#define TRIMMED(calls) gluBeginSurface(n); add_bowl(n); calls; gluEndSurface(n)
#define CURVE(order, ...) gluNurbsCurve(n, 6, (float[]){__VA_ARGS__}, 3, (float[18]){0}, order, GL_MAP1_VERTEX_3)

TEST(bad_input_is_reported_once_and_draws_nothing) {
    CHECK_REFUSED(GLU_NURBS_ERROR1, CURVE(25, 0, 1, 2, 3, 4, 5));
    CHECK_REFUSED(GLU_NURBS_ERROR2, CURVE(4, 0, 1, 2, 3, 4, 5));
    CHECK_REFUSED(GLU_NURBS_ERROR3, CURVE(3, 0, 1, 2, 2, 4, 5));
    CHECK_REFUSED(GLU_NURBS_ERROR4, CURVE(3, 1, 0, 2, 3, 4, 5));
    CHECK_REFUSED(GLU_NURBS_ERROR5, CURVE(2, 0, 0, 0, 1, 2, 2));
    CHECK_REFUSED(GLU_NURBS_ERROR32, CURVE(2, 0, 1, NAN, 3, 4, 5));
    CHECK_REFUSED(GLU_NURBS_ERROR7, gluEndCurve(n));
    CHECK_REFUSED(GLU_NURBS_ERROR15, gluBeginTrim(n));
    CHECK_REFUSED(GLU_NURBS_ERROR12, TRIMMED(gluBeginTrim(n)));
    CHECK_REFUSED(GLU_NURBS_ERROR19, TRIMMED(gluPwlCurve(n, 2, (float[4]){0}, 2, GLU_MAP1_TRIM_2)));
    CHECK_REFUSED(GLU_NURBS_ERROR28, TRIMMED(trim_by_circle(n, 0.5f, 0.5f, 0.2f, -1)));
    CHECK_REFUSED(GLU_NURBS_ERROR29, TRIMMED(trim_by_square(n, 0.1f, 0.5f); trim_by_square(n, 0.3f, 0.7f)));
    CHECK_REFUSED(GLU_NURBS_ERROR18, TRIMMED(trim_by_square(n, 0, INFINITY)));
    CHECK_REFUSED(GLU_NURBS_ERROR31,
                  TRIMMED(gluBeginTrim(n); gluPwlCurve(n, 3, (float[]){0, 0, 1, 0, 1, 1}, 2, GLU_MAP1_TRIM_2); gluEndTrim(n)));
    CHECK_REFUSED(GLU_NURBS_ERROR35, add_circle(n, GL_TEXTURE_2D, 0, 0, 1, 1));
    CHECK_REFUSED(GLU_INVALID_VALUE, gluNurbsProperty(n, GLU_DISPLAY_MODE, GLU_LINE));
    CHECK_REFUSED(GLU_INVALID_ENUM, gluNurbsCallback(n, GLU_TESS_BEGIN, NULL));
}

TEST(a_tiny_tolerance_and_points_that_are_no_numbers_take_bounded_work) {
    add_bowl(new_nurbs(GLU_PATH_LENGTH, 1e-30f));
    CHECK(got.count > 0 && got.count < MAX_SAMPLES);
    add_circle(new_nurbs(GLU_PARAMETRIC_ERROR, 1), GL_MAP1_VERTEX_4, NAN, INFINITY, 1, 1);
    CHECK(got.count > 0 && got.count < MAX_SAMPLES);
}
