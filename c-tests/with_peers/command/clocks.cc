// Prints what the clocks of C++, GLFW and SDL say of a few waits.
#include <GLFW/glfw3.h>
#include <SDL2/SDL.h>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <future>
#include <thread>

using namespace std::chrono;

int main() {
    if (!glfwInit() || SDL_Init(0)) return 1;
    auto start = steady_clock::now();
    std::this_thread::sleep_for(seconds(100));
    SDL_Delay(500);
    std::mutex mutex;
    std::unique_lock<std::mutex> lock(mutex);
    std::condition_variable().wait_for(lock, milliseconds(100), [] { return false; });
    auto work = std::async(std::launch::async, [] { std::this_thread::sleep_for(milliseconds(200)); });
    bool is_done = work.wait_for(seconds(60)) == std::future_status::ready;
    std::printf("%.2f %.2f %u %ld %d\n", duration<double>(steady_clock::now() - start).count(), glfwGetTime(),
                SDL_GetTicks(), (long)system_clock::to_time_t(system_clock::now()), is_done);
}
