/* What xdotool cannot do with no window manager.
 *   x_user close WINDOW   presses the window's close button
 *   x_user pixel X Y      prints the screen's pixel in hexadecimal
 */
#include <X11/Xutil.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    Display *x = XOpenDisplay(NULL);
    if (argc == 4) {
        XImage *image = XGetImage(x, DefaultRootWindow(x), atoi(argv[2]), atoi(argv[3]), 1, 1, AllPlanes, ZPixmap);
        printf("%06lx", XGetPixel(image, 0, 0) & 0xffffff);
    } else {
        XClientMessageEvent message = {.type = ClientMessage, .window = atol(argv[2]), .format = 32};
        message.message_type = XInternAtom(x, "WM_PROTOCOLS", False);
        message.data.l[0] = XInternAtom(x, "WM_DELETE_WINDOW", False);
        XSendEvent(x, message.window, False, 0, &(XEvent){.xclient = message});
    }
    return XCloseDisplay(x);
}
