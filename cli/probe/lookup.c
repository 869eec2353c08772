/* Finds the real functions, and leads programs that look one up by name to ours. */
#include "probe.h"
#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

typedef void *(*Lookup)(void *, const char *);

static Lookup real_dlsym(void) {
    static const char *const VERSIONS[] = {"GLIBC_2.34", "GLIBC_2.17", "GLIBC_2.2.5"};
    static Lookup found;
    for (int i = 0; i < 3 && !found; i++) found = (Lookup)dlvsym(RTLD_NEXT, "dlsym", VERSIONS[i]);
    return found;
}

_Noreturn void end_program(int status) {
    fflush(NULL);
    _exit(status);
}

static const char *library_of(const char *name) {
    if (name[0] == '_') return strstr(name, "St3__1") ? "libc++.so.1" : "libstdc++.so.6";
    if (name[0] == 'O') return "libOSMesa.so.8";
    return name[0] == 'e' ? "libEGL.so.1" : strstr(name, "glut") ? "libglut.so.3" : "libGL.so.1";
}

void *real_function(const char *name) {
    /* Before glibc 2.36, dlsym gives this one's oldest version, which has another layout. */
    void *found = strcmp(name, "pthread_cond_timedwait") ? NULL : dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2");
    if (found || (found = real_dlsym()(RTLD_NEXT, name))) return found;
    /* Toolkits and interpreters load their libraries privately. */
    void *handle = dlopen(library_of(name), RTLD_LAZY);
    if (handle && (found = real_dlsym()(handle, name))) return found;
    fprintf(stderr, "ferrogl: %s has no %s\n", library_of(name), name);
    end_program(2);
}

static void *get_glx_address(const char *name), *get_egl_address(const char *name);

static bool starts_with(const char *name, const char *start) { return !strncmp(name, start, strlen(start)); }

/* The probe's own function of this name, if it has one that is not the C library's.
 * Inlined, its variables would cost dlsym its tail call. */
__attribute__((noinline)) static void *stand_in(const char *name) {
    static void *probe;
    Dl_info own;
    if (!starts_with(name, "gl") && !starts_with(name, "egl") && !starts_with(name, "OSMesa") && !starts_with(name, "SDL_"))
        return NULL;
    if (starts_with(name, "glXGetProcAddress")) return get_glx_address;
    if (!strcmp(name, "eglGetProcAddress")) return get_egl_address;
    if (!dladdr(stand_in, &own) || !(probe = probe ?: dlopen(own.dli_fname, RTLD_LAZY | RTLD_NOLOAD))) return NULL;
    void *found = real_dlsym()(probe, name);
    Dl_info other;
    if (!found) dlerror();
    return found && dladdr(found, &other) && other.dli_fbase == own.dli_fbase ? found : NULL;
}

static void *get_glx_address(const char *name) {
    return stand_in(name) ?: REAL(void *, glXGetProcAddressARB, const char *)(name);
}

static void *get_egl_address(const char *name) {
    return stand_in(name) ?: REAL(void *, eglGetProcAddress, const char *)(name);
}

EXPORT void *dlsym(void *restrict handle, const char *restrict name) {
    void *ours = handle == RTLD_NEXT ? NULL : stand_in(name);
    if (ours && !is_in_opengl(__builtin_return_address(0)) && real_dlsym()(handle, name)) return ours;
    /* This must stay a tail call: RTLD_NEXT goes by the return address. */
    return real_dlsym()(handle, name);
}

/* Whether the code is that of GL, GLU, GLUT or a driver, whose calls differ from one OpenGL to the other. */
bool is_in_opengl(const void *address) {
    static __thread const void *last;
    static __thread bool was_in_opengl;
    static const char *const NAMES[] = {"/libGL.", "/libGLX", "/libGLU.", "/libGLdispatch", "/libglut.", "/libEGL",
                                        "/libOpenGL.", "/libOSMesa.", "/libgallium", "_dri.so"};
    if (is_in_program(address)) return false;
    if (address == last) return was_in_opengl;
    Dl_info object;
    last = address, was_in_opengl = false;
    if (!dladdr(address, &object)) return false;
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) was_in_opengl |= strstr(object.dli_fname, NAMES[i]) != NULL;
    return was_in_opengl;
}

static uintptr_t program_start = UINTPTR_MAX, program_end;

/* The first object is the program. */
static int measure_program(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size, (void)data;
    for (const ElfW(Phdr) *segment = object->dlpi_phdr; segment < object->dlpi_phdr + object->dlpi_phnum; segment++) {
        uintptr_t start = object->dlpi_addr + segment->p_vaddr;
        if (segment->p_type != PT_LOAD) continue;
        if (start < program_start) program_start = start;
        if (start + segment->p_memsz > program_end) program_end = start + segment->p_memsz;
    }
    return 1;
}

__attribute__((constructor)) static void find_program(void) { dl_iterate_phdr(measure_program, NULL); }

bool is_in_program(const void *address) {
    return (uintptr_t)address >= program_start && (uintptr_t)address < program_end;
}

/* Only ferrogl has both GLU and OSMesa in one library. */
static int is_ferrogl(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size, (void)data;
    void *handle = dlopen(object->dlpi_name, RTLD_LAZY | RTLD_NOLOAD);
    Dl_info glu, osmesa;
    return handle && dladdr(real_dlsym()(handle, "gluLookAt"), &glu) &&
           dladdr(real_dlsym()(handle, "OSMesaMakeCurrent"), &osmesa) && glu.dli_fbase == osmesa.dli_fbase;
}

bool is_ferrogl_loaded(void) { return dl_iterate_phdr(is_ferrogl, NULL); }

FILE *open_named_by(const char *variable, const char *mode) {
    const char *path = getenv(variable);
    FILE *file = path ? fopen(path, mode) : NULL;
    if (path && !file) perror(path), end_program(2);
    return file;
}
