/* The fixed clock as C++, GLFW and SDL tell it. Each reads the real one from within its own library. */
#include "probe.h"

/* std::chrono's clocks in libstdc++ and libc++. A time point is returned as its count. Mesa's LLVM uses them too. */
#define CHRONO(symbol, first_second, per_microsecond)                                              \
    EXPORT int64_t symbol(void) {                                                                  \
        return FROM_PROGRAM ? fixed_microseconds(first_second) * per_microsecond : REAL(int64_t, symbol, void)(); \
    }
CHRONO(_ZNSt6chrono3_V212steady_clock3nowEv, 1, 1000)
CHRONO(_ZNSt6chrono3_V212system_clock3nowEv, FIRST_SECOND, 1000)
CHRONO(_ZNSt3__16chrono12steady_clock3nowEv, 1, 1000)
CHRONO(_ZNSt3__16chrono12system_clock3nowEv, FIRST_SECOND, 1)

static double glfw_offset;

EXPORT double glfwGetTime(void) { return fixed_microseconds(0) / 1e6 + glfw_offset; }
EXPORT void glfwSetTime(double seconds) { glfw_offset = seconds - fixed_microseconds(0) / 1e6; }
EXPORT uint64_t glfwGetTimerValue(void) { return fixed_microseconds(1); }
EXPORT uint64_t glfwGetTimerFrequency(void) { return MILLION; }

/* SDL 3 takes all 64 bits of this, and earlier versions the low half. */
EXPORT uint64_t SDL_GetTicks(void) { return fixed_microseconds(0) / 1000; }
EXPORT uint64_t SDL_GetTicks64(void) { return fixed_microseconds(0) / 1000; }
EXPORT uint64_t SDL_GetTicksNS(void) { return fixed_microseconds(0) * 1000; }
EXPORT uint64_t SDL_GetPerformanceCounter(void) { return fixed_microseconds(1); }
EXPORT uint64_t SDL_GetPerformanceFrequency(void) { return MILLION; }
EXPORT void SDL_Delay(uint32_t milliseconds) { fixed_sleep(milliseconds * INT64_C(1000)); }
EXPORT void SDL_DelayNS(uint64_t nanoseconds) { fixed_sleep(nanoseconds / 1000); }
