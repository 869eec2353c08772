/* Opens the library, draws with workers and from a second thread, and closes it while all those threads live. */
#include "check.h"
#include <GL/osmesa.h>
#include <dlfcn.h>
#include <pthread.h>

#define CALL(name) ((__typeof__(&name))dlsym(library, #name))

static void *library;
static pthread_barrier_t step;

static void *draw(void *unused) {
    static GLuint pixels[512 * 512];
    memset(pixels, 0, sizeof pixels);
    CHECK(CALL(OSMesaMakeCurrent)(CALL(OSMesaCreateContext)(OSMESA_RGBA, NULL), pixels, GL_UNSIGNED_BYTE, 512, 512));
    for (int i = 0; i < 50; i++) CALL(glRecti)(-1, -1, 1, 1);
    CALL(glFinish)();
    CHECK_EQUAL(pixels[999], 0xffffffff);
    for (int i = 0; i < 50; i++) CALL(glRecti)(-1, -1, 1, 1);
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    return unused;
}

TEST(the_host_lives_on_after_dlclose_and_can_open_the_library_again) {
    pthread_barrier_init(&step, NULL, 2);
    for (int round = 0; round < 5; round++) {
        pthread_t thread;
        CHECK((library = dlopen("libGL.so.1", RTLD_NOW)) && !pthread_create(&thread, NULL, draw, NULL));
        pthread_barrier_wait(&step);
        CHECK(!dlclose(library));
        pthread_barrier_wait(&step);
        pthread_join(thread, NULL);
    }
}
