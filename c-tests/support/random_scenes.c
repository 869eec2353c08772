/* random_scenes FIRST COUNT FOLDER [samples] [FEATURE...]: draws seeded scenes under random state, each to FOLDER/SEED.ppm.
 *
 * The left half of a picture is the colour and the right half the alpha. It prints each scene's features, and naming
 * some allows only those. With `samples` it draws with four samples a pixel, and with the features
 * that came with them. It stays clear of the places where Mesa departs from the specification: docs/conformance.md.
 */
#include "multisampled.h"
#include "random.h"
#include <GL/osmesa.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 128, VERTICES = 12, UNITS = 3 };

static char **allowed;

static int has(const char *feature, unsigned one_in) {
    int is_allowed = 0, is_drawn = below(one_in) == 0;
    for (char **name = allowed; *name; name++) is_allowed |= !strcmp(*name, feature);
    if (*allowed ? !is_allowed : !is_drawn) return 0;
    return printf(" %s", feature), 1;
}

static void choose_lighting(void) {
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT3; light++) {
        GLfloat position[4];
        memcpy(position, several(-2, 2), sizeof position);
        position[2] += 2, position[3] = (float)below(2);
        glLightfv(light, GL_POSITION, position);
        glLightfv(light, GL_AMBIENT, several(0, 0.2f));
        glLightfv(light, GL_DIFFUSE, several(0, 1));
        glLightfv(light, GL_SPECULAR, several(0, 1));
        glLightf(light, GL_LINEAR_ATTENUATION, between(0, 0.3f));
        if (position[3] && below(2)) glLightf(light, GL_SPOT_CUTOFF, between(30, 90)), glLightf(light, GL_SPOT_EXPONENT, between(0, 5));
        if (below(3)) glEnable(light);
    }
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        glMaterialfv(face, GL_AMBIENT_AND_DIFFUSE, several(0.2f, 1));
        glMaterialfv(face, GL_SPECULAR, several(0, 1));
        glMaterialfv(face, GL_EMISSION, several(0, 0.3f));
        glMaterialf(face, GL_SHININESS, between(1, 40));
    }
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, (GLint)below(2));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, (GLint)below(2));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, (GLint)ONE_OF(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    glColorMaterial(GL_FRONT_AND_BACK, ONE_OF(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE));
    if (below(2)) glEnable(GL_COLOR_MATERIAL);
}

static const GLubyte *noise(void) {
    static GLubyte bytes[16 * 16 * 4 * 4];
    for (unsigned i = 0; i < sizeof bytes; i++) bytes[i] = (GLubyte)below(256);
    return bytes;
}

static void choose_combiner(void) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)ONE_OF(GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, (GLint)ONE_OF(GL_REPLACE, GL_MODULATE, GL_ADD, GL_INTERPOLATE));
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, (GLint)ONE_OF(1, 1, 2));
    for (GLenum i = 0; i < 3; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB + i, (GLint)ONE_OF(GL_TEXTURE, GL_TEXTURE0, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + i, (GLint)(GL_SRC_COLOR + below(4)));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + i, (GLint)(GL_SRC_ALPHA + below(2)));
    }
}

static void choose_texture(void) {
    GLenum target = has("cube", 8) ? GL_TEXTURE_CUBE_MAP : has("volume", 8) ? GL_TEXTURE_3D : ONE_OF(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_2D);
    GLint format = (GLint)ONE_OF(GL_RGBA8, GL_RGBA8, GL_RGB8, GL_ALPHA8, GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8, GL_INTENSITY8);
    int has_mipmaps = target != GL_TEXTURE_CUBE_MAP && has("mipmaps", 3), side = has_mipmaps ? 16 : (int)ONE_OF(3, 4, 8);
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_GENERATE_MIPMAP, has_mipmaps);
    if (target == GL_TEXTURE_1D) glTexImage1D(target, 0, format, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    if (target == GL_TEXTURE_2D) glTexImage2D(target, 0, format, side, side, 0, GL_BGRA, GL_UNSIGNED_BYTE, noise());
    if (target == GL_TEXTURE_3D) glTexImage3D(target, 0, format, side, side, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    for (GLenum face = 0; face < 6 && target == GL_TEXTURE_CUBE_MAP; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    GLint filter = has_mipmaps ? GL_LINEAR : (GLint)ONE_OF(GL_NEAREST, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, has_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : filter);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, several(0, 1));
    for (int axis = 0; axis < 3; axis++) {
        GLenum wrap = ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT);
        glTexParameteri(target, axis == 2 ? GL_TEXTURE_WRAP_R : GL_TEXTURE_WRAP_S + (GLenum)axis, (GLint)wrap);
    }
    glEnable(target);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, several(0, 1));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)ONE_OF(GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD, format == GL_RGBA8 ? GL_DECAL : GL_MODULATE));
    if (has("combine", 4)) choose_combiner();
    if (has("texgen", 4)) {
        GLenum mode = ONE_OF(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP);
        for (GLenum coordinate = 0; coordinate < 2; coordinate++) {
            glTexGeni(GL_S + coordinate, GL_TEXTURE_GEN_MODE, (GLint)mode);
            glTexGenfv(GL_S + coordinate, GL_EYE_PLANE, several(-1, 1));
            glEnable(GL_TEXTURE_GEN_S + coordinate);
        }
        glEnable(GL_NORMALIZE);
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (below(3) == 0) glRotatef(between(0, 360), 0, 0, 1);
    glMatrixMode(GL_MODELVIEW);
}

static GLenum blend_factor(void) {
    return ONE_OF(GL_ONE, GL_ZERO, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA,
                  GL_ONE_MINUS_DST_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_ALPHA);
}

static void choose_fragment_state(void) {
    if (has("fog", 5)) {
        glEnable(GL_FOG);
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
        glFogi(GL_FOG_MODE, (GLint)ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2));
        glFogfv(GL_FOG_COLOR, several(0, 1));
        glFogf(GL_FOG_DENSITY, between(0.1f, 0.5f));
        glFogf(GL_FOG_END, between(3, 6));
        glFogi(GL_FOG_COORD_SRC, (GLint)ONE_OF(GL_FRAGMENT_DEPTH, GL_FOG_COORD));
    }
    if (!glIsEnabled(GL_FOG) && has("secondary", 8)) glEnable(GL_COLOR_SUM);
    if (has("scissor", 6)) glEnable(GL_SCISSOR_TEST), glScissor((GLint)below(40) - 5, 9, 83, 101);
    if (has("alpha", 6)) glEnable(GL_ALPHA_TEST), glAlphaFunc(below(2) ? GL_LESS : GL_GEQUAL, 0.45f);
    if (has("depth", 2)) glEnable(GL_DEPTH_TEST), glDepthFunc(ONE_OF(GL_LESS, GL_LEQUAL, GL_ALWAYS, GL_GREATER));
    if (has("stencil", 5)) {
        GLenum actions[3];
        for (int i = 0; i < 3; i++) actions[i] = ONE_OF(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_LESS + below(7), 1, 3);
        glStencilOp(actions[0], actions[1], actions[2]);
    }
    if (has("blend", 3)) {
        GLenum factors[] = {blend_factor(), 0, 0, 0};
        for (int i = 1; i < 4; i++) factors[i] = blend_factor();
        glEnable(GL_BLEND);
        glBlendColor(0.2f, 0.9f, 0.5f, 0.4f);
        glBlendEquation(ONE_OF(GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX));
        if (below(2)) glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        else glBlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    }
    /* The operations that join two colours' bits would turn a difference of one into any. */
    if (has("logic", 12)) glEnable(GL_COLOR_LOGIC_OP), glLogicOp(ONE_OF(GL_CLEAR, GL_SET, GL_COPY_INVERTED, GL_INVERT, GL_NOOP));
    if (has("mask", 8)) glColorMask((GLboolean)below(2), 1, 0, 1);
}

static void choose_sample_state(void) {
    if (has("centres", 10)) glDisable(GL_MULTISAMPLE);
    if (has("coverage", 8)) glEnable(GL_SAMPLE_COVERAGE), glSampleCoverage(0.25f * (float)below(5), (GLboolean)below(2));
    if (!glIsEnabled(GL_ALPHA_TEST) && has("to-coverage", 8)) glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    if (!glIsEnabled(GL_ALPHA_TEST) && has("to-one", 10)) glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    if (has("clamp", 6)) glEnable(GL_DEPTH_CLAMP), glDepthRange(0.2, 0.9);
    if (glIsEnabled(GL_STENCIL_TEST) && has("two-sided", 2)) {
        glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
        glActiveStencilFaceEXT(GL_BACK);
        glStencilFunc(GL_LESS + below(7), 0, 3);
        glStencilOp(GL_INCR, GL_INVERT, GL_DECR_WRAP);
        glActiveStencilFaceEXT(GL_FRONT);
    }
    if (glIsEnabled(GL_SCISSOR_TEST) && has("clear", 3)) glClear(ONE_OF(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT));
}

static void choose_state(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    if (has("perspective", 2)) glFrustum(-0.7, 0.8, -0.8, 0.7, 1.5, 4.2);
    else glOrtho(-1.5, 1.5, -1.5, 1.5, 1, 5);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glRotatef(between(0, 360), 0.3f, 0.2f, 1);
    if (has("viewport", 6)) glViewport((GLint)below(40) - 20, 11, 120, 90);
    if (has("plane", 6)) glEnable(GL_CLIP_PLANE2), glClipPlane(GL_CLIP_PLANE2, (GLdouble[]){between(-1, 1), 0.5, 0.2, 0.4});
    if (has("cull", 6)) glEnable(GL_CULL_FACE), glFrontFace(ONE_OF(GL_CW, GL_CCW));
    if (has("flat", 5)) glShadeModel(GL_FLAT);
    if (has("light", 3)) choose_lighting();
    if (has("outline", 8)) glPolygonMode(ONE_OF(GL_FRONT, GL_FRONT_AND_BACK), GL_LINE);
    else if (has("dashes", 8)) glEnable(GL_LINE_STIPPLE), glLineStipple(3, (GLushort)below(0x10000));
    if (has("wide", 3)) glLineWidth((float)(2 + below(5))), glPointSize((float)(2 + below(9)));
    if (has("distance", 8)) glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, several(0.01f, 0.1f));
    if (has("pattern", 10)) glEnable(GL_POLYGON_STIPPLE), glPolygonStipple(noise());
    for (GLenum unit = 0; unit < UNITS && has("texture", 2); unit++) glActiveTexture(GL_TEXTURE0 + unit), choose_texture();
    glActiveTexture(GL_TEXTURE0);
    choose_fragment_state();
    if (multisampled) choose_sample_state();
}

static void draw_primitives(void) {
    static const char *const names[] = {"points", "lines", "loop", "strip", "triangles", "ribbon", "fan", "quads", "band", "polygon"};
    static struct { GLfloat position[3], color[4], normal[3], tex_coord[3], fog; } vertices[VERTICES];
    GLenum mode = below(10);
    for (GLenum tries = 0; !has(names[mode], 1) && tries < 10; tries++) mode = (mode + 1) % 10;
    /* One quad, since llvmpipe's diagonal also depends on the others in the draw. */
    int in_list = has("list", 4), count = mode == GL_QUADS ? 4 : VERTICES;
    /* Outside a list, llvmpipe's diagonal depends on the shade model too, which moves the quad's depths. */
    GLint shade_model;
    glGetIntegerv(GL_SHADE_MODEL, &shade_model);
    in_list |= mode == GL_QUADS && shade_model == GL_FLAT;
    if (mode == GL_POINTS && has("sprite", 2)) glEnable(GL_POINT_SPRITE), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    if (mode <= GL_LINE_STRIP && !glIsEnabled(GL_LINE_STIPPLE) && has("smooth", 4)) glEnable(GL_LINE_SMOOTH);
    for (int i = 0; i < VERTICES; i++) {
        memcpy(&vertices[i], several(-1.6f, 1.6f), sizeof vertices[i]);
        memcpy(vertices[i].color, several(0, 1), sizeof vertices[i].color);
        vertices[i].fog = between(0, 4);
        /* Quads and polygons have to be flat and convex. */
        float angle = 6.2832f * (mode == GL_QUADS ? (float)i / 4 : (float)i / VERTICES), *position = vertices[i].position;
        if (mode == GL_QUADS) position[0] = cosf(angle) - 0.8f, position[1] = sinf(angle), position[2] = 0;
        if (mode == GL_POLYGON) position[0] = 1.7f * cosf(angle), position[1] = sinf(angle), position[2] = 0.4f * position[0];
        if (mode == GL_QUAD_STRIP) position[0] = (float)(i / 2) * 0.6f - 1.5f, position[1] = i % 2 ? -1 : 1, position[2] = 0.2f * position[0];
    }
    glFogCoordf(1);
    glSecondaryColor3fv(several(0, 0.4f));
    for (GLenum unit = 1; unit < UNITS; unit++) glMultiTexCoord3fv(GL_TEXTURE0 + unit, several(-1, 1));
    if (in_list) glNewList(1, GL_COMPILE);
    if (has("arrays", 3)) {
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
        glVertexPointer(3, GL_FLOAT, sizeof *vertices, vertices->position), glEnableClientState(GL_VERTEX_ARRAY);
        glColorPointer(4, GL_FLOAT, sizeof *vertices, vertices->color), glEnableClientState(GL_COLOR_ARRAY);
        glNormalPointer(GL_FLOAT, sizeof *vertices, vertices->normal), glEnableClientState(GL_NORMAL_ARRAY);
        glTexCoordPointer(3, GL_FLOAT, sizeof *vertices, vertices->tex_coord), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glDrawArrays(mode, 0, count);
        glPopClientAttrib();
    } else {
        glBegin(mode);
        for (int i = 0; i < count; i++) {
            glColor4fv(vertices[i].color);
            glSecondaryColor3fv(several(0, 0.4f));
            glNormal3fv(vertices[i].normal);
            glFogCoordf(vertices[i].fog);
            for (GLenum unit = 0; unit < UNITS; unit++) glMultiTexCoord3fv(GL_TEXTURE0 + unit, vertices[(i + (int)unit) % VERTICES].tex_coord);
            glVertex3fv(vertices[i].position);
        }
        glEnd();
    }
    if (in_list) glEndList(), glCallList(1);
}

static void draw_images(void) {
    glPushAttrib(GL_ENABLE_BIT);
    for (GLenum unit = UNITS; unit-- > 0;) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glDisable(GL_TEXTURE_1D), glDisable(GL_TEXTURE_2D), glDisable(GL_TEXTURE_3D), glDisable(GL_TEXTURE_CUBE_MAP);
    }
    glDisable(GL_FOG), glDisable(GL_LIGHTING), glDisable(GL_COLOR_SUM), glDisable(GL_POLYGON_STIPPLE);
    glColor4fv(several(0, 1));
    glWindowPos3f((float)below(SIDE) - 9, 30, 0.5f);
    glBitmap(43, 20, 3, 1, 9, 25, noise());
    glPixelZoom((float)ONE_OF(1, 2, 3), 2);
    glDrawPixels(13, 11, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glPopAttrib();
}

static void draw_scene(void) {
    glClearColor(0.1f, 0.2f, 0.3f, 0.6f);
    glClearDepth(0.8);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    /* A backdrop, so that a stray pixel in a scene that draws little is not a large share of it. */
    glColor4f(0.5f, 0.4f, 0.3f, 0.3f);
    glRectf(-0.9f, -0.9f, 0.9f, 0.9f);
    for (int draw = 0; draw < (*allowed ? 1 : 3); draw++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        choose_state();
        draw_primitives();
        if (has("images", 6)) draw_images();
        glPopAttrib();
        /* Mesa's glPopAttrib leaves these two as they are. */
        glDisable(GL_COLOR_SUM);
        glFogi(GL_FOG_COORD_SRC, GL_FRAGMENT_DEPTH);
        printf(" |");
    }
}

int main(int argc, char **argv) {
    static GLubyte pixels[SIDE][SIDE][4];
    if (argc < 4) return 2;
    int has_samples = argc > 4 && !strcmp(argv[4], "samples");
    allowed = argv + 4 + has_samples;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE)) return 2;
    if (has_samples && !make_multisampled(SIDE, SIDE)) return 2;
    for (int seed = atoi(argv[1]); seed < atoi(argv[1]) + atoi(argv[2]); seed++) {
        char path[4096];
        seed_random((unsigned)seed);
        printf("%d:", seed);
        draw_scene();
        resolve_and_finish(SIDE, SIDE);
        printf(" error %x\n", glGetError());
        snprintf(path, sizeof path, "%s/%d.ppm", argv[3], seed);
        FILE *file = fopen(path, "wb");
        if (!file) return perror(path), 2;
        fprintf(file, "P6\n%d %d\n255\n", 2 * SIDE, SIDE);
        for (int i = 0; i < SIDE * 2 * SIDE * 3; i++) {
            int x = i / 3 % (2 * SIDE), y = SIDE - 1 - i / 3 / (2 * SIDE);
            fputc(pixels[y][x % SIDE][x < SIDE ? i % 3 : 3], file);
        }
        fclose(file);
    }
    return 0;
}
