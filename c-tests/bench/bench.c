/* bench SCENE SECONDS PICTURE [LOAD]: draws a scene through OSMesa, on whichever OpenGL the loader finds.
 *
 * Saves the first frame as a PPM. Then it draws for so many seconds, and prints the median milliseconds of a frame
 * with its glFinish, the peak memory in kB, and the renderer. With no arguments it lists the scenes.
 */
#include "scenes.h"
#include <GL/osmesa.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { SCENES = sizeof scenes / sizeof *scenes, MOST_FRAMES = 4096, FRAMES_IN_A_LOOP = 16 };

static _Alignas(64) GLubyte pixels[HEIGHT][WIDTH][4];

static double now_in_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b); }

static int save(const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file) return 0;
    fprintf(file, "P6\n%d %d\n255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--)
        for (int x = 0; x < WIDTH; x++) fwrite(pixels[y][x], 1, 3, file);
    return fclose(file) == 0;
}

int main(int argc, char **argv) {
    static double times[MOST_FRAMES];
    int scene = 0, frames = 0;
    while (scene < SCENES && (argc < 4 || strcmp(argv[1], scenes[scene].name))) scene++;
    if (scene == SCENES) {
        for (int i = 0; i < SCENES; i++) puts(scenes[i].name);
        return argc > 1;
    }
    load = argc > 4 ? atoi(argv[4]) : 1;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT)) return fputs("no context\n", stderr), 1;
    scenes[scene].set_up();
    scenes[scene].draw(0);
    glFinish();
    if (!save(argv[3])) return perror(argv[3]), 1;

    /* Both renderers go through the same frames, however many times they get round. */
    for (double end = now_in_ms() + atof(argv[2]) * 1e3; frames < MOST_FRAMES && now_in_ms() < end; frames++) {
        double start = now_in_ms();
        scenes[scene].draw(frames % FRAMES_IN_A_LOOP);
        glFinish();
        times[frames] = now_in_ms() - start;
    }
    qsort(times, (size_t)frames, sizeof *times, ascending);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.4f %ld %s\n", times[frames / 2], usage.ru_maxrss, glGetString(GL_RENDERER));
    return glGetError() != GL_NO_ERROR;
}
