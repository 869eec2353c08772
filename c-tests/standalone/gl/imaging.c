/* GL_ARB_imaging, against values worked out from section 3.6.5 of the specification. Mesa no longer has it. */
#include "canvas.h"

static void draw_color(GLubyte red, GLubyte green, GLubyte blue) {
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){red, green, blue, 255});
}

/* Reading goes through pixel transfer too. */
static void end_transfer(void) {
    glPopAttrib();
    glMatrixMode(GL_COLOR), glLoadIdentity();
}

TEST(the_colour_matrix_comes_before_its_scale_and_bias) {
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glMatrixMode(GL_COLOR);
    glLoadMatrixf((GLfloat[]){0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1});
    glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 0.5f), glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_BIAS, 0.2f);
    draw_color(10, 20, 200);
    end_transfer();
    CHECK_PIXEL(0, 0, 100, 61, 20);
}

TEST(the_colour_matrix_acts_on_reading_and_on_textures_but_not_on_vertices) {
    GLubyte texel[4];
    glMatrixMode(GL_COLOR), glScalef(0.5f, 1, 1);
    cover_canvas();
    CHECK_PIXEL(0, 0, 128, 255, 255);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    CHECK_NEAR(texel[0], 127.5, 0.5);
}

TEST(the_three_tables_act_in_turn_on_the_channels_that_they_have) {
    static const GLubyte inverse[] = {255, 170, 85, 0};
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glColorTableParameterfv(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_COLOR_TABLE_SCALE, (GLfloat[]){0.2f, 0.4f, 0.6f, 1});
    glColorTable(GL_COLOR_TABLE, GL_LUMINANCE, 4, GL_LUMINANCE, GL_UNSIGNED_BYTE, inverse);
    glColorTable(GL_POST_CONVOLUTION_COLOR_TABLE, GL_ALPHA, 4, GL_ALPHA, GL_UNSIGNED_BYTE, inverse);
    glColorTable(GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGB, 4, GL_LUMINANCE, GL_UNSIGNED_BYTE, inverse);
    glEnable(GL_COLOR_TABLE), glEnable(GL_POST_CONVOLUTION_COLOR_TABLE), glEnable(GL_POST_COLOR_MATRIX_COLOR_TABLE);
    draw_color(255, 160, 90);
    end_transfer();
    CHECK_PIXEL(0, 0, 51, 68, 51);
}

TEST(a_table_is_changed_in_part_and_read_back) {
    GLubyte entries[4];
    GLint width = -1;
    glColorTable(GL_COLOR_TABLE, GL_INTENSITY, 4, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3, 4});
    glColorSubTable(GL_COLOR_TABLE, 1, 2, GL_RED, GL_UNSIGNED_BYTE, (GLubyte[]){8, 9});
    CHECK_ERROR(glColorSubTable(GL_COLOR_TABLE, 3, 2, GL_RED, GL_UNSIGNED_BYTE, entries), GL_INVALID_VALUE);
    CHECK_ERROR(glColorTable(GL_COLOR_TABLE, GL_RGB, 3, GL_RED, GL_UNSIGNED_BYTE, entries), GL_INVALID_VALUE);
    CHECK_ERROR(glColorTable(GL_COLOR_TABLE, GL_RGB, 1 << 30, GL_RED, GL_UNSIGNED_BYTE, NULL), GL_TABLE_TOO_LARGE);
    CHECK_ERROR(glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 1 << 30, GL_RED, GL_UNSIGNED_BYTE, NULL), GL_NO_ERROR);
    glGetColorTableParameteriv(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH, &width);
    CHECK_EQUAL(width, 0);
    glGetColorTable(GL_COLOR_TABLE, GL_LUMINANCE, GL_UNSIGNED_BYTE, entries);
    CHECK(!memcmp(entries, (GLubyte[]){1, 8, 9, 4}, 4));
}

static const GLubyte ramp[] = {40, 80, 160, 0};

static void convolve_ramp(GLenum border_mode) {
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 1, GL_LUMINANCE, GL_FLOAT, (GLfloat[]){0.5f, 0, 0.25f});
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, (GLint)border_mode);
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_COLOR, (GLfloat[]){0.8f, 0, 0, 1});
    glEnable(GL_CONVOLUTION_2D);
    glDrawPixels(3, 1, GL_RED, GL_UNSIGNED_BYTE, ramp);
    end_transfer();
}

TEST(convolution_reduces_the_image_or_extends_its_border) {
    convolve_ramp(GL_REDUCE);
    CHECK_PIXEL(0, 0, 60, 0, 0);
    CHECK_EQUAL(count_red(1, 255), 1);
    convolve_ramp(GL_CONSTANT_BORDER);
    CHECK_PIXEL(0, 0, 122, 0, 0);
    CHECK_PIXEL(2, 0, 91, 0, 0);
    convolve_ramp(GL_REPLICATE_BORDER);
    CHECK_PIXEL(0, 0, 40, 0, 0);
    CHECK_PIXEL(2, 0, 80, 0, 0);
}

TEST(a_separable_filter_is_the_product_of_its_row_and_column) {
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 2, 2, GL_LUMINANCE, GL_FLOAT, (GLfloat[]){1, 0.5f}, (GLfloat[]){0.25f, 1});
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 0.2f);
    glEnable(GL_SEPARABLE_2D);
    glDrawPixels(2, 2, GL_RED, GL_UNSIGNED_BYTE, ramp);
    end_transfer();
    CHECK_PIXEL(0, 0, 20 + 160 + 51, 0, 0);
}

TEST(a_texture_takes_the_size_of_the_convolved_image) {
    GLint width = 0;
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGBA, 3, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glEnable(GL_CONVOLUTION_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 0, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glGetTexLevelParameteriv(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, &width);
    CHECK_EQUAL(width, 2);
}

TEST(the_histogram_counts_and_may_swallow_the_image) {
    GLuint counts[4];
    glHistogram(GL_HISTOGRAM, 4, GL_RGB, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    glDrawPixels(4, 1, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glDisable(GL_HISTOGRAM);
    CHECK_EQUAL(count_red(1, 255), 0);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RED, GL_UNSIGNED_INT, counts);
    CHECK(!memcmp(counts, (GLuint[]){2, 1, 1, 0}, sizeof counts));
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_UNSIGNED_INT, counts);
    CHECK_EQUAL(counts[0], 0);
}

TEST(minmax_finds_the_extremes) {
    GLubyte extremes[4];
    glMinmax(GL_MINMAX, GL_RGB, GL_FALSE);
    glEnable(GL_MINMAX);
    glDrawPixels(3, 1, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_UNSIGNED_BYTE, extremes);
    CHECK(extremes[0] == 40 && extremes[1] == 160);
    CHECK_PIXEL(2, 0, 160, 0, 0);
}
