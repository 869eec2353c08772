/* An OSMesa context, and a scene with enough work to start the worker threads. It does no floating-point arithmetic
 * of its own, so the host's mode can reach its pixels only through the library. */
#include <GL/glut.h>
#include <GL/osmesa.h>
#include <stdint.h>

enum { SIDE = 400, TEXTURE = 1, LIST = 1 };

typedef struct { OSMesaContext context; uint32_t *pixels; } Stage;

static inline Stage open_stage(OSMesaContext share) {
    Stage stage = {OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, share), calloc(SIDE * SIDE, 4)};
    CHECK(OSMesaMakeCurrent(stage.context, stage.pixels, GL_UNSIGNED_BYTE, SIDE, SIDE));
    return stage;
}

static inline void make_objects(void) {
    GLubyte texels[24 * 24 * 3];
    for (size_t i = 0; i < sizeof texels; i++) texels[i] = (GLubyte)(i * i / 7);
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 24, 24, GL_RGB, GL_UNSIGNED_BYTE, texels);
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    glNewList(LIST, GL_COMPILE);
    gluSphere(quadric, 0.7, 40, 40);
    glEndList();
    gluDeleteQuadric(quadric);
}

static inline void submit_scene(int turn) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClearColor(0.1f, 0.2f, 0.3f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(41, 1.1, 0.3, 17);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0.1, 0.3, 3.3, 0, 0, 0, 0, 1, 0);
    GLenum enabled[] = {GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_TEXTURE_2D, GL_FOG, GL_BLEND};
    for (size_t i = 0; i < sizeof enabled / sizeof *enabled; i++) glEnable(enabled[i]);
    glFogf(GL_FOG_DENSITY, 0.1f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    for (int i = 0; i < 12; i++) {
        glRotated(31 + turn, 0.1, 0.7, 0.3);
        glTranslated(0.1, 0.07, 0.03);
        glColor4us(65535, 5001 * i, 40001, 50001);
        glCallList(LIST);
        glBegin(GL_TRIANGLES);
        glNormal3i(7777777, 123456789, 2000000001);
        glVertex3d(-9.1, -1.1, 0.1);
        glVertex4i(33554433, -16777217, 1, 16777219);
        glVertex3f(0.3f, -0.9f, 7.7f);
        glEnd();
    }
    glPopAttrib();
}

static inline uint32_t hash_of_frame(Stage stage) {
    glFinish();
    CHECK_EQUAL(glGetError(), GL_NO_ERROR);
    uint32_t hash = 0, changes = 0;
    for (int i = 1; i < SIDE * SIDE; i++) {
        hash = hash * 16777619 ^ stage.pixels[i];
        changes += stage.pixels[i] != stage.pixels[i - 1];
    }
    CHECK(changes > 5000);
    return hash;
}

static inline uint32_t draw_scene(Stage stage, int turn) {
    submit_scene(turn);
    return hash_of_frame(stage);
}

/* A number from /proc/self/status, such as "Threads:". Sizes are in KiB. */
static inline long process_status(const char *field) {
    char text[8192] = "";
    FILE *file = fopen("/proc/self/status", "r");
    CHECK(file && fread(text, 1, sizeof text - 1, file) && strstr(text, field));
    fclose(file);
    return atol(strstr(text, field) + strlen(field));
}
