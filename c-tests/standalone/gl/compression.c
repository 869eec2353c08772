/* S3TC. */
#include "canvas.h"

enum { DXT1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT, DXT1A, DXT3, DXT5 };

/* Blue to red, whose rows are blue, red, their mean, and transparent. */
static const GLubyte STRIPES[8] = {0x1F, 0, 0, 0xF8, 0x00, 0x55, 0xAA, 0xFF};

static GLint level_value(GLenum target, int level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

static void draw_texture(void) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D), cover_canvas();
}

TEST(dxt1_has_transparent_texels_only_in_its_form_with_alpha) {
    glAlphaFunc(GL_EQUAL, 1), glEnable(GL_ALPHA_TEST);
    glClearColor(0, 1, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1A, 4, 4, 0, 8, STRIPES), draw_texture();
    CHECK_PIXEL(5, 5, 0, 0, 255);
    CHECK_PIXEL(5, 55, 127, 0, 127);
    CHECK_PIXEL(5, 90, 0, 255, 0);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, STRIPES), draw_texture();
    CHECK_PIXEL(5, 90, 0, 0, 0);
}

TEST(the_bytes_come_back_as_they_were_given_whole_and_in_part) {
    GLubyte given[6 * 16], found[sizeof given], part[16] = {1, 2, 3};
    for (size_t i = 0; i < sizeof given; i++) given[i] = i * 37;
    glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, DXT3, 5, 5, 0, 64, given);
    CHECK_EQUAL(level_value(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 64);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 9, 6, 0, sizeof given, given);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 8, 4, 1, 2, DXT5, 16, part);
    CHECK_ERROR(glGetCompressedTexImage(GL_TEXTURE_2D, 0, found), GL_NO_ERROR);
    CHECK(!memcmp(found, given, 80) && !memcmp(found + 80, part, 16));
}

TEST(what_is_sampled_is_what_the_compressed_bytes_say) {
    GLubyte image[7 * 9 * 4], first[sizeof image], second[sizeof image], bytes[6 * 16];
    for (size_t i = 0; i < sizeof image; i++) image[i] = i * i / 5;
    for (GLenum format = DXT1; format <= DXT5; format++) {
        glTexImage2D(GL_TEXTURE_2D, 0, format, 7, 9, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, first);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, bytes);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 7, 9, 0, format < DXT3 ? 48 : 96, bytes);
        CHECK_ERROR(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, second), GL_NO_ERROR);
        CHECK(!memcmp(first, second, sizeof image));
    }
}

TEST(copies_and_their_mipmaps_are_compressed) {
    GLubyte texel[4];
    glClearColor(1, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, DXT1, 0, 0, 8, 8, 0);
    glClearColor(0, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 0, 0, 4, 8);
    glGenerateMipmap(GL_TEXTURE_2D);
    CHECK_EQUAL(level_value(GL_TEXTURE_2D, 3, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 8);
    glGetTexImage(GL_TEXTURE_2D, 3, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    CHECK_NEAR(texel[0], 128, 2);
}

TEST(a_list_keeps_the_bytes_that_a_pixel_buffer_had) {
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1), glBufferData(GL_PIXEL_UNPACK_BUFFER, 11, NULL, GL_STATIC_DRAW);
    glBufferSubData(GL_PIXEL_UNPACK_BUFFER, 3, 8, STRIPES);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, (void *)4), GL_INVALID_OPERATION);
    glNewList(1, GL_COMPILE), glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, (void *)3), glEndList();
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 7, NULL, GL_STATIC_DRAW);
    glCallList(1), draw_texture();
    CHECK_PIXEL(5, 30, 255, 0, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    CHECK_ERROR(glGetCompressedTexImage(GL_TEXTURE_2D, 0, NULL), GL_INVALID_OPERATION);
}

TEST(a_proxy_has_a_format_and_no_bytes) {
    glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT5, 8, 8, 0, 64, NULL);
    CHECK_EQUAL(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED), 1);
    CHECK_ERROR(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), GL_INVALID_OPERATION);
    CHECK_ERROR(glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT1, 1 << 16, 4, 0, 1 << 17, NULL), GL_NO_ERROR);
    CHECK_EQUAL(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

TEST(wrong_calls_change_nothing) {
    GLubyte zeros[256] = {0}, found[8];
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, STRIPES);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 16, zeros), GL_INVALID_VALUE);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 0x7FFFFFFF, 0x7FFFFFFF, 0, 0, zeros), GL_INVALID_VALUE);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 1, 8, zeros), GL_INVALID_OPERATION);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, zeros), GL_INVALID_ENUM);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_RECTANGLE, 0, DXT1, 4, 4, 0, 8, zeros), GL_INVALID_ENUM);
    CHECK_ERROR(glTexImage1D(GL_TEXTURE_1D, 0, DXT1, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, zeros), GL_INVALID_ENUM);
    CHECK_ERROR(glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, DXT1A, 8, zeros), GL_INVALID_OPERATION);
    CHECK_ERROR(glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 4, 4, DXT1, 8, zeros), GL_INVALID_VALUE);
    CHECK_ERROR(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, GL_RGB, GL_UNSIGNED_BYTE, zeros), GL_INVALID_OPERATION);
    CHECK_ERROR(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 0, 0, 3, 4), GL_INVALID_OPERATION);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, found);
    CHECK(!memcmp(found, STRIPES, 8));
}

TEST(a_compressed_image_cannot_be_drawn_to) {
    glBindTexture(GL_TEXTURE_2D, 1), glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, STRIPES);
    glBindFramebuffer(GL_FRAMEBUFFER, 1), glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    CHECK_EQUAL(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}
