/* Gets a window through one interface, and prints its number of samples, or "none" if there is no window:
 * samples DOOR WANTED [srgb]. It shows a slanted triangle for one frame. */
#include <EGL/egl.h>
#include <GL/freeglut.h>
#include <GL/glx.h>
#include <GLFW/glfw3.h>
#include <SDL2/SDL.h>
#include <stdio.h>

enum { SIDE = 64 };
static int wanted, wants_srgb;

static void require(int condition) {
    if (!condition) puts("none"), exit(0);
}

static int draw(void) {
    int samples = -1;
    glViewport(0, 0, SIDE, SIDE);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.875f, -0.75f), glVertex2f(0.75f, -0.5f), glVertex2f(-0.25f, 0.875f);
    glEnd();
    glGetIntegerv(GL_SAMPLES, &samples);
    printf("%d\n", samples);
    return samples;
}

static void display(void) {
    if (draw() != glutGet(GLUT_WINDOW_NUM_SAMPLES)) exit(1);
    glutSwapBuffers();
    exit(0);
}

static void through_glut(const char *door) {
    int argc = 0, count;
    char text[32];
    glutInit(&argc, NULL);
    glutInitWindowSize(SIDE, SIDE);
    glutSetOption(GLUT_MULTISAMPLE, wanted);
    glutInitDisplayMode(GLUT_DOUBLE | (wanted ? GLUT_MULTISAMPLE : 0));
    snprintf(text, sizeof text, "rgb double samples=%d", wanted);
    if (strstr(door, "string")) glutInitDisplayString(text);
    int window = strstr(door, "game") ? glutEnterGameMode() : glutCreateWindow("");
    int *counts = glutGetModeValues(GLUT_MULTISAMPLE, &count);
    if (glutGet(GLUT_WINDOW_NUM_SAMPLES) && (!count || counts[count - 1] != 4)) exit(1);
    free(counts);
    if (strstr(door, "child")) glutDisplayFunc(glFlush), glutCreateSubWindow(window, 0, 0, SIDE, SIDE);
    glutDisplayFunc(display);
    glutMainLoop();
}

/* As SFML does, with no word to GLX of what is wanted. */
static XVisualInfo *search_visuals(Display *x) {
    int count, samples, is_double;
    XVisualInfo *all = XGetVisualInfo(x, 0, NULL, &count);
    for (int i = 0; i < count; i++)
        if (!glXGetConfig(x, &all[i], GLX_SAMPLES, &samples) && !glXGetConfig(x, &all[i], GLX_DOUBLEBUFFER, &is_double) &&
            is_double && !samples == !wanted)
            return &all[i];
    return NULL;
}

static void through_glx(int searches) {
    Display *x = XOpenDisplay(NULL);
    int list[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, wanted, None};
    XVisualInfo *visual = searches ? search_visuals(x) : glXChooseVisual(x, 0, list);
    require(visual != NULL);
    XSetWindowAttributes set = {.colormap = XCreateColormap(x, DefaultRootWindow(x), visual->visual, AllocNone)};
    Window window = XCreateWindow(x, DefaultRootWindow(x), 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel, &set);
    XMapWindow(x, window);
    glXMakeCurrent(x, window, glXCreateContext(x, visual, NULL, True));
    draw();
    glXSwapBuffers(x, window);
}

static void through_egl(void) {
    EGLint list[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SAMPLES, wanted, EGL_NONE};
    EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE}, count = 0;
    EGLDisplay egl = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    eglInitialize(egl, NULL, NULL), eglBindAPI(EGL_OPENGL_API);
    require(eglChooseConfig(egl, list, &config, 1, &count) && count);
    EGLSurface surface = eglCreatePbufferSurface(egl, config, size);
    eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, NULL, NULL));
    draw();
    eglSwapBuffers(egl, surface);
}

static void through_sdl(void) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLEBUFFERS, wanted > 0);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLESAMPLES, wanted);
    SDL_GL_SetAttribute(SDL_GL_FRAMEBUFFER_SRGB_CAPABLE, wants_srgb);
    SDL_Window *window = SDL_CreateWindow("", 0, 0, SIDE, SIDE, SDL_WINDOW_OPENGL);
    require(window && SDL_GL_CreateContext(window));
    draw();
    SDL_GL_SwapWindow(window);
}

static void through_glfw(int api) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, api);
    glfwWindowHint(GLFW_SAMPLES, wanted);
    glfwWindowHint(GLFW_SRGB_CAPABLE, wants_srgb);
    GLFWwindow *window = glfwCreateWindow(SIDE, SIDE, "", NULL, NULL);
    require(window != NULL);
    glfwMakeContextCurrent(window);
    draw();
    glfwSwapBuffers(window);
}

int main(int argc, char **argv) {
    const char *door = argv[1];
    wanted = atoi(argv[2]), wants_srgb = argc > 3;
    if (strstr(door, "glut")) through_glut(door);
    else if (strstr(door, "glx")) through_glx(strstr(door, "search") != NULL);
    else if (strstr(door, "glfw")) through_glfw(strstr(door, "egl") ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    else if (strstr(door, "egl")) through_egl();
    else through_sdl();
}
