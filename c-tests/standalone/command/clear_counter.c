/* A preload of the user's own, which wraps a GL call. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>

void glClear(unsigned buffers) {
    puts("a clear");
    ((void (*)(unsigned))dlsym(RTLD_NEXT, "glClear"))(buffers);
}
