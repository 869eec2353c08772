/* Gives a program the same input and the same GLUT clock twice.
 *
 * On ferrogl each callback is noted as it is made. On freeglut the notes take the place of the main loop, and the
 * callbacks that freeglut wants to make are dropped. A callback is known by its kind and the order of registration.
 */
#include "probe.h"
#include <unistd.h>

/* Each with its number of arguments. */
#define PLAIN_CALLBACKS(X)                                                                         \
    X(Display, 0) X(Idle, 0) X(Reshape, 2) X(Position, 2) X(Keyboard, 3) X(KeyboardUp, 3)         \
    X(Special, 3) X(SpecialUp, 3) X(Mouse, 4) X(MouseWheel, 4) X(Motion, 2) X(PassiveMotion, 2)   \
    X(Entry, 1) X(Visibility, 1) X(WindowStatus, 1) X(MenuStatus, 3)
#define AS_KIND(name, count) name,
enum Kind { PLAIN_CALLBACKS(AS_KIND) MenuState, Timer, Menu, CALLBACK_KINDS, Answer, LoopReturned, End };

enum { GLUT_SCREEN_WIDTH = 200, GLUT_SCREEN_HEIGHT, GLUT_ELAPSED_TIME = 700, MODIFIERS = -1, NEW_WINDOW = -2, SIZE = -3 };
enum { MAX_WAITS = 1000, MAX_WINDOWS = 4096 };

typedef void (*Function)(void);
typedef struct { enum Kind kind; int number, count; Function function; bool takes_data; void *data; } Callback;
/* For an answer, `number` is the question and the first argument the value. */
typedef struct { enum Kind kind; int number, arguments[4], window, size[2], menu; } Note;

static struct { Callback **all; int count; } registered[CALLBACK_KINDS];
static FILE *record, *replay;
static Note upcoming;
static bool is_started;

static Note take_note(void) {
    Note note = upcoming;
    if (fread(&upcoming, sizeof upcoming, 1, replay) != 1) upcoming.kind = End;
    return note;
}

static void start(void) {
    if (is_started) return;
    is_started = true;
    record = open_named_by("FERROGL_PROBE_RECORD", "we");
    replay = open_named_by("FERROGL_PROBE_REPLAY", "re");
    if (replay) take_note();
}

static void write_note(Note note) {
    if (record && (fwrite(&note, sizeof note, 1, record) != 1 || fflush(record))) perror("ferrogl"), end_program(2);
}

int glut_window(void) { return REAL(int, glutGetWindow, void)(); }

static int window_size(int axis) { return REAL(int, glutGet, int)(GLUT_WINDOW_WIDTH + axis); }

/* The data follows the last argument. Both fit a register, and a function ignores registers that it has no use for. */
static void call(const Callback *callback, const int arguments[4]) {
    intptr_t all[5] = {arguments[0], arguments[1], arguments[2], arguments[3]};
    if (callback->takes_data) all[callback->count] = (intptr_t)callback->data;
    begin_callback();
    ((void (*)(intptr_t, intptr_t, intptr_t, intptr_t, intptr_t))callback->function)(all[0], all[1], all[2], all[3], all[4]);
    end_callback(callback->kind == Display);
}

static void deliver(const Callback *callback, int a, int b, int c, int d) {
    if (replay) return;
    Note note = {callback->kind, callback->number, {a, b, c, d}, glut_window(), {0, 0}, REAL(int, glutGetMenu, void)()};
    if (note.kind == Keyboard || note.kind == KeyboardUp) note.arguments[0] &= 0xFF;
    if (note.window) note.size[0] = window_size(0), note.size[1] = window_size(1);
    write_note(note);
    call(callback, note.arguments);
}

static void deliver_0(void *callback) { deliver(callback, 0, 0, 0, 0); }
static void deliver_1(int a, void *callback) { deliver(callback, a, 0, 0, 0); }
static void deliver_2(int a, int b, void *callback) { deliver(callback, a, b, 0, 0); }
static void deliver_3(int a, int b, int c, void *callback) { deliver(callback, a, b, c, 0); }
static void deliver_4(int a, int b, int c, int d, void *callback) { deliver(callback, a, b, c, d); }

/* Puts our own function and data in the place of the program's. */
static void wrap(enum Kind kind, int count, bool takes_data, Function *function, void **data) {
    static const Function DELIVER[] = {(Function)deliver_0, (Function)deliver_1, (Function)deliver_2,
                                       (Function)deliver_3, (Function)deliver_4};
    start();
    if (!*function || calls_inside_library) return;
    int number = registered[kind].count++;
    Callback *callback = malloc(sizeof *callback);
    registered[kind].all = realloc(registered[kind].all, (number + 1) * sizeof callback);
    if (!callback || !registered[kind].all) perror("ferrogl"), end_program(2);
    *callback = (Callback){kind, number, count, *function, takes_data, *data};
    *function = DELIVER[count];
    *data = registered[kind].all[number] = callback;
}

#define REGISTRATION(name, count)                                                                  \
    static void set_##name(Function function, void *data, bool takes_data) {                       \
        wrap(name, count, takes_data, &function, &data);                                           \
        calls_inside_library++;                                                                    \
        REAL(void, glut##name##FuncUcall, Function, void *)(function, data);                       \
        calls_inside_library--;                                                                    \
    }                                                                                              \
    EXPORT void glut##name##Func(Function function) { set_##name(function, NULL, false); }         \
    EXPORT void glut##name##FuncUcall(Function function, void *data) { set_##name(function, data, true); }
PLAIN_CALLBACKS(REGISTRATION)

static void *menu_state;
static void deliver_menu_state(int state) { deliver_1(state, menu_state); }

EXPORT void glutMenuStateFunc(Function function) {
    wrap(MenuState, 1, false, &function, &menu_state);
    REAL(void, glutMenuStateFunc, void (*)(int))(function ? deliver_menu_state : NULL);
}

static void set_timer(unsigned delay, Function function, int value, void *data, bool takes_data) {
    wrap(Timer, 1, takes_data, &function, &data);
    REAL(void, glutTimerFuncUcall, unsigned, Function, int, void *)(delay, function, value, data);
}

EXPORT void glutTimerFunc(unsigned delay, Function function, int value) { set_timer(delay, function, value, NULL, false); }

EXPORT void glutTimerFuncUcall(unsigned delay, Function function, int value, void *data) {
    set_timer(delay, function, value, data, true);
}

static int create_menu(Function function, void *data, bool takes_data) {
    wrap(Menu, 1, takes_data, &function, &data);
    /* freeglut registers callbacks of its own for the menu's window. */
    calls_inside_library++;
    int menu = REAL(int, glutCreateMenuUcall, Function, void *)(function, data);
    calls_inside_library--;
    return menu;
}

EXPORT int glutCreateMenu(Function function) { return create_menu(function, NULL, false); }
EXPORT int glutCreateMenuUcall(Function function, void *data) { return create_menu(function, data, true); }

static int noted(int question, int value) {
    write_note((Note){.kind = Answer, .number = question, .arguments = {value}});
    return value;
}

static int replayed(int question, int otherwise) {
    return upcoming.kind == Answer && upcoming.number == question ? take_note().arguments[0] : otherwise;
}

/* GLUT cannot see a sleep that was skipped. Two readings lie at least as far apart as the sleeps between them. */
static int with_skipped_sleep(int elapsed) {
    static int64_t counted;
    static int last, lead;
    int slept = (skipped_microseconds - counted) / 1000;
    counted += slept * INT64_C(1000);
    if (elapsed + lead < last + slept) lead = last + slept - elapsed;
    return last = elapsed + lead;
}

EXPORT int glutGet(int name) {
    static int elapsed;
    int value = REAL(int, glutGet, int)(name);
    if (name != GLUT_ELAPSED_TIME && name != GLUT_SCREEN_WIDTH && name != GLUT_SCREEN_HEIGHT) return value;
    start();
    if (!replay) return noted(name, name == GLUT_ELAPSED_TIME ? with_skipped_sleep(value) : value);
    return name == GLUT_ELAPSED_TIME ? (elapsed = replayed(name, elapsed + 1)) : replayed(name, value);
}

EXPORT int glutGetModifiers(void) {
    start();
    return replay ? replayed(MODIFIERS, 0) : noted(MODIFIERS, REAL(int, glutGetModifiers, void)());
}

/* Mesa is made to claim ferrogl's version, and would then refuse a request for more that ferrogl has let pass. */
EXPORT void glutInitContextVersion(int major, int minor) {
    start();
    if (!replay) REAL(void, glutInitContextVersion, int, int)(major, minor);
}

#define CONTEXT_REQUEST(name)                                                                      \
    EXPORT void name(int value) {                                                                  \
        start();                                                                                   \
        if (!replay) REAL(void, name, int)(value);                                                 \
    }
CONTEXT_REQUEST(glutInitContextFlags)
CONTEXT_REQUEST(glutInitContextProfile)

/* freeglut's number for each of ferrogl's. They part once there is a menu, which is a window to freeglut. */
static int windows[MAX_WINDOWS];

static int created(int window) {
    start();
    windows[(replay ? replayed(NEW_WINDOW, 0) : noted(NEW_WINDOW, window)) % MAX_WINDOWS] = window;
    return window;
}

EXPORT int glutCreateWindow(const char *title) { return created(REAL(int, glutCreateWindow, const char *)(title)); }
EXPORT int glutEnterGameMode(void) { return created(REAL(int, glutEnterGameMode, void)()); }

EXPORT int glutCreateSubWindow(int parent, int x, int y, int width, int height) {
    return created(REAL(int, glutCreateSubWindow, int, int, int, int, int)(parent, x, y, width, height));
}

/* Otherwise Mesa learns of a window's new size only after the next frame, which is then lost. */
static void rebind_window(void) {
    void *display = REAL(void *, glXGetCurrentDisplay, void)(), *context = REAL(void *, glXGetCurrentContext, void)();
    unsigned long window = REAL(unsigned long, glXGetCurrentDrawable, void)();
    int (*make_current)(void *, unsigned long, void *) = REAL(int, glXMakeCurrent, void *, unsigned long, void *);
    if (!context) return;
    /* A clear of nothing makes Mesa take the buffers that it has, so that the swap and the binding renew them. */
    REAL(void, glClear, unsigned)(0);
    REAL(void, glXSwapBuffers, void *, unsigned long)(display, window);
    make_current(display, 0, NULL);
    make_current(display, window, context);
}

/* By ferrogl's numbers. */
static int last_sizes[MAX_WINDOWS][2];

/* Lets freeglut open, move and resize its windows, until the noted one has the noted size. */
static void prepare_window(const Note *note) {
    int *last_size = last_sizes[note->window % MAX_WINDOWS];
    bool is_resized = memcmp(last_size, note->size, sizeof note->size), was_right = !is_resized;
    for (int waits = 0; waits < MAX_WAITS; waits++) {
        REAL(void, glutMainLoopEvent, void)();
        if (!note->window) return;
        REAL(void, glutSetWindow, int)(windows[note->window % MAX_WINDOWS] ?: note->window);
        bool is_right = window_size(0) == note->size[0] && window_size(1) == note->size[1];
        /* The event that tells of a new size takes one more turn. */
        if (is_right && was_right) break;
        if (!is_right) REAL(void, glutReshapeWindow, int, int)(note->size[0], note->size[1]);
        was_right = is_right;
        usleep(1000);
    }
    if (is_resized) rebind_window();
    memcpy(last_size, note->size, sizeof note->size);
}

/* A callback may draw to another window than its own, which must have its new size too. */
EXPORT void glutSetWindow(int window) {
    REAL(void, glutSetWindow, int)(window);
    if (!glut_window() || is_in_opengl(__builtin_return_address(0))) return;
    if (record) write_note((Note){.kind = Answer, .number = SIZE, .window = window, .size = {window_size(0), window_size(1)}});
    if (!replay || upcoming.kind != Answer || upcoming.number != SIZE) return;
    Note note = take_note();
    const int *last_size = last_sizes[note.window % MAX_WINDOWS];
    bool is_same_window = windows[note.window % MAX_WINDOWS] == window;
    if (is_same_window && last_size[0] && memcmp(last_size, note.size, sizeof note.size)) prepare_window(&note);
}

static void replay_loop(void) {
    for (Note note = take_note(); note.kind != LoopReturned; note = take_note()) {
        if (note.kind == End) end_program(0);
        /* The program has gone another way than it did on ferrogl, which its frames will show. */
        if (note.kind == Answer || note.number >= registered[note.kind].count) continue;
        prepare_window(&note);
        if (note.menu) REAL(void, glutSetMenu, int)(note.menu);
        call(registered[note.kind].all[note.number], note.arguments);
    }
}

static void run_loop(Function real_loop) {
    start();
    if (replay) replay_loop();
    else real_loop();
    write_note((Note){.kind = LoopReturned});
}

EXPORT void glutMainLoop(void) { run_loop(REAL(void, glutMainLoop, void)); }
EXPORT void glutMainLoopEvent(void) { run_loop(REAL(void, glutMainLoopEvent, void)); }
