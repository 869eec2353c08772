/* The program's own calls see a clock that moves 1/60 s a frame, and a fixed process id. Libraries see the real ones. */
#include "probe.h"
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { MILLION = 1000000, FRAME_MICROSECONDS = 16667, PROCESS_ID = 4242, FIRST_SECOND = 1700000000 };

static _Atomic int64_t microseconds;

void advance_clock_by_a_frame(void) { microseconds += FRAME_MICROSECONDS; }

double real_milliseconds(void) {
    struct timespec now;
    REAL(int, clock_gettime, clockid_t, struct timespec *)(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Each reading takes a microsecond, so that a program that waits for the clock gets on. */
static struct timespec read_clock(time_t first_second) {
    int64_t now = microseconds++;
    return (struct timespec){first_second + now / MILLION, now % MILLION * 1000};
}

EXPORT int clock_gettime(clockid_t which, struct timespec *now) {
    if (!FROM_PROGRAM) return REAL(int, clock_gettime, clockid_t, struct timespec *)(which, now);
    *now = read_clock(which == CLOCK_REALTIME || which == CLOCK_REALTIME_COARSE ? FIRST_SECOND : 1);
    return 0;
}

EXPORT int timespec_get(struct timespec *now, int base) {
    if (!FROM_PROGRAM) return REAL(int, timespec_get, struct timespec *, int)(now, base);
    *now = read_clock(FIRST_SECOND);
    return base;
}

EXPORT int gettimeofday(struct timeval *restrict now, void *restrict zone) {
    int result = REAL(int, gettimeofday, struct timeval *, void *)(now, zone);
    if (!FROM_PROGRAM) return result;
    struct timespec fixed = read_clock(FIRST_SECOND);
    TIMESPEC_TO_TIMEVAL(now, &fixed);
    return 0;
}

EXPORT time_t time(time_t *out) {
    if (!FROM_PROGRAM) return REAL(time_t, time, time_t *)(out);
    time_t now = read_clock(FIRST_SECOND).tv_sec;
    return out ? (*out = now) : now;
}

EXPORT clock_t clock(void) { return FROM_PROGRAM ? microseconds++ : REAL(clock_t, clock, void)(); }

EXPORT pid_t getpid(void) { return FROM_PROGRAM ? PROCESS_ID : REAL(pid_t, getpid, void)(); }

/* Only the main thread's sleep moves the clock: another's would do so at no fixed point of the run. */
static bool skips_sleep(bool is_from_program, int64_t length) {
    if (!is_from_program || gettid() != REAL(pid_t, getpid, void)()) return false;
    microseconds += length;
    return true;
}

EXPORT unsigned sleep(unsigned seconds) {
    return skips_sleep(FROM_PROGRAM, (int64_t)seconds * MILLION) ? 0 : REAL(unsigned, sleep, unsigned)(seconds);
}

EXPORT int usleep(useconds_t length) {
    return skips_sleep(FROM_PROGRAM, length) ? 0 : REAL(int, usleep, useconds_t)(length);
}

EXPORT int nanosleep(const struct timespec *length, struct timespec *left) {
    if (length && skips_sleep(FROM_PROGRAM, length->tv_sec * MILLION + length->tv_nsec / 1000)) return 0;
    return REAL(int, nanosleep, const struct timespec *, struct timespec *)(length, left);
}

/* The fixed id may be some other process's, which must not get the signal. */
EXPORT int kill(pid_t process, int signal) {
    if (FROM_PROGRAM && abs(process) == PROCESS_ID) process = process / PROCESS_ID * REAL(pid_t, getpid, void)();
    return REAL(int, kill, pid_t, int)(process, signal);
}
