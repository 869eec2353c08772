/* Textures and debug output under FERROGL_GL_VERSION=1.5, as the first release had them. */
#include "canvas.h"

TEST(later_formats_and_parameters_are_unknown) {
    GLubyte block[8] = {0};
    GLfloat value;
    CHECK(!strstr((const char *)glGetString(GL_EXTENSIONS), "s3tc"));
    CHECK_EQUAL(get_float(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0), 0);
    CHECK_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, block), GL_INVALID_ENUM);
    CHECK_ERROR(glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, GL_RGB, GL_FLOAT, NULL), GL_INVALID_VALUE);
    CHECK_ERROR(glTexImage2D(GL_TEXTURE_2D, 0, GL_SLUMINANCE, 4, 4, 0, GL_RGB, GL_FLOAT, NULL), GL_INVALID_VALUE);
    CHECK_ERROR(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2), GL_INVALID_ENUM);
    CHECK_ERROR(glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, &value), GL_INVALID_ENUM);
    CHECK_ERROR(get_float(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 0), GL_INVALID_ENUM);
}

TEST(srgb_is_decoded_after_filtering_and_halved_as_it_is) {
    GLubyte mean[4];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255});
    glGenerateMipmap(GL_TEXTURE_2D), glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, mean);
    CHECK_EQUAL(mean[0], 128);
    glEnable(GL_TEXTURE_2D), glTexCoord2f(0.5f, 0.5f), glRecti(0, 0, 8, 8);
    CHECK_PIXEL(4, 4, 55, 55, 55);
}

TEST(debug_output_is_a_callback_and_controls_that_check_nothing) {
    CHECK_ERROR(glDebugMessageControl(1, 2, 3, -1, NULL, 0), GL_NO_ERROR);
    CHECK_ERROR(glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, 0, ""), GL_INVALID_OPERATION);
    CHECK_ERROR(glObjectLabel(GL_DISPLAY_LIST, glGenLists(1), 0, ""), GL_INVALID_OPERATION);
    CHECK_ERROR(glDebugMessageCallbackARB(NULL, NULL), GL_INVALID_OPERATION);
    CHECK_ERROR(get_float(GL_CONTEXT_FLAGS, 0), GL_INVALID_ENUM);
    CHECK_ERROR(get_float(GL_MAX_LABEL_LENGTH, 0), GL_INVALID_ENUM);
}
