#include "check.h"
#include "tessellation.h"

static const Point ORIGIN;

static Polygon polygon_of(int count, int second_contour, const double xy[]) {
    Polygon polygon = {.count = count, .second_contour = second_contour};
    for (int i = 0; i < count; i++) polygon.points[i] = point_at(xy[2 * i], xy[2 * i + 1]);
    return polygon;
}

static Polygon frame(void) { return polygon_of(8, 4, (double[]){0, 0, 4, 0, 4, 4, 0, 4, 1, 1, 1, 3, 3, 3, 3, 1}); }
static Polygon bow_tie(void) { return polygon_of(4, 0, (double[]){0, 0, 4, 4, 3, 0, 0, 1.5}); }

static int crossing(const Point *from, const Point *to, const Point *probe) {
    int rises = (to->xyz[1] > probe->xyz[1]) - (from->xyz[1] > probe->xyz[1]);
    return rises * signed_area(from, to, probe) > 0 ? rises : 0;
}

static int winding_number(const Polygon *polygon, const Point *probe) {
    int winding = 0, split = polygon->second_contour;
    for (int i = 0; i < polygon->count; i++) {
        int next = i + 1 == split ? 0 : i + 1 == polygon->count ? split : i + 1;
        winding += crossing(&polygon->points[i], &polygon->points[next], probe);
    }
    return winding;
}

static int triangles_over(const Point *probe) {
    int count = 0;
    for (int i = 0; i < told.count; i++) count += crossing(told.corners[i], told.corners[i - i % 3 + (i + 1) % 3], probe);
    return count;
}

static double loop_area(int loop) {
    int first = loop ? told.loop_ends[loop - 1] : 0, end = told.loop_ends[loop];
    double area = 0;
    for (int i = first; i < end; i++) area += signed_area(&ORIGIN, told.corners[i], told.corners[i + 1 < end ? i + 1 : first]);
    return area;
}

TEST(triangles_cover_once_what_each_winding_rule_puts_inside_however_degenerate_the_polygon) {
    GLUtesselator *tess = new_tessellator();
    gluTessNormal(tess, 0, 0, 1);
    for (int round = 0; round < 8000; round++) {
        Polygon polygon = random_polygon(round % POLYGON_KINDS);
        int rule = round % 5;
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + rule);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_FALSE);
        tessellate(tess, &polygon);
        CHECK_EQUAL(told.error_count, 0);
        for (int i = 0; i < told.count; i += 3) CHECK(signed_area(told.corners[i], told.corners[i + 1], told.corners[i + 2]) > -1e-10);
        for (int i = 0; i < 20; i++) {
            Point probe = point_at(random_unit(), random_unit());
            int n = winding_number(&polygon, &probe);
            CHECK_EQUAL(triangles_over(&probe), ((int[]){n % 2 != 0, n != 0, n > 0, n < 0, abs(n) >= 2})[rule]);
        }
        double area = triangles_area();
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
        tessellate(tess, &polygon);
        for (int loop = 0; loop < told.loops; loop++) area -= loop_area(loop);
        CHECK_NEAR(area, 0, 1e-9);
    }
}

/* These vertices and their crossings lie a few steps apart on the tessellator's own grid. */
TEST(every_inner_edge_has_a_twin_at_the_limit_of_precision) {
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_flag);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    for (int round = 0; round < 2000; round++) {
        Polygon polygon = random_polygon(round % 4 ? 7 : 3);
        tessellate(tess, &polygon);
        for (int i = 0; i < told.count; i++) {
            Point *from = told.corners[i], *to = told.corners[i - i % 3 + (i + 1) % 3];
            int twins = 0, copies = 0;
            for (int j = 0; j < told.count; j++) {
                twins += told.corners[j] == to && told.corners[j - j % 3 + (j + 1) % 3] == from;
                copies += told.corners[j] == from && told.corners[j - j % 3 + (j + 1) % 3] == to;
            }
            CHECK_EQUAL(twins, !told.flags[i]);
            CHECK_EQUAL(copies, 1);
        }
    }
}

TEST(combine_weights_interpolate_the_vertices_data) {
    GLUtesselator *tess = new_tessellator();
    for (int round = 0; round < 200; round++) {
        Polygon polygon = random_polygon(round % 2);
        tessellate(tess, &polygon);
        for (int i = 0; i < told.count; i++)
            CHECK_NEAR(told.corners[i]->shade, point_at(told.corners[i]->xyz[0], told.corners[i]->xyz[1]).shade, 1e-5);
    }
}

TEST(a_crossing_without_a_combine_callback_is_an_error_but_a_repeated_vertex_is_not) {
    GLUtesselator *tess = new_tessellator();
    gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
    Polygon crossed = bow_tie(), closed = polygon_of(4, 0, (double[]){0, 0, 2, 0, 0, 2, 0, 0});
    tessellate(tess, &crossed);
    CHECK(told.error_count == 1 && told.errors[0] == GLU_TESS_NEED_COMBINE_CALLBACK && told.count == 0);
    tessellate(tess, &closed);
    CHECK_EQUAL(told.error_count, 0);
    CHECK_EQUAL(triangles_area(), 2);
}

TEST(the_boundary_runs_anticlockwise_outside_and_clockwise_round_a_hole) {
    GLUtesselator *tess = new_tessellator();
    Polygon polygon = frame();
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    tessellate(tess, &polygon);
    CHECK(told.mode == GL_LINE_LOOP && told.loops == 2);
    CHECK_EQUAL(fmax(loop_area(0), loop_area(1)), 16);
    CHECK_EQUAL(fmin(loop_area(0), loop_area(1)), -4);
    polygon = bow_tie();
    tessellate(tess, &polygon);
    CHECK(told.loops == 2 && told.count == 6);
}

TEST(triangles_face_the_given_normal_or_else_the_way_the_contour_runs) {
    GLUtesselator *tess = new_tessellator();
    Polygon clockwise = polygon_of(4, 0, (double[]){0, 0, 0, 1, 1, 1, 1, 0});
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_POSITIVE);
    tessellate(tess, &clockwise);
    CHECK_EQUAL(triangles_area(), -1);
    gluTessNormal(tess, 0, 0, 1);
    tessellate(tess, &clockwise);
    CHECK_EQUAL(told.count, 0);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NEGATIVE);
    tessellate(tess, &clockwise);
    CHECK_EQUAL(triangles_area(), 1);
}

TEST(a_polygon_may_lie_in_any_plane_at_any_scale) {
    GLUtesselator *tess = new_tessellator();
    for (int axis = 0; axis < 3; axis++)
        for (int exponent = -300; exponent < 150; exponent += 37) {
            Polygon polygon = frame();
            for (Point *point = polygon.points; point < polygon.points + 8; point++) {
                double x = point->xyz[0] * pow(10, exponent), y = point->xyz[1] * pow(10, exponent);
                point->xyz[axis] = x, point->xyz[(axis + 1) % 3] = y, point->xyz[(axis + 2) % 3] = x / 4;
            }
            tessellate(tess, &polygon);
            CHECK(told.count == 24 && told.error_count == 0);
        }
}

static void count_vertex(void *point, void *data) { told.count += point && data == &told; }

TEST(a_callback_with_data_takes_the_place_of_the_plain_one) {
    GLUtesselator *tess = new_tessellator();
    Polygon polygon = frame();
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)count_vertex);
    tessellate(tess, &polygon);
    CHECK(told.count == 24 && told.in_primitive == 0);
}

TEST(the_old_interface_cuts_a_hole) {
    GLUtesselator *tess = new_tessellator();
    Polygon polygon = frame();
    gluBeginPolygon(tess);
    for (int i = 0; i < 8; i++) {
        if (i == 4) gluNextContour(tess, GLU_INTERIOR);
        gluTessVertex(tess, polygon.points[i].xyz, &polygon.points[i]);
    }
    gluEndPolygon(tess);
    CHECK_EQUAL(triangles_area(), 12);
}

TEST(calls_that_are_left_out_are_reported_and_made_up_for) {
    GLUtesselator *tess = new_tessellator();
    Polygon polygon = frame();
    for (int i = 0; i < 4; i++) gluTessVertex(tess, polygon.points[i].xyz, &polygon.points[i]);
    gluTessEndPolygon(tess);
    CHECK_EQUAL(triangles_area(), 16);
    gluTessBeginPolygon(tess, NULL);
    gluDeleteTess(tess);
    int expected[] = {GLU_TESS_MISSING_BEGIN_POLYGON, GLU_TESS_MISSING_BEGIN_CONTOUR, GLU_TESS_MISSING_END_CONTOUR,
                      GLU_TESS_MISSING_END_POLYGON};
    CHECK(told.error_count == 4 && !memcmp(told.errors, expected, sizeof expected));
}

TEST(a_bad_property_is_reported_and_changes_nothing) {
    GLUtesselator *tess = new_tessellator();
    double rule;
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, 7);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, -1);
    gluTessProperty(tess, GLU_SMOOTH, 0);
    gluGetTessProperty(tess, GLU_TESS_WINDING_RULE, &rule);
    CHECK_EQUAL(rule, GLU_TESS_WINDING_ODD);
    CHECK(!memcmp(told.errors, (int[]){GLU_INVALID_VALUE, GLU_INVALID_VALUE, GLU_INVALID_ENUM, 0}, 4 * sizeof(int)));
}

TEST(coordinates_that_are_huge_or_no_numbers_are_reported_and_give_whole_triangles) {
    const double odd[] = {NAN, INFINITY, -INFINITY, 1e308, -1e151, 1e150, 5e-324, -0.0};
    GLUtesselator *tess = new_tessellator();
    for (int round = 0; round < 2000; round++) {
        Polygon polygon = random_polygon(round % POLYGON_KINDS);
        for (int i = 1; i < polygon.count; i += 1 + random_below(4)) polygon.points[i].xyz[random_below(3)] = odd[random_below(8)];
        polygon.points[0].xyz[0] = odd[round % 5];
        gluTessNormal(tess, round % 3 ? 0 : odd[random_below(8)], 0, 0);
        tessellate(tess, &polygon);
        CHECK(told.errors[0] == GLU_TESS_COORD_TOO_LARGE && told.count % 3 == 0);
    }
}

TEST(a_large_outline_is_cut_up_and_a_hopeless_tangle_is_refused) {
    enum { COUNT = 50000 };
    static Point points[COUNT];
    GLUtesselator *tess = new_tessellator();
    for (int i = 0; i < COUNT; i++) {
        double radius = 1 + 0.01 * random_unit(), angle = 2 * M_PI * i / COUNT;
        points[i] = point_at(radius * cos(angle), radius * sin(angle));
    }
    tessellate_points(tess, points, COUNT, 0);
    CHECK_EQUAL(told.count, 3 * (COUNT - 2));
    for (int i = 0; i < COUNT; i++) points[i] = point_at(random_unit(), random_unit());
    tessellate_points(tess, points, COUNT, 0);
    CHECK(told.count == 0 && told.errors[0] == GLU_OUT_OF_MEMORY);
}

TEST(a_small_hole_in_a_vast_ring_is_kept_or_reported) {
    for (double size = 1e9; size < 1e30; size *= 100) {
        Polygon ring = polygon_of(8, 4, (double[]){-size, -size, size, -size, size, size, -size, size, 1, 1, 1, 2, 2, 2, 2, 1});
        tessellate(new_tessellator(), &ring);
        CHECK_EQUAL(told.error_count, size > 1e17 - 1 && told.count < 8 * 3);
        if (size < 1e16) CHECK_EQUAL(told.count, 8 * 3);
    }
}
