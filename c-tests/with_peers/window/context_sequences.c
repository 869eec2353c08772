/* `context_sequences glx|egl|osmesa SEED` makes seeded calls on two contexts and their drawables, and prints what a program can
 * see after each, for comparing two OpenGLs. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <GL/osmesa.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"

enum { CONTEXTS = 2, DRAWABLES = 3, STEPS = 120, LONGEST_SIDE = 48 };

/* A window system. Drawables and contexts go by their numbers, and -1 is none. */
static struct {
    void (*open)(void);
    int (*bind)(int context, int drawable);
    void (*swap)(int drawable), (*resize)(int drawable), (*report)(int context, int drawable);
} api;
static int sizes[DRAWABLES][2] = {{20, 16}, {32, 24}, {12, 40}};
static void *contexts[CONTEXTS];

static Display *x;
static XID drawables[DRAWABLES];

static int note_error(Display *source, XErrorEvent *error) { return (void)source, printf(" X error %d", error->error_code); }

/* Two windows and a pbuffer. */
static void glx_open(void) {
    int count, wanted[] = {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PBUFFER_BIT, GLX_DOUBLEBUFFER, 1, GLX_DEPTH_SIZE, 24,
                           GLX_STENCIL_SIZE, 8, GLX_RED_SIZE, 8, 0};
    XInitThreads();
    XSetErrorHandler(note_error);
    GLXFBConfig config = *glXChooseFBConfig(x = XOpenDisplay(NULL), 0, wanted, &count);
    XVisualInfo *visual = glXGetVisualFromFBConfig(x, config);
    XSetWindowAttributes look = {.colormap = XCreateColormap(x, DefaultRootWindow(x), visual->visual, AllocNone)};
    for (int i = 0; i < 2; i++) {
        drawables[i] = XCreateWindow(x, DefaultRootWindow(x), 100 * i, 0, sizes[i][0], sizes[i][1], 0, visual->depth,
                                     InputOutput, visual->visual, CWColormap | CWBorderPixel, &look);
        XMapWindow(x, drawables[i]);
        contexts[i] = glXCreateNewContext(x, config, GLX_RGBA_TYPE, i ? contexts[0] : NULL, True);
    }
    drawables[2] = glXCreatePbuffer(x, config, (int[]){GLX_PBUFFER_WIDTH, sizes[2][0], GLX_PBUFFER_HEIGHT, sizes[2][1], 0});
}

static int glx_bind(int context, int drawable) {
    return context < 0 ? glXMakeCurrent(x, None, NULL) : glXMakeCurrent(x, drawables[drawable], contexts[context]);
}

static void glx_swap(int drawable) {
    glXSwapBuffers(x, drawables[drawable]);
    if (drawable == 2) return;
    glFinish();
    XImage *shown = XGetImage(x, drawables[drawable], sizes[drawable][0] - 1, sizes[drawable][1] - 1, 1, 1, AllPlanes, ZPixmap);
    printf(" shows %06lx", XGetPixel(shown, 0, 0) & 0xFFFFFF);
    XDestroyImage(shown);
}

static void glx_resize(int drawable) {
    if (drawable == 2) return;
    glXSwapBuffers(x, drawables[drawable]);
    for (int i = 0; i < 2; i++) sizes[drawable][i] = 4 + below(LONGEST_SIDE - 4);
    XResizeWindow(x, drawables[drawable], sizes[drawable][0], sizes[drawable][1]);
    XSync(x, False);
}

static void glx_report(int context, int drawable) {
    unsigned width = 0;
    glXQueryDrawable(x, drawables[drawable], GLX_WIDTH, &width);
    printf(" %u wide, current %d %d", width, glXGetCurrentContext() == contexts[context], glXGetCurrentDrawable() == drawables[drawable]);
}

static EGLDisplay egl;
static EGLSurface surfaces[DRAWABLES];

static void egl_open(void) {
    EGLConfig config;
    EGLint count, wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_DEPTH_SIZE, 24, EGL_NONE};
    eglInitialize(egl = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL), NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(egl, wanted, &config, 1, &count);
    for (int i = 0; i < CONTEXTS; i++) contexts[i] = eglCreateContext(egl, config, i ? contexts[0] : NULL, NULL);
    for (int i = 0; i < DRAWABLES; i++)
        surfaces[i] = eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, sizes[i][0], EGL_HEIGHT, sizes[i][1], EGL_NONE});
}

static int egl_bind(int context, int drawable) {
    eglBindAPI(EGL_OPENGL_API);
    EGLSurface surface = context < 0 ? NULL : surfaces[drawable];
    int is_bound = eglMakeCurrent(egl, surface, surface, context < 0 ? NULL : contexts[context]);
    return printf(" EGL error %x", eglGetError()), is_bound;
}

static void egl_swap(int drawable) { printf(" swapped %d", eglSwapBuffers(egl, surfaces[drawable])); }

/* A pbuffer keeps its size, but its one buffer may be named either way. */
static void egl_rename(int drawable) { (void)drawable, glDrawBuffer(ONE_OF(GL_FRONT, GL_BACK)), glReadBuffer(ONE_OF(GL_FRONT, GL_BACK)); }

static void egl_report(int context, int drawable) {
    EGLint width = 0;
    eglQuerySurface(egl, surfaces[drawable], EGL_WIDTH, &width);
    printf(" %d wide, current %d %d", width, eglGetCurrentContext() == contexts[context], eglGetCurrentSurface(EGL_DRAW) == surfaces[drawable]);
}

static GLuint buffers[DRAWABLES][LONGEST_SIDE * LONGEST_SIDE];

static void osmesa_open(void) {
    for (int i = 0; i < CONTEXTS; i++) contexts[i] = OSMesaCreateContextExt(OSMESA_RGBA, 16 + 8 * i, 0, 0, i ? contexts[0] : NULL);
}

static int osmesa_bind(int context, int drawable) {
    if (context < 0) return OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    return OSMesaMakeCurrent(contexts[context], buffers[drawable], GL_UNSIGNED_BYTE, sizes[drawable][0], sizes[drawable][1]);
}

/* Not through OSMesaGetDepthBuffer, with which Mesa overruns its own memory after a resize. */
static void osmesa_swap(int drawable) {
    GLfloat depth = 0;
    glFinish();
    glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    printf(" holds %08x at depth %.2f", buffers[drawable][sizes[drawable][0] * sizes[drawable][1] - 1], depth);
}

static void osmesa_resize(int drawable) {
    for (int i = 0; i < 2; i++) sizes[drawable][i] = 4 + below(LONGEST_SIDE - 4);
    OSMesaMakeCurrent(OSMesaGetCurrentContext(), buffers[drawable], GL_UNSIGNED_BYTE, sizes[drawable][0], sizes[drawable][1]);
}

static void osmesa_report(int context, int drawable) {
    GLint width = 0;
    OSMesaGetIntegerv(OSMESA_WIDTH, &width);
    (void)drawable, printf(" %d wide, current %d", width, OSMesaGetCurrentContext() == contexts[context]);
}

static int context, drawable;

static void draw_frame(void) {
    GLubyte corner[4] = {0};
    GLint viewport[4], is_double, depth_bits;
    int color = 1 + below(7), order = below(3), *size = sizes[drawable];
    glClearColor(color & 1, color >> 1 & 1, color >> 2, 1);
    glClearDepth((color + 0.3) / 9);
    if (order == 0) glViewport(0, 0, size[0], size[1]);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (order == 1) glViewport(0, 0, size[0], size[1]);
    glReadPixels(size[0] - 1, size[1] - 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, corner);
    glGetIntegerv(GL_VIEWPORT, viewport), glGetIntegerv(GL_DOUBLEBUFFER, &is_double), glGetIntegerv(GL_DEPTH_BITS, &depth_bits);
    printf(" reads %d %d %d, viewport %dx%d, double %d, depth %d, error %x", corner[0], corner[1], corner[2], viewport[2], viewport[3],
           is_double, depth_bits, glGetError());
    api.swap(drawable);
    api.report(context, drawable);
}

static void *draw_in_thread(void *unused) {
    printf(" bound %d", api.bind(context, drawable));
    draw_frame();
    api.bind(-1, -1);
    return unused;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    if (!strcmp(argv[1], "glx")) api = (__typeof__(api)){glx_open, glx_bind, glx_swap, glx_resize, glx_report};
    else if (!strcmp(argv[1], "egl")) api = (__typeof__(api)){egl_open, egl_bind, egl_swap, egl_rename, egl_report};
    else api = (__typeof__(api)){osmesa_open, osmesa_bind, osmesa_swap, osmesa_resize, osmesa_report};
    seed_random(atoi(argv[2]));
    api.open();
    for (int step = 0; step < STEPS; step++) {
        int action = step ? below(5) : 0;
        pthread_t thread;
        printf("%d: %d", step, action);
        if (action == 0) context = below(CONTEXTS), drawable = below(DRAWABLES), printf(" bound %d", api.bind(context, drawable));
        if (action == 1) api.resize(drawable);
        if (action == 2) printf(" list %u", glGenLists(1));
        if (action == 3) {
            api.bind(-1, -1);
            pthread_create(&thread, NULL, draw_in_thread, NULL), pthread_join(thread, NULL);
            printf(" bound %d", api.bind(context, drawable));
        }
        draw_frame();
        putchar('\n');
    }
    return 0;
}
