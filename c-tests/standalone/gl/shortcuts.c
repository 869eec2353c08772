/* The pipeline's short cuts, each against a way of drawing that cannot take it, or against plain arithmetic. */
#include "canvas.h"
#include "random.h"

typedef struct { GLubyte colors[SIDE][SIDE][4]; GLuint depths[SIDE][SIDE]; } Frame;

static void read_frame(Frame *frame) {
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, frame->colors);
    glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, frame->depths);
}

static void set(GLenum capability, int is_on) { (is_on ? glEnable : glDisable)(capability); }

static void change_state(void) {
    glDepthFunc(below(4) ? ONE_OF(GL_LESS, GL_LEQUAL) : GL_NEVER + below(8));
    glDepthMask(below(5) != 0);
    glStencilOp(GL_KEEP, ONE_OF(GL_KEEP, GL_INCR), GL_INCR);
    set(GL_BLEND, !below(4)), set(GL_STENCIL_TEST, !below(4)), set(GL_ALPHA_TEST, !below(5));
    glScissor((GLint)below(40), 0, 50, 77);
    set(GL_SCISSOR_TEST, !below(5));
    if (!below(6)) glClear(GL_DEPTH_BUFFER_BIT);
}

/* Returns the samples that passed in its second half. To finish each triangle leaves it nothing to hide behind. */
static GLuint draw_heap(unsigned seed, int finishes_each) {
    GLuint samples = 0;
    seed_random(seed);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), glAlphaFunc(GL_GREATER, 0.4f), glStencilFunc(GL_EQUAL, 0, 1);
    for (int i = 0; i < 400; i++) {
        if (i == 200) glBeginQuery(GL_SAMPLES_PASSED, 1);
        if (!below(40)) change_state();
        /* Level triangles share a few depths, the farthest among them, so that ties are common. */
        float reach = (float)ONE_OF(4, 20, 90, 400), x = between(0, SIDE), y = between(0, SIDE), level = (float)below(5) / 4 - 1;
        int is_level = !below(3);
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 3; corner++) {
            glColor4fv(several(0, 1));
            const float *offset = several(-1, 1);
            glVertex3f(x + reach * offset[0], y + reach * offset[1], is_level ? level : offset[2]);
        }
        glEnd();
        if (finishes_each) glFinish();
    }
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    glPopAttrib();
    return samples;
}

TEST(dropping_what_is_hidden_changes_no_pixel_and_no_count) {
    static Frame together, apart;
    GLuint total = 0;
    for (unsigned seed = 1; seed <= 150; seed++) {
        GLuint samples = draw_heap(seed, 0);
        read_frame(&together);
        CHECK_EQUAL(draw_heap(seed, 1), samples);
        read_frame(&apart);
        if (memcmp(&together, &apart, sizeof apart)) FAIL("the frames of seed %u differ", seed);
        total += samples;
    }
    CHECK(total > 100000);
}

TEST(triangles_smaller_than_a_pixel_cover_each_pixel_once) {
    enum { CELLS = 150 };
    static GLfloat grid[CELLS + 1][CELLS + 1][2];
    glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE), glColor3ub(64, 0, 0);
    for (int i = 0; i < (CELLS + 1) * (CELLS + 1); i++) {
        int column = i % (CELLS + 1), row = i / (CELLS + 1);
        /* In eighths, so that many corners and edges meet a pixel's centre. */
        grid[row][column][0] = (float)(6 * column + (int)below(2)) / 8 - 4;
        grid[row][column][1] = (float)(6 * row + (int)below(2)) / 8 - 4;
    }
    for (int row = 0; row < CELLS; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (CELLS + 1); i++) glVertex2fv(grid[row + (i + row) % 2][i / 2]);
        glEnd();
    }
    CHECK_EQUAL(count_red(64, 64), SIDE * SIDE);
}

/* Equation 3.8 of the specification. */
TEST(smooth_colours_are_within_a_level_in_any_perspective) {
    static Frame frame;
    int checked = 0;
    for (int triangle = 0; triangle < 1500; triangle++) {
        float reach = (float)ONE_OF(6, 20, 100), spread = (float)ONE_OF(0, 1, 5, 30, 900) / 100, middle = between(0, SIDE);
        float x[3], y[3], w[3], green[3];
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            x[i] = roundf(middle + between(-reach, reach)), y[i] = roundf(48 + between(-reach, reach));
            w[i] = 1 + between(0, spread), green[i] = between(0, 1);
            glColor3f(1, green[i], 0), glVertex4f(x[i] * w[i], y[i] * w[i], 0, w[i]);
        }
        glEnd();
        read_frame(&frame);
        for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
            const GLubyte *color = frame.colors[pixel / SIDE][pixel % SIDE];
            double at_x = pixel % SIDE + 0.5, at_y = pixel / SIDE + 0.5, sum = 0, weights = 0;
            if (!color[0]) continue;
            for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
                double weight = ((x[j] - at_x) * (y[k] - at_y) - (x[k] - at_x) * (y[j] - at_y)) / w[i];
                sum += weight * green[i], weights += weight;
            }
            CHECK_NEAR(color[1], 255 * sum / weights, 1.1);
            checked++;
        }
    }
    CHECK(checked > 100000);
}

static void draw_sprites(unsigned seed, float q) {
    seed_random(seed);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 12; i++) {
        float x[2], y[2], s[2], t[2];
        for (int end = 0; end < 2; end++)
            x[end] = between(-20, SIDE + 20), y[end] = between(-20, SIDE + 20), s[end] = between(-1, 2), t[end] = between(-1, 2);
        for (int corner = 0; corner < 4; corner++) {
            int right = corner == 1 || corner == 2, up = corner >= 2;
            glTexCoord4f(s[right] * q, t[up] * q, 0, q), glVertex2f(x[right], y[up]);
        }
    }
    glEnd();
}

TEST(an_upright_texture_is_sampled_as_a_projected_one) {
    static const GLint wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
    static Frame upright, projected;
    GLubyte texels[11 * 7 * 4];
    for (size_t i = 0; i < sizeof texels; i++) texels[i] = (GLubyte)below(256);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 11, 7, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    for (unsigned seed = 0; seed < 50; seed++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[seed % 5]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[seed / 5 % 5]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, seed < 25 ? GL_LINEAR : GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, seed < 25 ? GL_LINEAR : GL_NEAREST);
        draw_sprites(seed, 1), read_frame(&upright);
        draw_sprites(seed, 2), read_frame(&projected);
        CHECK(count_red(1, 254) > 0);
        if (memcmp(&upright, &projected, sizeof upright)) FAIL("the frames of seed %u differ", seed);
    }
}

/* Table 3.22 of the specification. */
TEST(white_leaves_the_channels_that_a_texture_lacks_at_one) {
    static const struct { GLint format; GLubyte color[4]; } cases[] = {
        {GL_ALPHA, {255, 255, 255, 40}}, {GL_LUMINANCE, {10, 10, 10, 255}}, {GL_RGB, {10, 20, 30, 255}}, {GL_RGBA, {10, 20, 30, 40}},
    };
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 8; i++) {
        GLubyte color[4];
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, i < 4 ? GL_MODULATE : GL_REPLACE);
        glTexImage2D(GL_TEXTURE_2D, 0, cases[i % 4].format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){10, 20, 30, 40});
        cover_canvas();
        glReadPixels(9, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
        CHECK(!memcmp(color, cases[i % 4].color, 4));
    }
}

TEST(a_bitmap_of_any_width_has_its_bits_from_any_offset) {
    static Frame frame;
    GLubyte bits[5][12];
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 96);
    for (int width = 1; width <= 80; width++) {
        int skipped = (int)below(16), is_lsb_first = (int)below(2);
        for (int i = 0; i < 5 * 12; i++) bits[i / 12][i % 12] = (GLubyte)below(256);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, skipped), glPixelStorei(GL_UNPACK_LSB_FIRST, is_lsb_first);
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2i(7, 62), glBitmap(width, 5, 0, 0, 0, 0, bits[0]);
        read_frame(&frame);
        for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
            int x = pixel % SIDE - 7, y = pixel / SIDE - 62, bit = skipped + x;
            int is_set = x >= 0 && x < width && y >= 0 && y < 5 && bits[y][bit / 8] >> (is_lsb_first ? bit % 8 : 7 - bit % 8) & 1;
            CHECK_EQUAL(frame.colors[y + 62][x + 7][0], 255 * is_set);
        }
    }
}

TEST(a_large_frame_reaches_a_buffer_at_any_alignment) {
    enum { WIDTH = 701, HEIGHT = 403, BYTES = 4 * WIDTH * HEIGHT };
    static _Alignas(64) GLubyte buffer[BYTES + 64], expected[BYTES];
    for (int offset = 0; offset < 20; offset += 1 + offset / 2) {
        memset(buffer, 7, sizeof buffer);
        CHECK(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), buffer + offset, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 9; corner++) glColor4fv(several(0, 1)), glVertex2fv(several(-2, 2));
        glEnd();
        glFinish();
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, expected);
        CHECK(!memcmp(buffer + offset, expected, BYTES));
        CHECK_EQUAL(buffer[offset + BYTES], 7);
    }
}
