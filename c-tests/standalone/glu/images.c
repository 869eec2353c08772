#include "check.h"
#include <GL/glu.h>

static int level_size(GLenum target, int level, GLenum name) {
    int size;
    glGetTexLevelParameteriv(target, level, name, &size);
    return size;
}

TEST(shrinking_averages_and_honours_both_pixel_stores) {
    unsigned char source[2][6] = {{9, 0, 40, 100, 200}, {9, 80, 120, 100, 0}};
    float scaled[3] = {7, 7, 7};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1), glPixelStorei(GL_UNPACK_ROW_LENGTH, 6), glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    CHECK_EQUAL(gluScaleImage(GL_LUMINANCE, 4, 2, GL_UNSIGNED_BYTE, source, 2, 1, GL_FLOAT, scaled), 0);
    CHECK_EQUAL(scaled[0], 7);
    CHECK_NEAR(scaled[1] * 255, 60, 0.01);
    CHECK_NEAR(scaled[2] * 255, 100, 0.01);
}

TEST(growing_interpolates_between_neighbours) {
    unsigned char source[4] = {0, 0, 200, 200}, scaled[8];
    CHECK_EQUAL(gluScaleImage(GL_ALPHA, 4, 1, GL_UNSIGNED_BYTE, source, 8, 1, GL_UNSIGNED_BYTE, scaled), 0);
    CHECK(!memcmp(scaled + 2, (unsigned char[]){0, 50, 150, 200}, 4));
}

TEST(packed_types_are_scaled_field_by_field) {
    unsigned short source[4] = {0xF800, 0xF800, 0xF800, 0xF800};
    unsigned char scaled[4];
    CHECK_EQUAL(gluScaleImage(GL_RGB, 2, 2, GL_UNSIGNED_SHORT_5_6_5, source, 1, 1, GL_UNSIGNED_BYTE, scaled), 0);
    CHECK(scaled[0] == 255 && scaled[1] == 0 && scaled[2] == 0);
}

TEST(mipmaps_start_at_the_nearest_power_of_two_and_end_at_the_mean) {
    unsigned char image[5][12][4], last[4];
    for (int i = 0; i < 60; i++) memcpy(image[i / 12][i % 12], (unsigned char[]){i % 12 < 6 ? 200 : 0, 7, 255, 64}, 4);
    CHECK_EQUAL(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, 12, 5, GL_RGBA, GL_UNSIGNED_BYTE, image), 0);
    for (int level = 0; level < 6; level++) {
        CHECK_EQUAL(level_size(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH), 16 >> level);
        CHECK_EQUAL(level_size(GL_TEXTURE_2D, level, GL_TEXTURE_HEIGHT), level < 2 ? 4 >> level : level < 5);
    }
    glGetTexImage(GL_TEXTURE_2D, 4, GL_RGBA, GL_UNSIGNED_BYTE, last);
    CHECK(abs(last[0] - 100) <= 1 && last[1] == 7 && last[2] == 255 && last[3] == 64);
    CHECK_EQUAL(glGetError(), GL_NO_ERROR);
}

TEST(mipmaps_have_one_or_three_dimensions_too) {
    float image[8] = {0, 0, 0, 0, 1, 1, 0.5f, 0.5f}, last;
    CHECK_EQUAL(gluBuild1DMipmaps(GL_TEXTURE_1D, GL_ALPHA, 8, GL_ALPHA, GL_FLOAT, image), 0);
    glGetTexImage(GL_TEXTURE_1D, 3, GL_ALPHA, GL_FLOAT, &last);
    CHECK_NEAR(last, 0.375, 0.004);
    CHECK_EQUAL(gluBuild3DMipmaps(GL_TEXTURE_3D, GL_ALPHA, 2, 2, 2, GL_ALPHA, GL_FLOAT, image), 0);
    glGetTexImage(GL_TEXTURE_3D, 1, GL_ALPHA, GL_FLOAT, &last);
    CHECK_NEAR(last, 0.375, 0.004);
}

TEST(the_levels_form_loads_only_the_levels_that_it_is_asked_for) {
    static unsigned char image[8 * 8];
    CHECK_EQUAL(gluBuild2DMipmapLevels(GL_TEXTURE_2D, 1, 8, 8, GL_LUMINANCE, GL_UNSIGNED_BYTE, 1, 2, 3, image), 0);
    for (int level = 0; level < 5; level++)
        CHECK_EQUAL(level_size(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH), ((int[]){0, 0, 4, 2, 0})[level]);
}

TEST(bad_arguments_give_glu_errors_and_load_nothing) {
    unsigned char image[64] = {0};
    CHECK_EQUAL(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 0, 2, GL_RGB, GL_UNSIGNED_BYTE, image), GLU_INVALID_VALUE);
    CHECK_EQUAL(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 2, 2, GL_FLOAT, GL_UNSIGNED_BYTE, image), GLU_INVALID_ENUM);
    CHECK_EQUAL(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE_3_3_2, image), GLU_INVALID_OPERATION);
    CHECK_EQUAL(gluBuild2DMipmapLevels(GL_TEXTURE_2D, 3, 2, 2, GL_RGB, GL_BYTE, 0, 0, 2, image), GLU_INVALID_VALUE);
    CHECK_EQUAL(gluScaleImage(GL_RGB, 2, 2, GL_BYTE, image, -1, 1, GL_BYTE, image), GLU_INVALID_VALUE);
    CHECK_EQUAL(gluScaleImage(GL_RGB, 2, 2, GL_BYTE, image, 1 << 30, 1 << 30, GL_BYTE, image), GLU_OUT_OF_MEMORY);
    CHECK_EQUAL(level_size(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}
