/* A deadline that the program took from the fixed clock has long passed on the real one, so each wait gets it moved. */
#include "probe.h"
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>

/* `wait` uses `deadline`, and `has_expired` its `result`. A wait that ran out has taken its time on the fixed clock too. */
#define WAIT(wait, has_expired)                                                                    \
    const struct timespec *fixed = FROM_PROGRAM ? deadline : NULL;                                 \
    struct timespec real;                                                                          \
    if (fixed) real = real_deadline(fixed), deadline = &real;                                      \
    int result = wait;                                                                             \
    if (fixed && (has_expired)) reach_deadline(fixed);                                             \
    return result

typedef const struct timespec *Deadline;

EXPORT int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, Deadline deadline) {
    WAIT(REAL(int, pthread_cond_timedwait, void *, void *, Deadline)(condition, mutex, deadline), result == ETIMEDOUT);
}

EXPORT int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t which, Deadline deadline) {
    WAIT(REAL(int, pthread_cond_clockwait, void *, void *, clockid_t, Deadline)(condition, mutex, which, deadline),
         result == ETIMEDOUT);
}

EXPORT int pthread_mutex_timedlock(pthread_mutex_t *mutex, Deadline deadline) {
    WAIT(REAL(int, pthread_mutex_timedlock, void *, Deadline)(mutex, deadline), result == ETIMEDOUT);
}

EXPORT int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t which, Deadline deadline) {
    WAIT(REAL(int, pthread_mutex_clocklock, void *, clockid_t, Deadline)(mutex, which, deadline), result == ETIMEDOUT);
}

EXPORT int sem_timedwait(sem_t *semaphore, Deadline deadline) {
    WAIT(REAL(int, sem_timedwait, void *, Deadline)(semaphore, deadline), result && errno == ETIMEDOUT);
}

EXPORT int sem_clockwait(sem_t *semaphore, clockid_t which, Deadline deadline) {
    WAIT(REAL(int, sem_clockwait, void *, clockid_t, Deadline)(semaphore, which, deadline), result && errno == ETIMEDOUT);
}

/* std::future's waits in libstdc++, which give false once time is up. */
#define FUTURE_WAIT(symbol)                                                                        \
    EXPORT int symbol(void *self, void *word, unsigned value, bool is_timed, int64_t seconds, int64_t nanoseconds) { \
        struct timespec given = {seconds, nanoseconds};                                            \
        Deadline deadline = &given;                                                                \
        WAIT(REAL(bool, symbol, void *, void *, unsigned, bool, int64_t, int64_t)(                 \
                 self, word, value, is_timed, deadline->tv_sec, deadline->tv_nsec), !result);      \
    }
FUTURE_WAIT(_ZNSt28__atomic_futex_unsigned_base19_M_futex_wait_untilEPjjbNSt6chrono8durationIlSt5ratioILl1ELl1EEEENS2_IlS3_ILl1ELl1000000000EEEE)
FUTURE_WAIT(_ZNSt28__atomic_futex_unsigned_base26_M_futex_wait_until_steadyEPjjbNSt6chrono8durationIlSt5ratioILl1ELl1EEEENS2_IlS3_ILl1ELl1000000000EEEE)
