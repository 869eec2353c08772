/* A test harness for C programs. Each TEST runs in a process of its own, so it starts with fresh GL state.
 *
 *     TEST(popping_the_last_matrix_underflows) { glPopMatrix(); CHECK_EQUAL(glGetError(), GL_STACK_UNDERFLOW); }
 *
 * Arguments choose the tests whose names hold them. A file may define BEFORE_EACH as a statement to run first.
 */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef BEFORE_EACH
#define BEFORE_EACH
#endif

enum { MAX_TESTS = 256, SECONDS_FOR_A_TEST = 120 };

static struct { const char *name; void (*run)(void); } tests[MAX_TESTS];
static int test_count;

#define TEST(test)                                                                                 \
    static void test(void);                                                                        \
    static void run_##test(void) { BEFORE_EACH; test(); }                                          \
    __attribute__((constructor)) static void register_##test(void) {                               \
        tests[test_count].name = #test;                                                            \
        tests[test_count++].run = run_##test;                                                      \
    }                                                                                              \
    static void test(void)

#define FAIL(...)                                                                                  \
    do {                                                                                           \
        fprintf(stderr, "%s:%d: ", __FILE__, __LINE__);                                            \
        fprintf(stderr, __VA_ARGS__);                                                              \
        fputc('\n', stderr);                                                                       \
        _exit(1);                                                                                  \
    } while (0)

#define CHECK(condition) do { if (!(condition)) FAIL("%s", #condition); } while (0)

#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    do {                                                                                           \
        double got_ = (double)(actual), wanted_ = (double)(expected);                              \
        if (!(fabs(got_ - wanted_) <= (tolerance))) FAIL("%s is %.9g, not %.9g", #actual, got_, wanted_); \
    } while (0)

#define CHECK_EQUAL(actual, expected) CHECK_NEAR(actual, expected, 0)

int main(int argc, char **argv) {
    int passed = 0, failed = 0;
    for (int i = 0; i < test_count; i++) {
        int chosen = argc == 1, status = 1;
        for (int word = 1; word < argc; word++) chosen |= strstr(tests[i].name, argv[word]) != NULL;
        if (!chosen) continue;
        pid_t child = fork();
        if (child == 0) {
            alarm(SECONDS_FOR_A_TEST);
            tests[i].run();
            exit(0);
        }
        waitpid(child, &status, 0);
        if (status) fprintf(stderr, "FAILED %s (wait status %d)\n", tests[i].name, status);
        status ? failed++ : passed++;
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed || !passed;
}

#endif
