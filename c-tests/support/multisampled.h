/* Four samples a pixel under OSMesa, which has no such buffers: a framebuffer object, and a blit out of it. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/osmesa.h>

static GLuint multisampled;

/* Mesa's libOSMesa does not export it. */
#define glActiveStencilFaceEXT ((PFNGLACTIVESTENCILFACEEXTPROC)OSMesaGetProcAddress("glActiveStencilFaceEXT"))

/* Binds it. Returns whether it is complete. */
static inline int make_multisampled(int width, int height) {
    static const GLenum formats[] = {GL_RGBA8, GL_DEPTH24_STENCIL8}, places[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT};
    GLuint buffers[2];
    glGenFramebuffers(1, &multisampled);
    glBindFramebuffer(GL_FRAMEBUFFER, multisampled);
    glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, formats[i], width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, places[i], GL_RENDERBUFFER, buffers[i]);
    }
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

/* Has the picture in OSMesa's buffer, whether or not it was drawn with samples. */
static inline void resolve_and_finish(int width, int height) {
    if (!multisampled) return glFinish();
    glPushAttrib(GL_SCISSOR_BIT);
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glFinish();
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, multisampled);
    glPopAttrib();
}
