/* Makes seeded, random matrix calls, wrong ones among them. After each it prints the error, the depth and the matrix. */
#define GL_GLEXT_PROTOTYPES
#include "random.h"
#include <GL/osmesa.h>
#include <stdio.h>

int main(void) {
    static GLubyte pixel[4];
    if (!OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixel, GL_UNSIGNED_BYTE, 1, 1)) return 1;
    seed_random(1);
    for (int call = 0; call < 20000; call++) {
        GLfloat f[16], matrix[16];
        GLdouble d[16];
        GLint mode, depth;
        /* Halves, so that sides and axes are often equal or zero. */
        for (int i = 0; i < 16; i++) d[i] = f[i] = below(2) ? between(-2, 2) : (float)below(5) / 2 - 0.5f;
        glGetIntegerv(GL_MATRIX_MODE, &mode);
        glGetIntegerv(GL_MODELVIEW_STACK_DEPTH + (GLenum)mode - GL_MODELVIEW, &depth);
        switch (call % 8 ? below(16) : 0) {
        case 0: glLoadIdentity(); break;
        case 1: glMatrixMode(ONE_OF(GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_LINE)); break;
        /* Mesa's texture stack holds only ten. */
        case 2: if (mode != GL_TEXTURE || depth < 10) glPushMatrix(); break;
        case 3: glPopMatrix(); break;
        case 4: below(2) ? glLoadMatrixf(f) : glLoadMatrixd(d); break;
        case 5: below(2) ? glLoadTransposeMatrixf(f) : glLoadTransposeMatrixd(d); break;
        case 6: below(2) ? glMultMatrixf(f) : glMultMatrixd(d); break;
        case 7: below(2) ? glMultTransposeMatrixf(f) : glMultTransposeMatrixd(d); break;
        case 8: glTranslatef(f[0], f[1], f[2]); break;
        case 9: glTranslated(d[0], d[1], d[2]); break;
        case 10: glRotatef(180 * f[0], f[1], f[2], f[3]); break;
        case 11: glRotated(180 * d[0], d[1], d[2], d[3]); break;
        case 12: below(2) ? glScalef(f[0], f[1], f[2]) : glScaled(d[0], d[1], d[2]); break;
        case 13: glFrustum(d[0], d[1], d[2], d[3], d[4], d[5]); break;
        case 14: glOrtho(d[0], d[1], d[2], d[3], d[4], d[5]); break;
        default: glBegin(GL_POINTS), glTranslatef(1, 2, 3), glEnd();
        }
        printf("%u %d", glGetError(), depth);
        glGetFloatv(GL_MODELVIEW_MATRIX + (GLenum)mode - GL_MODELVIEW, matrix);
        for (int i = 0; i < 16; i++) printf(" %.9g", matrix[i]);
        putchar('\n');
    }
    return 0;
}
