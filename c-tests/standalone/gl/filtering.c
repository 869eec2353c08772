/* sRGB textures, and anisotropic filtering. */
#include "canvas.h"

static void black_beside_white(GLenum format) {
    glTexImage2D(GL_TEXTURE_2D, 0, format, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glEnable(GL_TEXTURE_2D);
}

static void draw_texel_at(float s) { glTexCoord2f(s, 0.5f), glRecti(0, 0, 8, 8); }

TEST(srgb_is_filtered_and_halved_in_linear_light) {
    GLenum formats[] = {GL_SRGB8, GL_SRGB_ALPHA, GL_SLUMINANCE8, GL_COMPRESSED_SLUMINANCE_ALPHA, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        GLubyte mean[4];
        black_beside_white(formats[i]), draw_texel_at(0.5f);
        CHECK_PIXEL(4, 4, 128, 128, 128);
        glGenerateMipmap(GL_TEXTURE_2D), glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, mean);
        CHECK_NEAR(mean[0], 188, 1);
    }
}

TEST(an_srgb_textures_border_colour_is_linear_already) {
    black_beside_white(GL_SRGB8), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    draw_texel_at(2);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLfloat[]){0.5f, 0.25f, 0, 1}), draw_texel_at(2);
    CHECK_PIXEL(4, 4, 128, 64, 0);
}

TEST(an_srgb_texture_shows_what_was_last_given_or_drawn_to_it) {
    glBindTexture(GL_TEXTURE_2D, 1), black_beside_white(GL_SRGB8_ALPHA8), draw_texel_at(0.25f);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){188, 0, 0}), draw_texel_at(0.25f);
    CHECK_PIXEL(4, 4, 128, 0, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 1), glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glClearColor(0, 0.5f, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0), draw_texel_at(0.25f);
    CHECK_PIXEL(4, 4, 0, 55, 0);
}

static GLfloat anisotropy(void) {
    GLfloat value = 0;
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, &value);
    return value;
}

TEST(anisotropy_lies_between_one_and_its_limit_and_is_saved) {
    CHECK_EQUAL(get_float(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 0), 16);
    CHECK_ERROR(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5f), GL_INVALID_VALUE);
    CHECK_ERROR(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, NAN), GL_INVALID_VALUE);
    glPushAttrib(GL_TEXTURE_BIT), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 99);
    CHECK_EQUAL(anisotropy(), 16);
    glPopAttrib();
    CHECK_EQUAL(anisotropy(), 1);
}

/* Stripes of one texel. A pixel covers one texel along s, and eight along t. */
static void draw_squeezed_stripes(int along_t, float max_anisotropy) {
    static GLubyte image[32][32];
    for (int i = 0; i < 32 * 32; i++) image[i / 32][i % 32] = (along_t ? i : i / 32) % 2 * 255;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, max_anisotropy);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 32, 32, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
    glMatrixMode(GL_TEXTURE), glLoadIdentity(), glScalef(SIDE / 32, 8 * SIDE / 32, 1);
    glEnable(GL_TEXTURE_2D), cover_canvas();
}

TEST(anisotropy_keeps_detail_across_the_footprint_and_averages_along_it) {
    draw_squeezed_stripes(1, 1);
    CHECK_EQUAL(count_red(120, 136), SIDE * SIDE);
    draw_squeezed_stripes(1, 16);
    CHECK_EQUAL(count_red(0, 8), SIDE * SIDE / 2);
    CHECK_EQUAL(count_red(247, 255), SIDE * SIDE / 2);
    draw_squeezed_stripes(0, 16);
    CHECK_EQUAL(count_red(120, 136), SIDE * SIDE);
}
