/* The program's own calls see a clock that moves 1/60 s a frame, and a fixed process id. Libraries see the real ones. */
#include "probe.h"
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { FRAME_MICROSECONDS = 16667, PROCESS_ID = 4242 };

static _Atomic int64_t microseconds;
/* Only the main thread moves the clock: another would do so at no fixed point of the run. It may run ahead by itself. */
static __thread int64_t own_microseconds;

static int64_t elapsed(void) { return own_microseconds > microseconds ? own_microseconds : microseconds; }

static bool is_main_thread(void) { return gettid() == REAL(pid_t, getpid, void)(); }

static void advance_clock(int64_t length) {
    if (is_main_thread()) microseconds += length;
    else own_microseconds = elapsed() + length;
}

void advance_clock_by_a_frame(void) { microseconds += FRAME_MICROSECONDS; }

double real_milliseconds(void) {
    struct timespec now;
    REAL(int, clock_gettime, clockid_t, struct timespec *)(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Each reading takes a microsecond, so that a program that waits for the clock gets on. */
int64_t fixed_microseconds(time_t first_second) {
    int64_t now = first_second * MILLION + elapsed();
    advance_clock(1);
    return now;
}

static struct timespec to_timespec(int64_t time) { return (struct timespec){time / MILLION, time % MILLION * 1000}; }
static struct timespec read_clock(time_t first_second) { return to_timespec(fixed_microseconds(first_second)); }

/* Rounded up, and no further off than the sums with it can bear. */
static int64_t to_microseconds(const struct timespec *time) {
    const int64_t farthest = INT64_MAX / MILLION / 4;
    return (time->tv_sec < 0 ? 0 : time->tv_sec > farthest ? farthest : time->tv_sec) * MILLION + (time->tv_nsec + 999) / 1000;
}

/* The two clocks start so far apart that a deadline shows which it is on. */
static bool is_time_of_day(const struct timespec *time) { return time->tv_sec >= FIRST_SECOND / 2; }

static int64_t time_until(const struct timespec *deadline) {
    int64_t left = to_microseconds(deadline) - fixed_microseconds(is_time_of_day(deadline) ? FIRST_SECOND : 1);
    return left > 0 ? left : 0;
}

struct timespec real_deadline(const struct timespec *fixed) {
    struct timespec now;
    REAL(int, clock_gettime, clockid_t, struct timespec *)(is_time_of_day(fixed) ? CLOCK_REALTIME : CLOCK_MONOTONIC, &now);
    return to_timespec(to_microseconds(&now) + time_until(fixed));
}

void reach_deadline(const struct timespec *fixed) { advance_clock(time_until(fixed)); }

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

EXPORT clock_t clock(void) { return FROM_PROGRAM ? fixed_microseconds(0) : REAL(clock_t, clock, void)(); }

EXPORT pid_t getpid(void) { return FROM_PROGRAM ? PROCESS_ID : REAL(pid_t, getpid, void)(); }

_Atomic int64_t skipped_microseconds;

/* Other threads really sleep, or they would race ahead of the frames. */
static bool skips_sleep(bool is_from_program, int64_t length) {
    if (is_from_program) advance_clock(length);
    if (!is_from_program || !is_main_thread()) return false;
    skipped_microseconds += length;
    return true;
}

void fixed_sleep(int64_t length) {
    struct timespec time = to_timespec(length);
    if (!skips_sleep(true, length)) REAL(int, nanosleep, const struct timespec *, struct timespec *)(&time, NULL);
}

EXPORT unsigned sleep(unsigned seconds) {
    return skips_sleep(FROM_PROGRAM, (int64_t)seconds * MILLION) ? 0 : REAL(unsigned, sleep, unsigned)(seconds);
}

EXPORT int usleep(useconds_t length) {
    return skips_sleep(FROM_PROGRAM, length) ? 0 : REAL(int, usleep, useconds_t)(length);
}

EXPORT int nanosleep(const struct timespec *length, struct timespec *left) {
    if (length && skips_sleep(FROM_PROGRAM, to_microseconds(length))) return 0;
    return REAL(int, nanosleep, const struct timespec *, struct timespec *)(length, left);
}

EXPORT int clock_nanosleep(clockid_t which, int flags, const struct timespec *time, struct timespec *left) {
    if (!FROM_PROGRAM)
        return REAL(int, clock_nanosleep, clockid_t, int, const struct timespec *, struct timespec *)(which, flags, time, left);
    fixed_sleep(flags & TIMER_ABSTIME ? time_until(time) : to_microseconds(time));
    return 0;
}

/* The fixed id may be some other process's, which must not get the signal. */
EXPORT int kill(pid_t process, int signal) {
    if (FROM_PROGRAM && abs(process) == PROCESS_ID) process = process / PROCESS_ID * REAL(pid_t, getpid, void)();
    return REAL(int, kill, pid_t, int)(process, signal);
}
