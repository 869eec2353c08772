/* Seeded random numbers that are the same on every machine. */
#ifndef RANDOM_H
#define RANDOM_H

static unsigned long long random_state;

static inline unsigned below(unsigned limit) {
    random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (unsigned)(random_state >> 33) % limit;
}

static inline void seed_random(unsigned seed) { random_state = seed * 0x9E3779B97F4A7C15ULL; }

static inline float between(float least, float most) { return least + (most - least) * (float)below(1 << 20) / (1 << 20); }

/* Arguments are evaluated in no fixed order, so a call that needs several numbers takes them from here. */
static inline const float *several(float least, float most) {
    static float values[16];
    for (int i = 0; i < 16; i++) values[i] = between(least, most);
    return values;
}

#define ONE_OF(...) ((const unsigned[]){__VA_ARGS__}[below(sizeof((const unsigned[]){__VA_ARGS__}) / sizeof(unsigned))])

#endif
