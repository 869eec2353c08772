/* What a thread gets that never made a context current, or has let its context go. */
#include "check.h"
#include <GL/osmesa.h>
#include <pthread.h>

static void *read_translation(void *out) {
    GLfloat matrix[16] = {[12] = -1};
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    *(GLfloat *)out = matrix[12];
    return NULL;
}

TEST(each_thread_has_a_private_context_of_640_by_480) {
    GLfloat here, there;
    GLubyte pixel[4] = {0};
    pthread_t thread;
    glRectf(0, 0, 1, 1);
    glReadPixels(639, 479, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK_EQUAL(pixel[0], 255);
    glTranslatef(5, 0, 0);
    pthread_create(&thread, NULL, read_translation, &there);
    pthread_join(thread, NULL);
    read_translation(&here);
    CHECK(here == 5 && there == 0);
}

TEST(after_a_release_calls_do_nothing) {
    GLfloat translation;
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    glTranslatef(5, 0, 0);
    read_translation(&translation);
    CHECK_EQUAL(translation, -1);
    CHECK(glGetString(GL_VERSION) == NULL);
}
