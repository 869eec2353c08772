/* EGL. Tests named "offscreen" need no display. These also pass on Mesa. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <X11/Xutil.h>

#include "check.h"

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;

static void start(EGLDisplay chosen, int surface_type) {
    int wanted[] = {EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_DEPTH_SIZE, 24, EGL_NONE};
    int major, minor, count;
    CHECK(eglInitialize(display = chosen, &major, &minor) && major == 1 && minor == 5);
    CHECK(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1 && eglBindAPI(EGL_OPENGL_API));
    CHECK((context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)));
}

static void start_surfaceless(void) { start(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL), EGL_PBUFFER_BIT); }

static EGLSurface bind_pbuffer(void) {
    int size[] = {EGL_WIDTH, 16, EGL_HEIGHT, 8, EGL_NONE};
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    CHECK(eglMakeCurrent(display, surface, surface, context));
    return surface;
}

static void check_drawing(void) {
    unsigned char rgba[4];
    glClearColor(1, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(15, 7, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    CHECK(rgba[0] == 255 && rgba[1] == 0 && rgba[2] == 255 && glGetError() == GL_NO_ERROR);
}

TEST(offscreen_pbuffers_swap) {
    start_surfaceless();
    EGLSurface surface = bind_pbuffer();
    int width;
    CHECK(eglQuerySurface(display, surface, EGL_WIDTH, &width) && width == 16 && eglGetCurrentSurface(EGL_READ) == surface);
    for (int frame = 0; frame < 5; frame++) {
        check_drawing();
        CHECK(eglSwapBuffers(display, surface));
    }
    CHECK(eglTerminate(display) && eglMakeCurrent(display, NULL, NULL, NULL) && !eglGetCurrentContext());
}

TEST(offscreen_devices_give_a_display) {
    EGLDeviceEXT device;
    int count;
    CHECK(((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(1, &device, &count) && count == 1);
    start(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL), EGL_PBUFFER_BIT);
    bind_pbuffer();
    check_drawing();
}

#define CALL(type, name) ((PFN##type##PROC)eglGetProcAddress(#name))

TEST(offscreen_contexts_need_no_surface) {
    start_surfaceless();
    CHECK(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    CHECK_EQUAL(CALL(GLCHECKFRAMEBUFFERSTATUS, glCheckFramebufferStatus)(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    GLuint framebuffer, color;
    CALL(GLGENRENDERBUFFERS, glGenRenderbuffers)(1, &color);
    CALL(GLBINDRENDERBUFFER, glBindRenderbuffer)(GL_RENDERBUFFER, color);
    CALL(GLRENDERBUFFERSTORAGE, glRenderbufferStorage)(GL_RENDERBUFFER, GL_RGBA8, 16, 8);
    CALL(GLGENFRAMEBUFFERS, glGenFramebuffers)(1, &framebuffer);
    CALL(GLBINDFRAMEBUFFER, glBindFramebuffer)(GL_FRAMEBUFFER, framebuffer);
    CALL(GLFRAMEBUFFERRENDERBUFFER, glFramebufferRenderbuffer)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    check_drawing();
}

#define REFUSED(call, error) CHECK(!(call) && eglGetError() == (error) && eglGetError() == EGL_SUCCESS)

TEST(offscreen_mistakes_get_their_errors) {
    int value, unknown[] = {0x1234, 1, EGL_NONE}, negative[] = {EGL_WIDTH, -1, EGL_NONE};
    int too_new[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    REFUSED(eglGetConfigs(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL), NULL, 0, &value), EGL_NOT_INITIALIZED);
    start_surfaceless();
    EGLSurface surface = bind_pbuffer();
    REFUSED(eglInitialize(EGL_NO_DISPLAY, NULL, NULL), EGL_BAD_DISPLAY);
    REFUSED(eglChooseConfig(display, unknown, NULL, 0, &value), EGL_BAD_ATTRIBUTE);
    REFUSED(eglCreatePbufferSurface(display, config, negative), EGL_BAD_PARAMETER);
    REFUSED(eglCreateContext(display, config, NULL, too_new), EGL_BAD_MATCH);
    REFUSED(eglCreateContext(display, config, NULL, (int[]){EGL_SAMPLES, EGL_NONE}), EGL_BAD_ATTRIBUTE);
    REFUSED(eglCreateWindowSurface(display, NULL, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    REFUSED(eglMakeCurrent(display, surface, surface, NULL), EGL_BAD_MATCH);
    REFUSED(eglDestroyContext(display, surface), EGL_BAD_CONTEXT);
    CHECK(eglDestroySurface(display, surface));
    REFUSED(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    check_drawing();
}

TEST(a_window_shows_its_swaps) {
    Display *x = XOpenDisplay(NULL);
    Window window = XCreateSimpleWindow(x, DefaultRootWindow(x), 0, 0, 16, 8, 0, 0, 0);
    XMapRaised(x, window);
    XSync(x, False);
    start(eglGetDisplay(x), EGL_WINDOW_BIT);
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, &window, NULL);
    CHECK(eglMakeCurrent(display, surface, surface, context));
    check_drawing();
    CHECK(eglSwapBuffers(display, surface));
    CHECK_EQUAL(XGetPixel(XGetImage(x, window, 15, 7, 1, 1, AllPlanes, ZPixmap), 0, 0) & 0xffffff, 0xff00ff);
}
