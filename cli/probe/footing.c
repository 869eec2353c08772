/* Has Mesa offer a program what ferrogl did: the same extensions, and samples in the same cases. */
#include "probe.h"

enum { GL_EXTENSIONS = 0x1F03, SAMPLES = 4, MAX_WORDS = 256 };
enum { GLX_USE_GL = 1, GLX_RGBA = 4, GLX_DOUBLEBUFFER, GLX_STEREO, GLX_SAMPLE_BUFFERS = 100000, GLX_SAMPLES };
enum { EGL_SAMPLES = 0x3031, EGL_SAMPLE_BUFFERS, EGL_NONE = 0x3038 };

bool is_on_mesa(void) { return getenv("FERROGL_PROBE_SAMPLES"); }

static bool gives_samples_to(const char *whom) { return !strcmp(getenv("FERROGL_PROBE_SAMPLES") ?: "", whom); }

static bool has_word(const char *list, const char *word) {
    size_t length = strlen(word);
    for (const char *at = list; (at = strstr(at, word)); at += length)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length])) return true;
    return false;
}

EXPORT const char *glGetString(unsigned name) {
    static char *_Atomic shared;
    const char *own = REAL(const char *, glGetString, unsigned)(name), *claimed = getenv("FERROGL_PROBE_EXTENSIONS");
    if (name != GL_EXTENSIONS || !own || !claimed) return own;
    if (shared) return shared;
    char *words = strdup(claimed), *both = calloc(strlen(claimed) + 2, 1), *rest = words;
    if (!words || !both) perror("ferrogl"), end_program(2);
    for (char *word; (word = strsep(&rest, " "));)
        if (*word && has_word(own, word)) strcat(strcat(both, word), " ");
    free(words);
    return shared = both;
}

typedef struct { int end, samples, buffers; bool has_flags; } Dialect;
static const Dialect VISUAL = {0, GLX_SAMPLES, GLX_SAMPLE_BUFFERS, true}, FB_CONFIG = {0, GLX_SAMPLES, GLX_SAMPLE_BUFFERS, false},
                     EGL = {EGL_NONE, EGL_SAMPLES, EGL_SAMPLE_BUFFERS, false};

/* The request that gets from Mesa the samples that `list` gets from ferrogl. It is made in `copy`. */
static const int *restated(const int *list, Dialect dialect, bool is_forced, int copy[MAX_WORDS]) {
    if (!is_on_mesa()) return list;
    int length = 0;
    bool is_asked = false;
    for (const int *at = list; at && *at != dialect.end;) {
        if (length > MAX_WORDS - 8) return list;
        int name = *at++;
        bool is_flag = dialect.has_flags && (name == GLX_USE_GL || (name >= GLX_RGBA && name <= GLX_STEREO));
        if (name == dialect.samples || name == dialect.buffers) {
            is_asked |= *at++ > 0;
            continue;
        }
        copy[length++] = name;
        if (!is_flag) copy[length++] = *at++;
    }
    if (!is_asked && !is_forced) return list;
    copy[length++] = dialect.samples;
    copy[length++] = gives_samples_to("none") ? INT16_MAX : SAMPLES;
    copy[length] = dialect.end;
    return copy;
}

/* Mesa has no samples beside an accumulation buffer, so a second try does not force them. */
EXPORT void *glXChooseVisual(void *display, int screen, const int *list) {
    int copy[MAX_WORDS];
    void *found = NULL;
    for (int is_forced = gives_samples_to("all"); is_forced >= 0 && !found; is_forced--)
        found = REAL(void *, glXChooseVisual, void *, int, const int *)(display, screen, restated(list, VISUAL, is_forced, copy));
    return found;
}

typedef int (*Query)(void *display, void *config, int name, int *value);

/* For toolkits that take every configuration and choose by themselves. */
static void sift(void *display, void **configs, int *count, Query query, Dialect dialect) {
    if (!configs || !(gives_samples_to("all") || gives_samples_to("none"))) return;
    int kept = 0;
    for (int i = 0; i < *count; i++) {
        int samples = 0;
        query(display, configs[i], dialect.samples, &samples);
        if ((samples > 0) == gives_samples_to("all")) configs[kept++] = configs[i];
    }
    if (kept) *count = kept;
}

static void **sifted(void *display, void **configs, int *count) {
    sift(display, configs, count, REAL(int, glXGetFBConfigAttrib, void *, void *, int, int *), FB_CONFIG);
    return configs;
}

EXPORT void **glXChooseFBConfig(void *display, int screen, const int *list, int *count) {
    int copy[MAX_WORDS];
    list = restated(list, FB_CONFIG, false, copy);
    return sifted(display, REAL(void **, glXChooseFBConfig, void *, int, const int *, int *)(display, screen, list, count), count);
}

EXPORT void **glXGetFBConfigs(void *display, int screen, int *count) {
    void **configs = REAL(void **, glXGetFBConfigs, void *, int, int *)(display, screen, count);
    return is_in_opengl(__builtin_return_address(0)) ? configs : sifted(display, configs, count);
}

EXPORT unsigned eglGetConfigs(void *display, void **configs, int room, int *count) {
    unsigned is_done = REAL(unsigned, eglGetConfigs, void *, void **, int, int *)(display, configs, room, count);
    if (is_done) sift(display, configs, count, REAL(int, eglGetConfigAttrib, void *, void *, int, int *), EGL);
    return is_done;
}

EXPORT unsigned eglChooseConfig(void *display, const int *list, void **configs, int room, int *count) {
    int copy[MAX_WORDS];
    for (bool is_forced = gives_samples_to("all");; is_forced = false) {
        unsigned is_done = REAL(unsigned, eglChooseConfig, void *, const int *, void **, int, int *)(
            display, restated(list, EGL, is_forced, copy), configs, room, count);
        if (!is_forced || !is_done || *count) return is_done;
    }
}
