/* The probe: a small library that the command preloads into a program, above whichever OpenGL it runs on.
 *
 * It fixes the program's clock, saves each frame, and repeats on freeglut the callbacks that ferrogl made. It draws
 * nothing and computes no matrix. It is C because it must know each caller's address, and apart from the library
 * because none of that may be loaded beside Mesa.
 *
 *   FERROGL_PROBE_FRAMES   the file for the frames, in the form that ../frames.rs reads
 *   FERROGL_PROBE_LIMIT    the number of frames after which the program is ended
 *   FERROGL_PROBE_RECORD   the file in which to note GLUT's callbacks
 *   FERROGL_PROBE_REPLAY   such a file, to take the place of GLUT's main loop
 *   FERROGL_PROBE_SAMPLES  on Mesa alone: which windows get samples, of none, asked and all
 *   FERROGL_PROBE_EXTENSIONS  on Mesa alone: the most that it may claim
 */
#ifndef PROBE_H
#define PROBE_H

#define _GNU_SOURCE
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define EXPORT __attribute__((visibility("default")))
#define FROM_PROGRAM is_in_program(__builtin_return_address(0))

/* The function that the program would have reached without the probe. */
#define REAL(result, name, ...)                                                                    \
    ({                                                                                             \
        static void *found;                                                                        \
        if (!found) found = real_function(#name);                                                  \
        (result(*)(__VA_ARGS__)) found;                                                            \
    })

/* lookup.c */
void *real_function(const char *name);
bool is_in_program(const void *address);
bool is_in_opengl(const void *address);
bool is_ferrogl_loaded(void);
FILE *open_named_by(const char *variable, const char *mode);
_Noreturn void end_program(int status);

/* clock.c */
enum { MILLION = 1000000, FIRST_SECOND = 1700000000 };
extern _Atomic int64_t skipped_microseconds;
int64_t fixed_microseconds(time_t first_second);
void fixed_sleep(int64_t microseconds);
struct timespec real_deadline(const struct timespec *fixed);
void reach_deadline(const struct timespec *fixed);
void advance_clock_by_a_frame(void);
double real_milliseconds(void);

/* footing.c */
bool is_on_mesa(void);

/* frames.c */
extern __thread int calls_inside_library;
void begin_callback(void);
void end_callback(bool is_display);

/* glut.c */
enum { GLUT_WINDOW_WIDTH = 102, GLUT_WINDOW_HEIGHT = 103 };
int glut_window(void);

#endif
