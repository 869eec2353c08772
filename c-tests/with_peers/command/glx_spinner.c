/* A GLX program that turns a triangle by the time of day, for ever. It finds the swap by name, as toolkits do. */
#define _GNU_SOURCE
#include <GL/glx.h>
#include <dlfcn.h>
#include <time.h>

int main(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display) return 3;
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 160, 120, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    void (*swap)(Display *, GLXDrawable) = dlsym(dlopen("libGL.so.1", RTLD_LAZY), "glXSwapBuffers");
    for (;;) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        glClear(GL_COLOR_BUFFER_BIT);
        glLoadIdentity();
        glRotatef(now.tv_nsec / 1e6f, 0, 0, 1);
        glBegin(GL_TRIANGLES);
        glVertex2f(0, 0), glVertex2f(0.9f, 0), glVertex2f(0, 0.5f);
        glEnd();
        swap(display, window);
    }
}
