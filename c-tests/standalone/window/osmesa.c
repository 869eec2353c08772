/* OSMesa. These also pass on Mesa's. */
#include <GL/osmesa.h>
#include <pthread.h>

#include "check.h"

enum { WIDTH = 4, HEIGHT = 3 };

static unsigned char pixels[1024];

/* Red 51, green 102, blue 153 and alpha 204, with a white pixel at the bottom left. */
static void paint(void) {
    glClearColor(0.2f, 0.4f, 0.6f, 0.8f);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    glFinish();
}

static OSMesaContext start(GLenum format, GLenum type) {
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    memset(pixels, 7, sizeof pixels);
    CHECK(OSMesaMakeCurrent(context, pixels, type, WIDTH, HEIGHT));
    return context;
}

static int integer(int name) {
    int value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

TEST(each_format_has_its_order_of_bytes) {
    static const struct { GLenum format; int size; unsigned char bytes[4]; } formats[] = {
        {OSMESA_RGBA, 4, {51, 102, 153, 204}},
        {OSMESA_BGRA, 4, {153, 102, 51, 204}},
        {OSMESA_ARGB, 4, {204, 51, 102, 153}},
    };
    for (int i = 0; i < 3; i++) {
        OSMesaContext context = start(formats[i].format, GL_UNSIGNED_BYTE);
        paint();
        CHECK(!memcmp(pixels + formats[i].size, formats[i].bytes, formats[i].size));
        CHECK_EQUAL(pixels[formats[i].size * WIDTH * HEIGHT], 7);
        OSMesaDestroyContext(context);
    }
}

TEST(wide_and_packed_types_are_filled) {
    unsigned short shorts[8];
    float floats[8];
    start(OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5);
    paint();
    memcpy(shorts, pixels, sizeof shorts);
    CHECK_EQUAL(shorts[1], 6 << 11 | 25 << 5 | 19);
    start(OSMESA_RGBA, GL_UNSIGNED_SHORT);
    paint();
    memcpy(shorts, pixels, sizeof shorts);
    CHECK_NEAR(shorts[5], 0.4 * 65535, 1);
    start(OSMESA_RGBA, GL_FLOAT);
    paint();
    memcpy(floats, pixels, sizeof floats);
    CHECK_NEAR(floats[6], 0.6, 1e-6);
}

TEST(rows_start_at_the_bottom_unless_told_otherwise) {
    start(OSMESA_RGBA, GL_UNSIGNED_BYTE);
    paint();
    CHECK_EQUAL(pixels[0], 255);
    memset(pixels, 7, sizeof pixels);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 10);
    paint();
    CHECK(pixels[0] == 51 && pixels[4 * WIDTH] == 7 && pixels[4 * 10 * (HEIGHT - 1)] == 255);
    CHECK(integer(OSMESA_Y_UP) == 0 && integer(OSMESA_ROW_LENGTH) == 10);
}

TEST(queries_describe_the_buffers) {
    OSMesaContext context = start(OSMESA_BGRA, GL_UNSIGNED_BYTE);
    int width, height, layout, viewport[4];
    void *buffer;
    CHECK(OSMesaGetCurrentContext() == context && integer(OSMESA_WIDTH) == WIDTH && integer(OSMESA_HEIGHT) == HEIGHT);
    CHECK(integer(OSMESA_FORMAT) == OSMESA_BGRA && integer(OSMESA_TYPE) == GL_UNSIGNED_BYTE);
    CHECK_EQUAL(integer(OSMESA_MAX_WIDTH), 16384);
    CHECK(OSMesaGetColorBuffer(context, &width, &height, &layout, &buffer) && buffer == pixels && layout == OSMESA_BGRA);
    glGetIntegerv(GL_VIEWPORT, viewport);
    CHECK(viewport[2] == WIDTH && viewport[3] == HEIGHT);
    glClearDepth(0.25);
    glClear(GL_DEPTH_BUFFER_BIT);
    paint();
    CHECK(OSMesaGetDepthBuffer(context, &width, &height, &layout, &buffer) && width == WIDTH && layout == 4);
    CHECK_NEAR(((unsigned *)buffer)[5] & 0xffffff, 0x400000, 1);
    CHECK(OSMesaGetProcAddress("glClear") && OSMesaGetProcAddress("OSMesaPixelStore") && !OSMesaGetProcAddress("malloc"));
}

TEST(a_context_moves_to_a_buffer_of_another_size) {
    static unsigned char larger[4 * 8 * 8];
    OSMesaContext context = start(OSMESA_RGBA, GL_UNSIGNED_BYTE);
    CHECK(OSMesaMakeCurrent(context, larger, GL_UNSIGNED_BYTE, 8, 8));
    paint();
    CHECK(larger[sizeof larger - 1] == 204 && pixels[0] == 7);
}

TEST(bad_requests_fail_and_change_nothing) {
    static const int unknown[] = {0x999, 1, 0}, too_new[] = {OSMESA_CONTEXT_MAJOR_VERSION, 9, 0};
    OSMesaContext context = start(OSMESA_RGBA, GL_UNSIGNED_BYTE);
    CHECK(!OSMesaCreateContextAttribs(unknown, NULL) && !OSMesaCreateContextAttribs(too_new, NULL));
    CHECK(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 4, 4) && !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 0, 4));
    CHECK(!OSMesaMakeCurrent(context, pixels, GL_INT, 4, 4));
    paint();
    CHECK(OSMesaGetCurrentContext() == context && pixels[4] == 51);
    CHECK(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0) && !OSMesaGetCurrentContext());
}

static void *has_list_1(void *context) {
    static unsigned char own[4];
    CHECK(!OSMesaGetCurrentContext() && OSMesaMakeCurrent(context, own, GL_UNSIGNED_BYTE, 1, 1));
    return glIsList(1) ? context : NULL;
}

TEST(lists_are_shared_only_on_request) {
    OSMesaContext first = start(OSMESA_RGBA, GL_UNSIGNED_BYTE);
    glNewList(1, GL_COMPILE);
    glEndList();
    for (int shares = 0; shares < 2; shares++) {
        pthread_t thread;
        void *found;
        pthread_create(&thread, NULL, has_list_1, OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, shares ? first : NULL));
        pthread_join(thread, &found);
        CHECK_EQUAL(found != NULL, shares);
    }
}

TEST(depths_have_the_size_that_was_asked_for_and_follow_the_drawing) {
    for (int bits = 16; bits <= 24; bits += 8) {
        OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, bits, 0, 0, NULL);
        GLint width, height, bytes;
        void *depths;
        OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT);
        glClear(GL_DEPTH_BUFFER_BIT), glFinish();
        CHECK(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depths));
        glClearDepth(0.25), glClear(GL_DEPTH_BUFFER_BIT), glFinish();
        CHECK_EQUAL(bytes, bits == 16 ? 2 : 4);
        CHECK_NEAR(bits == 16 ? ((GLushort *)depths)[11] : ((GLuint *)depths)[11] & 0xFFFFFF, 1 << (bits - 2), 1);
    }
}

static void *take_over(void *context) {
    CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
    glPointSize(3);
    paint();
    return NULL;
}

TEST(a_context_goes_back_and_forth_between_threads_without_a_release) {
    OSMesaContext context = start(OSMESA_RGBA, GL_UNSIGNED_BYTE);
    pthread_t thread;
    GLint size = 0;
    pthread_create(&thread, NULL, take_over, context), pthread_join(thread, NULL);
    CHECK_EQUAL(pixels[4], 51);
    glGetIntegerv(GL_POINT_SIZE, &size);
    glClear(GL_COLOR_BUFFER_BIT), glFinish();
    CHECK(size == 3 && pixels[4] == 255);
}
