//! Windows of our own, for GLUT.

use super::connection::{Connection, Xid};
use crate::window::input::Point;
use std::ffi::{CStr, c_long};
use std::ptr::null_mut;
use std::sync::Arc;
use x11_dl::xlib::{self, Display, Xlib};

const POINTER_EVENTS: c_long = xlib::ButtonPressMask | xlib::ButtonReleaseMask | xlib::PointerMotionMask;
const WINDOW_EVENTS: c_long = POINTER_EVENTS
    | xlib::KeyPressMask
    | xlib::KeyReleaseMask
    | xlib::EnterWindowMask
    | xlib::LeaveWindowMask
    | xlib::ExposureMask
    | xlib::VisibilityChangeMask
    | xlib::StructureNotifyMask;

#[derive(Clone, Copy, PartialEq)]
pub enum Decoration {
    Full,
    BorderOnly,
    None,
}

#[derive(Clone, Copy)]
pub enum WindowRole {
    TopLevel {
        decoration: Decoration,
        is_iconic: bool,
    },
    Child {
        parent: Xid,
    },
    /// Above everything, and unknown to the window manager.
    Popup,
}

#[derive(Clone, Copy)]
pub enum Cursor {
    Inherited,
    Invisible,
    /// A glyph of X's cursor font.
    Glyph(u32),
}

/// Dropping it destroys the window, so children go before their parent.
pub struct NativeWindow {
    connection: Arc<Connection>,
    xid: Xid,
    colormap: Xid,
}

impl NativeWindow {
    /// It starts hidden. Without a position the window manager chooses one.
    pub fn new(connection: &Arc<Connection>, role: WindowRole, at: Option<Point>, size: [usize; 2]) -> Option<Self> {
        let ((x, display), visual) = (connection.link()?, *connection.visuals(connection.default_screen()).first()?);
        let ([left, top], [width, height]) = (at.unwrap_or_default(), size.map(|side| side as u32));
        // SAFETY: the display is open, and zeros are valid in Xlib's records.
        unsafe {
            let root = (x.XDefaultRootWindow)(display);
            let is_default = visual.visual == (x.XDefaultVisual)(display, visual.screen);
            let colormap =
                if is_default { 0 } else { (x.XCreateColormap)(display, root, visual.visual, xlib::AllocNone) };
            let is_popup = matches!(role, WindowRole::Popup);
            let mut attributes = xlib::XSetWindowAttributes {
                colormap: if is_default { (x.XDefaultColormap)(display, visual.screen) } else { colormap },
                event_mask: if is_popup { xlib::ExposureMask } else { WINDOW_EVENTS },
                override_redirect: is_popup.into(),
                ..std::mem::zeroed()
            };
            let given = xlib::CWColormap | xlib::CWEventMask | xlib::CWOverrideRedirect | xlib::CWBorderPixel;
            let parent = if let WindowRole::Child { parent } = role { parent } else { root };
            let (class, depth) = (xlib::InputOutput as u32, visual.depth);
            let xid = (x.XCreateWindow)(
                display,
                parent,
                left,
                top,
                width,
                height,
                0,
                depth,
                class,
                visual.visual,
                given,
                &mut attributes,
            );
            let window = Self { connection: connection.clone(), xid, colormap };
            if let WindowRole::TopLevel { decoration, is_iconic } = role {
                window.introduce(at, size, decoration, is_iconic);
            }
            Some(window)
        }
    }

    /// Tells the window manager what it needs before the window is shown.
    fn introduce(&self, at: Option<Point>, size: [usize; 2], decoration: Decoration, is_iconic: bool) {
        // SAFETY: the display is open, and zeros are valid in Xlib's records.
        self.call(|x, display, xid| unsafe {
            let ([left, top], [width, height]) = (at.unwrap_or_default(), size.map(|side| side as i32));
            let flags = xlib::USSize | if at.is_some() { xlib::USPosition } else { 0 };
            (x.XSetWMNormalHints)(
                display,
                xid,
                &mut xlib::XSizeHints { flags, x: left, y: top, width, height, ..std::mem::zeroed() },
            );
            let (flags, initial_state) = (xlib::StateHint | xlib::InputHint, if is_iconic { 3 } else { 1 });
            (x.XSetWMHints)(display, xid, &mut xlib::XWMHints { flags, input: 1, initial_state, ..std::mem::zeroed() });
            (x.XSetWMProtocols)(display, xid, &mut self.connection.atom(c"WM_DELETE_WINDOW"), 1);
        });
        self.set_words(c"_NET_WM_PID", xlib::XA_CARDINAL, &[std::process::id() as c_long]);
        if decoration != Decoration::Full {
            // The first word says that the third, the decorations, is set. 2 there is the border.
            let hints = [2, 0, if decoration == Decoration::BorderOnly { 2 } else { 0 }, 0, 0];
            self.set_words(c"_MOTIF_WM_HINTS", self.connection.atom(c"_MOTIF_WM_HINTS"), &hints);
        }
    }

    pub fn xid(&self) -> Xid {
        self.xid
    }

    pub fn set_title(&self, title: &CStr) {
        // SAFETY: the display is open, and the text ends in a zero.
        self.call(|x, display, xid| unsafe { (x.XStoreName)(display, xid, title.as_ptr()) });
        self.set_utf8(c"_NET_WM_NAME", title);
    }

    pub fn set_icon_title(&self, title: &CStr) {
        // SAFETY: the display is open, and the text ends in a zero.
        self.call(|x, display, xid| unsafe { (x.XSetIconName)(display, xid, title.as_ptr()) });
        self.set_utf8(c"_NET_WM_ICON_NAME", title);
    }

    pub fn show(&self) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XMapWindow)(display, xid) });
    }

    pub fn hide(&self) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XWithdrawWindow)(display, xid, (x.XDefaultScreen)(display)) });
    }

    pub fn iconify(&self) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XIconifyWindow)(display, xid, (x.XDefaultScreen)(display)) });
    }

    pub fn restack(&self, to_top: bool) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (if to_top { x.XRaiseWindow } else { x.XLowerWindow })(display, xid) });
    }

    pub fn move_to(&self, [left, top]: Point) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XMoveWindow)(display, xid, left, top) });
    }

    pub fn resize(&self, [width, height]: [usize; 2]) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XResizeWindow)(display, xid, width as u32, height as u32) });
    }

    /// Where the top left corner is on the screen.
    pub fn origin(&self) -> Point {
        let [mut left, mut top] = [0; 2];
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe {
            (x.XTranslateCoordinates)(display, xid, (x.XDefaultRootWindow)(display), 0, 0, &mut left, &mut top, &mut 0)
        });
        [left, top]
    }

    /// The width of the window manager's frame, at the left and at the top.
    pub fn frame_extents(&self) -> [i32; 2] {
        match self.connection.words(self.xid, c"_NET_FRAME_EXTENTS")[..] {
            [left, _, top, _] => [left as i32, top as i32],
            _ => [0; 2],
        }
    }

    /// False if there is no window manager that could do it.
    pub fn ask_for_full_screen(&self, is_full: bool) -> bool {
        let full_screen = self.connection.atom(c"_NET_WM_STATE_FULLSCREEN") as c_long;
        // SAFETY: the display is open, and zeros are valid in Xlib's records.
        let asked = self.call(|x, display, window| unsafe {
            let root = (x.XDefaultRootWindow)(display);
            self.connection.words(root, c"_NET_SUPPORTED").contains(&full_screen).then(|| {
                let message_type = self.connection.atom(c"_NET_WM_STATE");
                let data = [is_full.into(), full_screen, 0, 1, 0].into();
                let (type_, format) = (xlib::ClientMessage, 32);
                let message =
                    xlib::XClientMessageEvent { type_, window, message_type, format, data, ..std::mem::zeroed() };
                (x.XSendEvent)(
                    display,
                    root,
                    0,
                    xlib::SubstructureRedirectMask | xlib::SubstructureNotifyMask,
                    &mut message.into(),
                )
            })
        });
        asked.flatten().is_some()
    }

    pub fn set_cursor(&self, cursor: Cursor) {
        // SAFETY: the display is open, and zeros are valid in Xlib's records.
        self.call(|x, display, xid| unsafe {
            let made = match cursor {
                Cursor::Inherited => return (x.XUndefineCursor)(display, xid),
                Cursor::Glyph(glyph) => (x.XCreateFontCursor)(display, glyph),
                Cursor::Invisible => {
                    let (blank, black) = ((x.XCreateBitmapFromData)(display, xid, &0, 1, 1), &mut std::mem::zeroed());
                    let made = (x.XCreatePixmapCursor)(display, blank, blank, black, black, 0, 0);
                    (x.XFreePixmap)(display, blank);
                    made
                }
            };
            (x.XDefineCursor)(display, xid, made);
            (x.XFreeCursor)(display, made)
        });
    }

    pub fn warp_pointer(&self, [left, top]: Point) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe { (x.XWarpPointer)(display, 0, xid, 0, 0, 0, 0, left, top) });
    }

    /// While they are grabbed, all that the pointer and the keyboard do is reported to this window.
    pub fn grab_input(&self, is_grabbed: bool) {
        // SAFETY: the display is open.
        self.call(|x, display, xid| unsafe {
            let (events, mode) = (POINTER_EVENTS as u32, xlib::GrabModeAsync);
            if is_grabbed {
                (x.XGrabKeyboard)(display, xid, 0, mode, mode, xlib::CurrentTime);
                (x.XGrabPointer)(display, xid, 0, events, mode, mode, 0, 0, xlib::CurrentTime)
            } else {
                (x.XUngrabKeyboard)(display, xlib::CurrentTime);
                (x.XUngrabPointer)(display, xlib::CurrentTime)
            }
        });
    }

    fn set_words(&self, property: &CStr, kind: xlib::Atom, words: &[c_long]) {
        let (property, data, count) = (self.connection.atom(property), words.as_ptr().cast(), words.len() as i32);
        // SAFETY: the display is open, and the data is as long as its count.
        self.call(|x, display, xid| unsafe {
            (x.XChangeProperty)(display, xid, property, kind, 32, xlib::PropModeReplace, data, count)
        });
    }

    /// Text in another encoding is left to the older property.
    fn set_utf8(&self, property: &CStr, text: &CStr) {
        let (property, kind) = (self.connection.atom(property), self.connection.atom(c"UTF8_STRING"));
        // SAFETY: the display is open, and the data is as long as its count.
        self.call(|x, display, xid| unsafe {
            match text.to_str() {
                Ok(text) => (x.XChangeProperty)(
                    display,
                    xid,
                    property,
                    kind,
                    8,
                    xlib::PropModeReplace,
                    text.as_ptr(),
                    text.len() as i32,
                ),
                Err(_) => (x.XDeleteProperty)(display, xid, property),
            }
        });
    }

    /// Gives `requests` an open display and the window, or does nothing.
    fn call<T>(&self, requests: impl FnOnce(&Xlib, *mut Display, Xid) -> T) -> Option<T> {
        let (x, display) = self.connection.link()?;
        let outcome = requests(x, display, self.xid);
        // SAFETY: the display is open.
        unsafe { (x.XFlush)(display) };
        Some(outcome)
    }
}

impl Drop for NativeWindow {
    fn drop(&mut self) {
        // Another client may have destroyed it already.
        // SAFETY: the display is open.
        self.connection.catching_errors(|x, display| unsafe {
            (x.XDestroyWindow)(display, self.xid);
            if self.colormap != 0 {
                (x.XFreeColormap)(display, self.colormap);
            }
            (x.XSync)(display, 0)
        });
    }
}

impl Connection {
    pub(super) fn atom(&self, name: &CStr) -> xlib::Atom {
        // SAFETY: the display is open, and the text ends in a zero.
        self.link().map_or(0, |(x, display)| unsafe { (x.XInternAtom)(display, name.as_ptr(), 0) })
    }

    /// A window's property of 32-bit values.
    fn words(&self, window: Xid, property: &CStr) -> Vec<c_long> {
        let Some((x, display)) = self.link() else { return Vec::new() };
        let (property, mut format, mut count, mut data) = (self.atom(property), 0, 0, null_mut());
        // SAFETY: the display is open, and Xlib's list has `count` longs if their format is 32.
        unsafe {
            (x.XGetWindowProperty)(
                display,
                window,
                property,
                0,
                1024,
                0,
                0,
                &mut 0,
                &mut format,
                &mut count,
                &mut 0,
                &mut data,
            );
            let count = if format == 32 { count as usize } else { 0 };
            let words = (0..count).map(|index| *data.cast::<c_long>().add(index)).collect();
            (x.XFree)(data.cast());
            words
        }
    }
}
