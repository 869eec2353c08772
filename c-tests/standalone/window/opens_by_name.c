/* Opens each library that its arguments name, as a language binding does, and checks that ferrogl's code answers. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        void *library = dlopen(argv[i], RTLD_LAZY);
        const char *(*gl_string)(unsigned) = dlsym(library, "glGetString");
        const char *(*glx_string)(void *, int) = dlsym(library, "glXGetClientString");
        const char *(*egl_string)(void *, int) = dlsym(library, "eglQueryString");
        int (*glut_value)(unsigned) = dlsym(library, "glutGet");
        int answers = !library                  ? 0
                      : strstr(argv[i], "glut") ? glut_value(0x1F6 /* GLUT_INIT_WINDOW_WIDTH */) == 300
                      : strstr(argv[i], "EGL")  ? !!strstr(egl_string(NULL, 0x3054 /* EGL_VERSION */), "ferrogl")
                      : strstr(argv[i], "GLX")  ? !!strstr(glx_string(NULL, 1 /* GLX_VENDOR */), "ferrogl")
                                                : !!strstr(gl_string(0x1F01 /* GL_RENDERER */), "ferrogl");
        if (!answers) return fprintf(stderr, "%s is not ferrogl\n", argv[i]);
    }
    return 0;
}
