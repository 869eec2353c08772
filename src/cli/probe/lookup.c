/* Finds the real functions, and leads programs that look up a swap by name to ours. */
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

void *real_function(const char *name) {
    void *found = real_dlsym()(RTLD_NEXT, name);
    if (found) return found;
    /* Toolkits load OpenGL privately. */
    const char *library = name[0] == 'e' ? "libEGL.so.1" : strstr(name, "glut") ? "libglut.so.3" : "libGL.so.1";
    void *handle = dlopen(library, RTLD_LAZY);
    if (handle && (found = real_dlsym()(handle, name))) return found;
    fprintf(stderr, "ferrogl: %s has no %s\n", library, name);
    end_program(2);
}

static void *get_proc_address(const char *name);

static void *stand_in(const char *name) {
    if (!strcmp(name, "glXSwapBuffers")) return glXSwapBuffers;
    if (!strcmp(name, "eglSwapBuffers")) return eglSwapBuffers;
    if (!strcmp(name, "glXGetProcAddress") || !strcmp(name, "glXGetProcAddressARB")) return get_proc_address;
    return NULL;
}

static void *get_proc_address(const char *name) {
    return stand_in(name) ?: REAL(void *, glXGetProcAddressARB, const char *)(name);
}

EXPORT void *dlsym(void *restrict handle, const char *restrict name) {
    if (handle != RTLD_NEXT && stand_in(name) && real_dlsym()(handle, name)) return stand_in(name);
    /* This must stay a tail call: RTLD_NEXT goes by the return address. */
    return real_dlsym()(handle, name);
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
