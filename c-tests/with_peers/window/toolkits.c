/* Clears a 64x48 window to orange ten times, and then fails: through SDL2 if the argument says so, and else through GLFW. */
#include <GLFW/glfw3.h>
#include <SDL2/SDL.h>
#include <stdio.h>

static void draw(void) {
    glClearColor(1, 0.4f, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void run_sdl(void) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("sdl", 0, 0, 64, 48, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window)) {
        fprintf(stderr, "%s\n", SDL_GetError());
        return;
    }
    puts((const char *)glGetString(GL_RENDERER));
    for (int frame = 0; frame < 10; frame++, SDL_GL_SwapWindow(window)) draw();
}

static void run_glfw(int api) {
    const char *error;
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, api);
    GLFWwindow *window = glfwCreateWindow(64, 48, "glfw", NULL, NULL);
    if (glfwGetError(&error)) {
        fprintf(stderr, "%s\n", error);
        return;
    }
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    puts((const char *)glGetString(GL_RENDERER));
    for (int frame = 0; frame < 10; frame++, glfwSwapBuffers(window)) draw();
}

int main(int argc, char **argv) {
    if (argc == 2 && !strcmp(argv[1], "sdl")) run_sdl();
    else run_glfw(argc == 2 && !strcmp(argv[1], "glfw-egl") ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    return 1;
}
