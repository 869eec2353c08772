/* The benchmark's scenes. Each is set up once and then drawn for a frame number. None uses GLU or GLUT. */
#include <GL/gl.h>
#include <math.h>
#include <stdlib.h>

enum { WIDTH = 1280, HEIGHT = 720 };
#define PI 3.14159265358979f

/* The scaling runs multiply the objects, triangles or layers by this. */
static int load = 1;
/* And the picture's sides by this. The scenes stay laid out for WIDTH by HEIGHT. */
static double zoom = 1;

static int zoomed(int length) { return (int)(length * zoom); }

static float random_unit(unsigned *seed) {
    *seed = *seed * 1664525u + 1013904223u;
    return (float)(*seed >> 8) / 16777216.0f;
}

static void perspective(float distance) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.45, 0.45, 1, 400);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -distance);
}

static void in_pixels(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static void light_up(void) {
    static const GLfloat position[] = {0.4f, 0.7f, 1, 0}, white[] = {1, 1, 1, 1};
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glMaterialfv(GL_FRONT, GL_SPECULAR, white);
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_DEPTH_TEST);
}

/* Moves to a cell of a grid centred on the origin, turned by an angle of its own, and picks a colour for it. */
static void place(int index, int columns, int rows, float spacing, int frame) {
    int column = index % columns, row = index / columns % rows;
    glTranslatef(((float)column - (float)(columns - 1) / 2) * spacing, ((float)row - (float)(rows - 1) / 2) * spacing, 0);
    glRotatef((float)(index * 7 + frame * 3), 1, 0.6f, 0.3f);
    glColor3f(0.3f + 0.7f * (float)column / (float)columns, 0.3f + 0.7f * (float)row / (float)rows, 0.6f);
}

static void torus(int rings, int sides) {
    for (int ring = 0; ring < rings; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int corner = 0; corner < 2 * (sides + 1); corner++) {
            float u = 2 * PI * (float)((ring + 1 - corner % 2) % rings) / (float)rings;
            float v = 2 * PI * (float)(corner / 2 % sides) / (float)sides;
            glNormal3f(cosf(u) * cosf(v), -sinf(u) * cosf(v), -sinf(v));
            glVertex3f(cosf(u) * (1 + 0.4f * cosf(v)), -sinf(u) * (1 + 0.4f * cosf(v)), -0.4f * sinf(v));
        }
        glEnd();
    }
}

static void make_texture(int size, int has_round_alpha, GLenum min_filter) {
    GLubyte *texels = malloc((size_t)size * (size_t)size * 4);
    for (int level = 0; size >> level; level++) {
        int side = size >> level;
        for (int i = 0; i < side * side; i++) {
            float x = ((float)(i % side) + 0.5f) / (float)side, y = ((float)(i / side) + 0.5f) / (float)side;
            float grain = side > 16 ? sinf(x * 16 * PI) * sinf(y * 16 * PI) : 0, rim = 1 - 2 * hypotf(x - 0.5f, y - 0.5f);
            texels[4 * i] = (GLubyte)(170 + 70 * grain);
            texels[4 * i + 1] = (GLubyte)(140 + 60 * sinf(x * 2 * PI));
            texels[4 * i + 2] = (GLubyte)(120 + 60 * cosf(y * 2 * PI));
            texels[4 * i + 3] = (GLubyte)(has_round_alpha ? 255 * fmaxf(rim, 0) : 255);
        }
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)min_filter);
    glEnable(GL_TEXTURE_2D);
    free(texels);
}

/* 93,000 short lines: 120 wire spheres of 20 slices and stacks, from an array, as GLUT draws them. */
static GLfloat globe[21][20][3];
static GLushort meridians[20][21];

static void set_up_spheres(void) {
    for (int stack = 0; stack <= 20; stack++)
        for (int slice = 0; slice < 20; slice++) {
            float down = PI * (float)stack / 20, round = PI * (float)slice / 10;
            GLfloat *point = globe[stack][slice];
            point[0] = sinf(down) * cosf(round), point[1] = sinf(down) * sinf(round), point[2] = cosf(down);
            meridians[slice][stack] = (GLushort)(stack * 20 + slice);
        }
    glVertexPointer(3, GL_FLOAT, 0, globe);
    glEnableClientState(GL_VERTEX_ARRAY);
    perspective(21);
}

static void draw_spheres(int frame) {
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 120 * load; i++) {
        glPushMatrix();
        place(i, 15, 8, 2.2f, frame);
        for (int stack = 1; stack < 20; stack++) glDrawArrays(GL_LINE_LOOP, stack * 20, 20);
        for (int slice = 0; slice < 20; slice++) glDrawElements(GL_LINE_STRIP, 21, GL_UNSIGNED_SHORT, meridians[slice]);
        glPopMatrix();
    }
}

/* 4,096 lit cubes in immediate mode, each with its own matrix. */
static void set_up_cubes(void) {
    light_up();
    glEnable(GL_CULL_FACE);
    perspective(150);
}

static void draw_cubes(int frame) {
    static const GLfloat normals[6][3] = {{-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 1}};
    static const GLfloat corners[8][3] = {{-1, -1, -1}, {1, -1, -1}, {-1, 1, -1}, {1, 1, -1}, {-1, -1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, 1}};
    static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 4096 * load; i++) {
        glPushMatrix();
        place(i, 86, 48, 2.7f, frame);
        glBegin(GL_QUADS);
        for (int face = 0; face < 6; face++) {
            glNormal3fv(normals[face]);
            for (int corner = 0; corner < 4; corner++) glVertex3fv(corners[faces[face][corner]]);
        }
        glEnd();
        glPopMatrix();
    }
}

/* 69,000 lit triangles from a display list. */
static void set_up_lists(void) {
    glNewList(1, GL_COMPILE);
    torus(32, 18);
    glEndList();
    light_up();
    perspective(21);
}

static void draw_lists(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 60 * load; i++) {
        glPushMatrix();
        place(i, 10, 6, 3, frame);
        glCallList(1);
        glPopMatrix();
    }
}

/* A lit terrain of a million triangles, from arrays and indices. */
enum { MESH_SIDE = 709 };
static GLuint *mesh_indices;

static void set_up_mesh(void) {
    GLfloat(*vertices)[6] = malloc(sizeof *vertices * MESH_SIDE * MESH_SIDE);
    GLuint *index = mesh_indices = malloc(sizeof *index * 6 * MESH_SIDE * MESH_SIDE);
    for (GLuint i = 0; i < MESH_SIDE * MESH_SIDE; i++) {
        float x = (float)(i % MESH_SIDE) / MESH_SIDE * 20 - 10, y = (float)(i / MESH_SIDE) / MESH_SIDE * 20 - 10;
        float by_x = 0.6f * cosf(x) * cosf(y), by_y = -0.6f * sinf(x) * sinf(y), length = sqrtf(by_x * by_x + by_y * by_y + 1);
        GLfloat vertex[6] = {-by_x / length, -by_y / length, 1 / length, x, y, 0.6f * sinf(x) * cosf(y)};
        GLuint quad[6] = {i, i + 1, i + MESH_SIDE, i + 1, i + MESH_SIDE + 1, i + MESH_SIDE};
        for (int k = 0; k < 6; k++) vertices[i][k] = vertex[k];
        for (int k = 0; k < 6 && i % MESH_SIDE < MESH_SIDE - 1 && i / MESH_SIDE < MESH_SIDE - 1; k++) *index++ = quad[k];
    }
    glInterleavedArrays(GL_N3F_V3F, 0, vertices);
    light_up();
    glColor3f(0.4f, 0.7f, 0.3f);
}

static void draw_mesh(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    perspective(20);
    glRotatef(-50, 1, 0, 0);
    glRotatef((float)frame, 0, 0, 1);
    for (int i = 0; i < load; i++) glDrawElements(GL_TRIANGLES, 6 * (MESH_SIDE - 1) * (MESH_SIDE - 1), GL_UNSIGNED_INT, mesh_indices);
}

/* Twelve large, shaded sheets that cut through each other. */
static void set_up_sheets(void) {
    glEnable(GL_DEPTH_TEST);
    perspective(10);
}

static void draw_sheets(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 12 * load; i++) {
        glPushMatrix();
        glRotatef((float)(i * 30 + frame), 0, 0, 1);
        glRotatef(20, 1, 0, 0);
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            glColor3f((float)((i + corner) % 3) / 2, (float)(i % 12) / 11, (float)corner / 3);
            glVertex2f(corner == 1 || corner == 2 ? 7.0f : -7.0f, corner < 2 ? -6.0f : 6.0f);
        }
        glEnd();
        glPopMatrix();
    }
}

/* A hall with pillars, trilinear and fogged. */
static void set_up_interior(void) {
    static const GLfloat haze[] = {0.5f, 0.55f, 0.6f, 1};
    make_texture(512, 0, GL_LINEAR_MIPMAP_LINEAR);
    glFogfv(GL_FOG_COLOR, haze);
    glFogf(GL_FOG_DENSITY, 0.025f);
    glEnable(GL_FOG);
    glEnable(GL_DEPTH_TEST);
}

/* The four walls of a square pipe along z. */
static void pipe_walls(float half_side, int length) {
    for (int wall = 0; wall < 4; wall++) {
        glColor3f(1, 1 - 0.1f * (float)wall, 0.8f);
        glBegin(GL_QUAD_STRIP);
        for (int corner = 0; corner < 2 * (length + 1); corner++) {
            float along = (float)(corner / 2) * 4, across = corner % 2 ? half_side : -half_side;
            glTexCoord2f(across / 4, along / 4);
            glVertex3f(across, -half_side, -along);
        }
        glEnd();
        glRotatef(90, 0, 0, 1);
    }
}

static void draw_interior(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    perspective(0);
    glRotatef(8 * sinf((float)frame / 20 + 1), 0, 1, 0);
    pipe_walls(6, 60);
    for (int i = 24 * load - 1; i >= 0; i--) {
        glPushMatrix();
        glTranslatef(i % 2 ? 3.5f : -3.5f, 6, -7 - (float)(i / 2) * 5);
        glRotatef(-90, 1, 0, 0);
        pipe_walls(0.6f, 3);
        glPopMatrix();
    }
}

/* 6,000 textured, blended sprites of about 48 pixels. */
static void set_up_sprites(void) {
    make_texture(64, 1, GL_LINEAR);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    in_pixels();
}

static void draw_sprites(int frame) {
    unsigned seed = 1;
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 6000 * load; i++) {
        float x = fmodf(random_unit(&seed) * WIDTH + (float)frame, WIDTH), y = random_unit(&seed) * HEIGHT;
        float reach = 16 + 16 * random_unit(&seed), tint = random_unit(&seed);
        glColor4f(tint, 1 - tint, 1, 0.8f);
        for (int corner = 0; corner < 4; corner++) {
            float s = corner == 1 || corner == 2, t = corner >= 2;
            glTexCoord2f(s, t);
            glVertex2f(x + (2 * s - 1) * reach, y + (2 * t - 1) * reach);
        }
    }
    glEnd();
}

/* 48 scissored panes, each with a plot and 120 bitmap characters. */
static GLubyte glyphs[64][13];

static void set_up_panel(void) {
    unsigned seed = 2;
    for (int i = 0; i < 64 * 13; i++) glyphs[i / 13][i % 13] = i % 13 < 10 ? (GLubyte)(random_unit(&seed) * 128) : 0;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glEnable(GL_SCISSOR_TEST);
    in_pixels();
}

static void draw_panel(int frame) {
    for (int pane = 0; pane < 48 * load; pane++) {
        int x = pane % 8 * 160, y = pane / 8 % 6 * 120;
        glScissor(zoomed(x), zoomed(y), zoomed(160), zoomed(120));
        glClearColor(0.1f, 0.1f + 0.02f * (float)(pane % 5), 0.2f, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glColor3f(0.3f, 0.3f, 0.4f);
        glRecti(x + 2, y + 104, x + 158, y + 118);
        glColor3f(0.2f, 1, 0.4f);
        glBegin(GL_LINE_STRIP);
        for (int i = 0; i < 200; i++) glVertex2f((float)(x + i) - 20.3f, (float)y + 20 + 25 * sinf((float)(i + frame + pane) / 9));
        glEnd();
        glColor3f(1, 1, 0.9f);
        for (int line = 0; line < 6; line++) {
            glRasterPos2i(x + 3, y + 105 - 13 * line);
            for (int i = 0; i < 20; i++) glBitmap(8, 13, 0, 0, 8, 0, glyphs[(pane + line * 7 + i + frame) % 64]);
        }
    }
}

/* Sphere-mapped tori over a stencilled, blended mirror, each side cut off by a clip plane. */
static void set_up_mirror(void) {
    set_up_lists();
    make_texture(256, 0, GL_LINEAR);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void tori_above_the_floor(int frame) {
    static const GLdouble floor_plane[] = {0, 0, 1, 0};
    glPushAttrib(GL_ENABLE_BIT);
    glClipPlane(GL_CLIP_PLANE0, floor_plane);
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 12 * load; i++) {
        glPushMatrix();
        glTranslatef(0, 0, 0.9f);
        place(i, 4, 3, 3, frame);
        glCallList(1);
        glPopMatrix();
    }
    glPopAttrib();
}

static void draw_mirror(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    perspective(11);
    glRotatef(-55, 1, 0, 0);
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);

    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glColorMask(0, 0, 0, 0);
    glDepthMask(0);
    glRectf(-7, -5, 7, 6);
    glPopAttrib();

    glStencilFunc(GL_EQUAL, 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glPushMatrix();
    glScalef(1, 1, -1);
    tori_above_the_floor(frame);
    glPopMatrix();
    glDisable(GL_STENCIL_TEST);

    glEnable(GL_BLEND);
    glColor4f(0.2f, 0.3f, 0.5f, 0.5f);
    glRectf(-7, -5, 7, 6);
    glDisable(GL_BLEND);
    tori_above_the_floor(frame);
}

#define SCENE(name) {#name, set_up_##name, draw_##name}
static const struct { const char *name; void (*set_up)(void); void (*draw)(int); } scenes[] = {
    SCENE(spheres), SCENE(cubes), SCENE(lists), SCENE(mesh), SCENE(sheets), SCENE(interior), SCENE(sprites), SCENE(panel), SCENE(mirror),
};
