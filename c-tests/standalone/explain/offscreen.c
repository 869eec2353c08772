/* With no GLUT: a quadric and an array, an occlusion query that must still count, and a push that stays open. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glu.h>
#include <GL/osmesa.h>

int main(void) {
    static GLubyte pixels[64 * 64 * 4];
    static const GLfloat square[] = {0, 0, 1, 0, 1, 1, 0, 1};
    GLuint passed = 0;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 64, 64);
    glPushMatrix();
    gluDisk(gluNewQuadric(), 0, 1, 8, 1);
    glVertexPointer(2, GL_FLOAT, 0, square);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glDrawArrays(GL_QUADS, 0, 4);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &passed);
    glFinish();
    OSMesaDestroyContext(context);
    return passed != 32 * 32;
}
