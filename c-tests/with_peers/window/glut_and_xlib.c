/* GLUT programs that also use Xlib, and freeglut's internals. GLUT itself may run with no display. */
#include <GL/freeglut.h>
#include <X11/Xutil.h>
#include <dlfcn.h>

#include "check.h"

void glXUseXFont(Font font, int first, int count, int first_list);
extern struct { Display *display; char rest[160]; } fgDisplay;
struct { void *siblings[2]; int id; Window xid; } *fgWindowByID(int id);

static int start(void) {
    glutInit(&(int){0}, NULL);
    return glutCreateWindow("test");
}

TEST(an_x_font_has_the_servers_glyphs) {
    float position[4];
    start();
    XFontStruct *font = XLoadQueryFont(XOpenDisplay(NULL), "fixed");
    glXUseXFont(font->fid, 'M', 1, 1);
    glRasterPos2f(-1, -1), glCallList(1), glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    CHECK_EQUAL(position[0], XTextWidth(font, "M", 1));
}

TEST(a_windows_record_names_an_x_window) {
    XWindowAttributes attributes;
    int id = start();
    CHECK(fgWindowByID(id)->id == id && !fgWindowByID(id + 1));
    CHECK(XGetWindowAttributes(fgDisplay.display, fgWindowByID(id)->xid, &attributes));
}

TEST(geometries_are_parsed_as_by_xlib) {
    typedef int Parser(const char *, int *, int *, unsigned *, unsigned *);
    Parser *parsers[] = {dlsym(dlopen("libglut.so.3.12", RTLD_LAZY), "XParseGeometry"),
                         dlsym(dlopen("libX11.so.6", RTLD_LAZY), "XParseGeometry")};
    CHECK(parsers[0] != parsers[1]);
    for (int number = 0; number < 1 << 21; number++) {
        char text[8];
        int found[2][5] = {{0}};
        for (int place = 0; place < 8; place++) text[place] = "\0=xX+-17"[number >> 3 * place & 7];
        for (int i = 0; i < 2; i++)
            found[i][0] = parsers[i](text, found[i] + 1, found[i] + 2, (unsigned *)found[i] + 3, (unsigned *)found[i] + 4);
        if (memcmp(found[0], found[1], sizeof found[0])) FAIL("%s gives %d, not %d", text, found[0][0], found[1][0]);
    }
}
