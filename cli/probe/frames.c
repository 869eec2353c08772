/* Notices each finished frame, and saves its pixels, its time and the matrices that drew it. */
#include "probe.h"
#include <GL/gl.h>

enum { MAX_SAMPLES = 4096, LONGEST_RUN = 255 };
enum { GLX_WIDTH = 0x801D, GLX_HEIGHT, EGL_HEIGHT = 0x3056, EGL_WIDTH, OSMESA_WIDTH = 0x20, OSMESA_HEIGHT };

/* What a library calls on its own behalf is none of the program's doing. */
__thread int calls_inside_library;

static float samples[MAX_SAMPLES][2][16];
static int sample_count;
static double frame_start;
static bool is_saving, is_in_callback, has_flushed, has_shown;

__attribute__((constructor)) static void start(void) {
    is_saving = getenv("FERROGL_PROBE_FRAMES");
    frame_start = real_milliseconds();
}

static int integer(GLenum name) {
    int value = 0;
    REAL(void, glGetIntegerv, GLenum, int *)(name, &value);
    return value;
}

static void sample_matrices(void) {
    if (!is_saving) return;
    if (sample_count < MAX_SAMPLES) sample_count++;
    REAL(void, glGetFloatv, GLenum, float *)(GL_MODELVIEW_MATRIX, samples[sample_count - 1][0]);
    REAL(void, glGetFloatv, GLenum, float *)(GL_PROJECTION_MATRIX, samples[sample_count - 1][1]);
}

/* A matrix is sampled just before it is lost, when it holds every transformation that went into it. */
#define SAMPLE_BEFORE(name, parameter, argument)                                                   \
    EXPORT void name(parameter) {                                                                  \
        if (!calls_inside_library && !is_in_opengl(__builtin_return_address(0))) sample_matrices(); \
        REAL(void, name, parameter)(argument);                                                     \
    }
SAMPLE_BEFORE(glPopMatrix, void, )
SAMPLE_BEFORE(glLoadIdentity, void, )
SAMPLE_BEFORE(glLoadMatrixf, const GLfloat *matrix, matrix)
SAMPLE_BEFORE(glLoadMatrixd, const GLdouble *matrix, matrix)

/* Mesa's glReadPixels takes just one of a window's samples, while a blit averages them as the screen does. */
static void read_resolved(int width, int height, void *rgba) {
    void (*bind)(GLenum, GLuint) = REAL(void, glBindFramebuffer, GLenum, GLuint);
    GLuint framebuffer, color, programs_own = integer(GL_RENDERBUFFER_BINDING);
    REAL(void, glGenRenderbuffers, int, GLuint *)(1, &color);
    REAL(void, glBindRenderbuffer, GLenum, GLuint)(GL_RENDERBUFFER, color);
    REAL(void, glRenderbufferStorage, GLenum, GLenum, int, int)(GL_RENDERBUFFER, GL_RGBA8, width, height);
    REAL(void, glBindRenderbuffer, GLenum, GLuint)(GL_RENDERBUFFER, programs_own);
    REAL(void, glGenFramebuffers, int, GLuint *)(1, &framebuffer);
    bind(GL_DRAW_FRAMEBUFFER, framebuffer);
    REAL(void, glFramebufferRenderbuffer, GLenum, GLenum, GLenum, GLuint)(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                                                        GL_RENDERBUFFER, color);
    REAL(void, glPushAttrib, GLbitfield)(GL_SCISSOR_BIT);
    REAL(void, glDisable, GLenum)(GL_SCISSOR_TEST);
    REAL(void, glBlitFramebuffer, int, int, int, int, int, int, int, int, GLbitfield, GLenum)(
        0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    REAL(void, glPopAttrib, void)();
    bind(GL_READ_FRAMEBUFFER, framebuffer);
    REAL(void, glReadPixels, int, int, int, int, GLenum, GLenum, void *)(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    /* This binds the window again. */
    REAL(void, glDeleteFramebuffers, int, GLuint *)(1, &framebuffer);
    REAL(void, glDeleteRenderbuffers, int, GLuint *)(1, &color);
}

/* Gives the number of the window's samples. */
static int read_pixels(int width, int height, void *rgba) {
    static const struct { GLenum name; int value; } PACKING[] = {
        {GL_PACK_ALIGNMENT, 1}, {GL_PACK_ROW_LENGTH, 0}, {GL_PACK_SKIP_ROWS, 0}, {GL_PACK_SKIP_PIXELS, 0},
    }, TRANSFER[] = {
        {GL_RED_SCALE, 1}, {GL_GREEN_SCALE, 1}, {GL_BLUE_SCALE, 1},
        {GL_RED_BIAS, 0},  {GL_GREEN_BIAS, 0},  {GL_BLUE_BIAS, 0},  {GL_MAP_COLOR, 0},
    };
    GLuint drawn_to = integer(GL_DRAW_FRAMEBUFFER_BINDING), read_from = integer(GL_READ_FRAMEBUFFER_BINDING);
    if (drawn_to || read_from) REAL(void, glBindFramebuffer, GLenum, GLuint)(GL_FRAMEBUFFER, 0);
    int window_samples = integer(GL_SAMPLES);
    REAL(void, glPushAttrib, GLbitfield)(GL_PIXEL_MODE_BIT);
    REAL(void, glPushClientAttrib, GLbitfield)(GL_CLIENT_PIXEL_STORE_BIT);
    for (int i = 0; i < 4; i++) REAL(void, glPixelStorei, GLenum, int)(PACKING[i].name, PACKING[i].value);
    for (int i = 0; i < 7; i++) REAL(void, glPixelTransferi, GLenum, int)(TRANSFER[i].name, TRANSFER[i].value);
    REAL(void, glReadBuffer, GLenum)(integer(GL_DOUBLEBUFFER) ? GL_BACK : GL_FRONT);
    if (window_samples && is_on_mesa()) read_resolved(width, height, rgba);
    else REAL(void, glReadPixels, int, int, int, int, GLenum, GLenum, void *)(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    REAL(void, glPopClientAttrib, void)();
    REAL(void, glPopAttrib, void)();
    if (drawn_to) REAL(void, glBindFramebuffer, GLenum, GLuint)(GL_DRAW_FRAMEBUFFER, drawn_to);
    if (read_from) REAL(void, glBindFramebuffer, GLenum, GLuint)(GL_READ_FRAMEBUFFER, read_from);
    return window_samples;
}

/* Turns pixels, in place, into runs of one colour whose length stands where alpha was. */
static size_t to_runs(unsigned char (*pixels)[4], size_t count) {
    size_t runs = 0;
    for (size_t i = 0; i < count; i++) {
        if (runs && pixels[runs - 1][3] < LONGEST_RUN && !memcmp(pixels[runs - 1], pixels[i], 3)) {
            pixels[runs - 1][3]++;
        } else {
            memmove(pixels[runs], pixels[i], 3);
            pixels[runs++][3] = 1;
        }
    }
    return runs;
}

static void save_frame(int width, int height) {
    static FILE *file;
    static long count;
    const char *renderer = REAL(const char *, glGetString, GLenum)(GL_RENDERER);
    if (!renderer || width <= 0 || height <= 0) return;
    REAL(void, glFinish, void)();
    float milliseconds = real_milliseconds() - frame_start;
    if (!file) {
        file = open_named_by("FERROGL_PROBE_FRAMES", "we");
        fprintf(file, "%s\n", is_ferrogl_loaded() && strncmp(renderer, "ferrogl", 7) ? "ferrogl in part" : renderer);
    }
    sample_matrices();
    void *pixels = calloc((size_t)width * height, 4);
    if (!pixels) perror("ferrogl: no room for a frame"), end_program(2);
    int window_samples = read_pixels(width, height, pixels);
    uint32_t counts[] = {width, height, sample_count, to_runs(pixels, (size_t)width * height), window_samples};
    fwrite(counts, sizeof counts, 1, file);
    fwrite(&milliseconds, sizeof milliseconds, 1, file);
    fwrite(samples, sizeof *samples, sample_count, file);
    fwrite(pixels, 4, counts[3], file);
    if (fflush(file) || ferror(file)) perror("ferrogl: cannot keep a frame"), end_program(2);
    free(pixels);
    if (++count == atol(getenv("FERROGL_PROBE_LIMIT") ?: "0")) end_program(0);
    sample_count = 0;
    frame_start = real_milliseconds();
}

static void end_frame(int width, int height) {
    has_shown = true, has_flushed = false;
    advance_clock_by_a_frame();
    if (!is_saving) return;
    calls_inside_library++;
    save_frame(width, height);
    calls_inside_library--;
}

static void end_glut_frame(void) {
    if (glut_window()) end_frame(REAL(int, glutGet, int)(GLUT_WINDOW_WIDTH), REAL(int, glutGet, int)(GLUT_WINDOW_HEIGHT));
}

void begin_callback(void) { is_in_callback = true, has_flushed = has_shown = false; }

/* With one buffer there is no swap, and a callback that draws makes a frame. */
void end_callback(bool is_display) {
    is_in_callback = false;
    if ((has_flushed || (is_display && !has_shown)) && glut_window() && !integer(GL_DOUBLEBUFFER)) end_glut_frame();
}

EXPORT void glFlush(void) {
    has_flushed |= !calls_inside_library;
    REAL(void, glFlush, void)();
}

static bool uses_osmesa;

EXPORT unsigned char OSMesaMakeCurrent(void *context, void *buffer, GLenum type, int width, int height) {
    uses_osmesa = true;
    return REAL(unsigned char, OSMesaMakeCurrent, void *, void *, GLenum, int, int)(context, buffer, type, width, height);
}

/* OSMesa has no swap either: its programs finish before they look at their buffer. */
EXPORT void glFinish(void) {
    has_flushed |= !calls_inside_library;
    REAL(void, glFinish, void)();
    if (uses_osmesa && !is_in_callback && !calls_inside_library) {
        int size[2] = {0};
        for (int i = 0; i < 2; i++) REAL(void, OSMesaGetIntegerv, int, int *)(OSMESA_WIDTH + i, &size[i]);
        end_frame(size[0], size[1]);
    }
}

EXPORT void glutSwapBuffers(void) {
    end_glut_frame();
    calls_inside_library++;
    REAL(void, glutSwapBuffers, void)();
    calls_inside_library--;
}

EXPORT void glXSwapBuffers(void *display, unsigned long drawable) {
    if (!calls_inside_library) {
        unsigned size[2] = {0};
        for (int i = 0; i < 2; i++)
            REAL(void, glXQueryDrawable, void *, unsigned long, int, unsigned *)(display, drawable, GLX_WIDTH + i, &size[i]);
        end_frame(size[0], size[1]);
    }
    REAL(void, glXSwapBuffers, void *, unsigned long)(display, drawable);
}

EXPORT unsigned eglSwapBuffers(void *display, void *surface) {
    if (!calls_inside_library) {
        int size[2] = {0};
        for (int i = 0; i < 2; i++)
            REAL(unsigned, eglQuerySurface, void *, void *, int, int *)(display, surface, EGL_WIDTH - i, &size[i]);
        end_frame(size[0], size[1]);
    }
    return REAL(unsigned, eglSwapBuffers, void *, void *)(display, surface);
}
