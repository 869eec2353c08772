/* bench SCENE PICTURE [LOAD [AREA [SAMPLES]]]: draws a scene through OSMesa, on whichever OpenGL the loader finds.
 * LOAD multiplies what is drawn, and AREA the pixels of the picture. SAMPLES is 1 or 4.
 *
 * Saves the first frame as a PPM, and prints the renderer. Then each line of input is a turn: it draws a few frames, and
 * prints the median milliseconds of one with its glFinish, and the peak memory in kB. With no arguments it lists the scenes.
 */
#include "../c-tests/support/multisampled.h"
#include "scenes.h"
#include <GL/osmesa.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { SCENES = sizeof scenes / sizeof *scenes, FRAMES_IN_A_TURN = 3, FRAMES_IN_A_LOOP = 16 };

static GLubyte (*pixels)[4];
static int width, height;

static double now_in_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b); }

static int save(const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file) return 0;
    fprintf(file, "P6\n%d %d\n255\n", width, height);
    for (int y = height - 1; y >= 0; y--)
        for (int x = 0; x < width; x++) fwrite(pixels[y * width + x], 1, 3, file);
    return fclose(file) == 0;
}

int main(int argc, char **argv) {
    int scene = 0;
    while (scene < SCENES && (argc < 3 || strcmp(argv[1], scenes[scene].name))) scene++;
    if (scene == SCENES) {
        for (int i = 0; i < SCENES; i++) puts(scenes[i].name);
        return argc > 1;
    }
    load = argc > 3 ? atoi(argv[3]) : 1;
    zoom = argc > 4 ? sqrt(atof(argv[4])) : 1;
    width = zoomed(WIDTH), height = zoomed(HEIGHT);
    if (posix_memalign((void **)&pixels, 64, sizeof *pixels * (size_t)(width * height))) return fputs("no memory\n", stderr), 1;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, width, height)) return fputs("no context\n", stderr), 1;
    if (argc > 5 && atoi(argv[5]) > 1 && !make_multisampled(width, height)) return fputs("no samples\n", stderr), 1;
    scenes[scene].set_up();
    scenes[scene].draw(0);
    resolve_and_finish(width, height);
    if (!save(argv[2])) return perror(argv[2]), 1;
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts((const char *)glGetString(GL_RENDERER));

    for (int frame = 0; getchar() == '\n';) {
        /* The first frame only fills the caches again, which the other renderer has used meanwhile. */
        double times[1 + FRAMES_IN_A_TURN];
        for (int i = 0; i <= FRAMES_IN_A_TURN; i++) {
            double start = now_in_ms();
            scenes[scene].draw(frame++ % FRAMES_IN_A_LOOP);
            resolve_and_finish(width, height);
            times[i] = now_in_ms() - start;
        }
        qsort(times + 1, FRAMES_IN_A_TURN, sizeof *times, ascending);
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        printf("%.4f %ld\n", times[1 + FRAMES_IN_A_TURN / 2], usage.ru_maxrss);
    }
    return glGetError() != GL_NO_ERROR;
}
