/* KHR_debug and ARB_debug_output. */
#include "canvas.h"

#include <GL/freeglut.h>
#include <EGL/egl.h>

enum { OURS = GL_DEBUG_SOURCE_APPLICATION, MARKER = GL_DEBUG_TYPE_MARKER, HIGH = GL_DEBUG_SEVERITY_HIGH };

static int logged(void) { return get_float(GL_DEBUG_LOGGED_MESSAGES, 0); }

static int is_heard(GLuint id, GLenum severity) {
    glGetDebugMessageLog(99, 0, NULL, NULL, NULL, NULL, NULL, NULL);
    glDebugMessageInsert(OURS, MARKER, id, severity, -1, "");
    return logged();
}

TEST(the_log_gives_whole_messages_oldest_first) {
    GLenum types[2];
    GLsizei lengths[2];
    char text[200];
    CHECK(!is_heard(1, HIGH));
    glEnable(GL_DEBUG_OUTPUT), glDebugMessageInsertARB(OURS, MARKER, 1, HIGH, 2, "abc"), glFrustum(-1, 1, -1, 1, 0, 5);
    CHECK_EQUAL(get_float(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 0), 3);
    CHECK_EQUAL(glGetDebugMessageLog(2, 2, NULL, types, NULL, NULL, lengths, text), 0);
    CHECK_EQUAL(glGetDebugMessageLog(9, sizeof text, NULL, types, NULL, NULL, lengths, text), 2);
    CHECK(types[0] == MARKER && lengths[0] == 3 && !strcmp(text, "ab"));
    CHECK(types[1] == GL_DEBUG_TYPE_ERROR && strstr(text + 3, "near and far must be above zero"));
    for (int i = 0; i < 999; i++) glPopMatrix();
    CHECK_EQUAL(logged(), get_float(GL_MAX_DEBUG_LOGGED_MESSAGES, 0));
}

TEST(a_group_inherits_controls_and_takes_its_own_away) {
    glEnable(GL_DEBUG_OUTPUT), glDebugMessageControl(OURS, MARKER, GL_DONT_CARE, 1, (GLuint[]){7}, GL_FALSE);
    glPushDebugGroup(OURS, 1, -1, "group");
    CHECK(!is_heard(7, HIGH) && is_heard(8, HIGH) && !is_heard(8, GL_DEBUG_SEVERITY_LOW));
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    CHECK(!is_heard(8, HIGH));
    glPopDebugGroup();
    CHECK_EQUAL(get_float(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 0), sizeof "group");
    CHECK(!is_heard(7, HIGH) && is_heard(8, HIGH));
}

static void count(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *sum) {
    CHECK(source == OURS && type == MARKER && severity == HIGH && length == 0 && !*text);
    *(GLuint *)sum += id + logged();
}

TEST(a_callback_takes_the_logs_place) {
    GLuint sum = 0;
    glEnable(GL_DEBUG_OUTPUT), glDebugMessageCallbackARB(count, &sum);
    CHECK(!is_heard(5, HIGH) && sum == 5);
}

TEST(wrong_calls_are_refused) {
    CHECK_ERROR(glPopDebugGroup(), GL_STACK_UNDERFLOW);
    for (int depth = 1; depth < get_float(GL_MAX_DEBUG_GROUP_STACK_DEPTH, 0); depth++) glPushDebugGroup(OURS, 0, 0, "");
    CHECK_EQUAL(glGetError(), GL_NO_ERROR);
    CHECK_ERROR(glPushDebugGroup(OURS, 0, 0, ""), GL_STACK_OVERFLOW);
    CHECK_ERROR(glDebugMessageInsert(GL_DEBUG_SOURCE_API, MARKER, 0, HIGH, 0, ""), GL_INVALID_ENUM);
    CHECK_ERROR(glDebugMessageInsert(OURS, MARKER, 0, HIGH, 1 << 30, ""), GL_INVALID_VALUE);
    CHECK_ERROR(glDebugMessageControl(OURS, MARKER, HIGH, 1, (GLuint[]){1}, 0), GL_INVALID_OPERATION);
    CHECK_ERROR(glDebugMessageControl(OURS, MARKER, HIGH, -1, NULL, 0), GL_INVALID_VALUE);
    CHECK_ERROR(glGetDebugMessageLog(1, -1, NULL, NULL, NULL, NULL, NULL, (char[1]){0}), GL_INVALID_VALUE);
    CHECK_ERROR(glObjectLabel(GL_TEXTURE_2D, 1, -1, ""), GL_INVALID_ENUM);
    CHECK_ERROR(glObjectPtrLabel(NULL, -1, ""), GL_INVALID_VALUE);
}

TEST(each_kind_of_object_has_a_label_until_it_is_deleted) {
    GLenum kinds[] = {GL_TEXTURE, GL_BUFFER, GL_RENDERBUFFER, GL_FRAMEBUFFER, GL_QUERY, GL_DISPLAY_LIST};
    GLsizei length;
    char label[4];
    glBindTexture(GL_TEXTURE_2D, 1), glBindBuffer(GL_ARRAY_BUFFER, 1), glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 1), glBeginQuery(GL_SAMPLES_PASSED, 1), glGenLists(1);
    for (int i = 0; i < 6; i++) {
        CHECK_ERROR(glObjectLabel(kinds[i], 2, -1, "label"), GL_INVALID_VALUE);
        glObjectLabel(kinds[i], 1, -1, "label"), glGetObjectLabel(kinds[i], 1, sizeof label, &length, label);
        CHECK(length == 3 && !strcmp(label, "lab"));
        glGetObjectLabel(kinds[i], 1, 0, &length, NULL);
        CHECK_EQUAL(length, 5);
    }
    glDeleteLists(1, 1), glGetObjectLabel(GL_DISPLAY_LIST, glGenLists(1), sizeof label, &length, label);
    CHECK(length == 0 && !*label);
}

static int is_debug_context(void) {
    return get_float(GL_CONTEXT_FLAGS, 0) == GL_CONTEXT_FLAG_DEBUG_BIT && glIsEnabled(GL_DEBUG_OUTPUT);
}

TEST(glut_makes_a_debug_context) {
    CHECK(!is_debug_context());
    glutInit(&(int){1}, (char *[]){"test", NULL}), glutInitContextFlags(GLUT_DEBUG), glutCreateWindow("");
    CHECK(is_debug_context());
}

TEST(egl_makes_a_debug_context) {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    eglInitialize(display, NULL, NULL), eglBindAPI(EGL_OPENGL_API);
    eglMakeCurrent(display, 0, 0, eglCreateContext(display, 0, 0, (EGLint[]){EGL_CONTEXT_OPENGL_DEBUG, 1, EGL_NONE}));
    CHECK(is_debug_context());
}
