//! Reads X's events as ours.
#![allow(non_upper_case_globals)]

use super::connection::{CONNECTIONS, Connection, Xid};
use crate::window::input::{Event, Input, Key, Modifiers, Visibility};
use std::collections::VecDeque;
use std::ptr::null_mut;
use std::sync::Arc;
use std::time::Duration;
use x11_dl::keysym::*;
use x11_dl::xlib::{self, XEvent, XKeyEvent, Xlib};

const BUTTONS_HELD: u32 =
    xlib::Button1Mask | xlib::Button2Mask | xlib::Button3Mask | xlib::Button4Mask | xlib::Button5Mask;

pub struct EventReader {
    connection: Arc<Connection>,
    delete_window: xlib::Atom,
    ready: VecDeque<(Xid, Event)>,
    /// The key whose release was at once followed by a press, which is how X repeats a key.
    repeating: Option<u32>,
}

impl EventReader {
    pub fn new(connection: &Arc<Connection>) -> Self {
        let delete_window = connection.atom(c"WM_DELETE_WINDOW");
        Self { connection: connection.clone(), delete_window, ready: VecDeque::new(), repeating: None }
    }

    /// The events that have arrived, each with its window.
    pub fn take_all(&mut self) -> VecDeque<(Xid, Event)> {
        if let Some((x, display)) = self.connection.link() {
            // SAFETY: the display is open, and Xlib fills the events.
            unsafe {
                while (x.XPending)(display) > 0 {
                    let (mut event, mut next): (XEvent, XEvent) = (std::mem::zeroed(), std::mem::zeroed());
                    (x.XNextEvent)(display, &mut event);
                    // The server sends a repeat's release and press apart, but answers nothing in between.
                    if event.type_ == xlib::KeyRelease && (x.XPending)(display) == 0 {
                        (x.XSync)(display, 0);
                    }
                    if event.type_ == xlib::KeyRelease && (x.XPending)(display) > 0 {
                        (x.XPeekEvent)(display, &mut next);
                        let is_same = |key: XKeyEvent| (key.keycode, key.time) == (event.key.keycode, event.key.time);
                        self.repeating =
                            (next.type_ == xlib::KeyPress && is_same(next.key)).then_some(next.key.keycode);
                    }
                    self.translate(x, &mut event);
                }
            }
        }
        std::mem::take(&mut self.ready)
    }

    /// # Safety
    /// Xlib has filled `event`.
    unsafe fn translate(&mut self, x: &Xlib, event: &mut XEvent) {
        let input = |input, at, state| Event::Input { input, at, modifiers: modifiers(state) };
        // SAFETY: each arm reads the member of the union that the event's type names.
        unsafe {
            let (kind, window) = (event.type_, event.any.window);
            let mut push = |event| self.ready.push_back((window, event));
            match kind {
                xlib::KeyPress | xlib::KeyRelease => {
                    let (event, is_down) = (&mut event.key, kind == xlib::KeyPress);
                    let is_repeat = self.repeating == Some(event.keycode);
                    if is_down {
                        self.repeating = None;
                    }
                    if let Some(key) = key(x, event) {
                        push(input(Input::Key { key, is_down, is_repeat }, [event.x, event.y], event.state));
                    }
                }
                xlib::ButtonPress | xlib::ButtonRelease => {
                    let (event, is_down) = (event.button, kind == xlib::ButtonPress);
                    let button = event.button.saturating_sub(1) as u8;
                    push(input(Input::Button { button, is_down }, [event.x, event.y], event.state));
                }
                xlib::MotionNotify => {
                    let event = event.motion;
                    push(input(
                        Input::Motion { is_dragging: event.state & BUTTONS_HELD != 0 },
                        [event.x, event.y],
                        event.state,
                    ));
                }
                xlib::EnterNotify | xlib::LeaveNotify => {
                    let event = event.crossing;
                    push(input(
                        Input::Crossing { has_entered: kind == xlib::EnterNotify },
                        [event.x, event.y],
                        event.state,
                    ));
                }
                xlib::ConfigureNotify => {
                    let event = event.configure;
                    push(Event::Moved([event.x, event.y]));
                    push(Event::Resized([event.width as usize, event.height as usize]));
                }
                xlib::VisibilityNotify => push(Event::Visibility(match event.visibility.state {
                    xlib::VisibilityUnobscured => Visibility::Whole,
                    xlib::VisibilityPartiallyObscured => Visibility::Part,
                    _ => Visibility::Covered,
                })),
                xlib::UnmapNotify => push(Event::Visibility(Visibility::Hidden)),
                xlib::Expose if event.expose.count == 0 => push(Event::Exposed),
                xlib::DestroyNotify => push(Event::CloseRequested),
                xlib::ClientMessage if event.client_message.data.get_long(0) as Xid == self.delete_window => {
                    push(Event::CloseRequested);
                }
                xlib::MappingNotify => _ = (x.XRefreshKeyboardMapping)(&mut event.mapping),
                _ => {}
            }
        }
    }
}

/// Whether the program or the library has a connection open that OpenGL has used.
pub fn is_connected() -> bool {
    !CONNECTIONS.lock().is_empty()
}

impl Connection {
    /// Whether the server has gone away.
    pub fn is_lost(&self) -> bool {
        // SAFETY: the display is open, and the pointer is to a local.
        self.link().is_none_or(|(x, display)| unsafe {
            let mut socket = libc::pollfd { fd: (x.XConnectionNumber)(display), events: libc::POLLRDHUP, revents: 0 };
            libc::poll(&mut socket, 1, 0) > 0
        })
    }

    /// Sleeps until an event or a signal comes, or the time is up.
    pub fn wait_for_event(&self, timeout: Option<Duration>) {
        let Some((x, display)) = self.link() else { return };
        let timeout =
            timeout.map(|time| libc::timespec { tv_sec: time.as_secs() as _, tv_nsec: time.subsec_nanos() as _ });
        // SAFETY: the display is open, and the pointers are to locals.
        unsafe {
            if (x.XPending)(display) == 0 {
                let mut socket = libc::pollfd { fd: (x.XConnectionNumber)(display), events: libc::POLLIN, revents: 0 };
                libc::ppoll(&mut socket, 1, timeout.as_ref().map_or(std::ptr::null(), |time| time), std::ptr::null());
            }
        }
    }
}

fn modifiers(state: u32) -> Modifiers {
    let masks = [
        (xlib::ShiftMask | xlib::LockMask, Modifiers::SHIFT),
        (xlib::ControlMask, Modifiers::CTRL),
        (xlib::Mod1Mask, Modifiers::ALT),
        (xlib::Mod4Mask, Modifiers::SUPER),
    ];
    masks.into_iter().filter(|(mask, _)| state & mask != 0).map(|(_, key)| key).collect()
}

fn key(x: &Xlib, event: &mut XKeyEvent) -> Option<Key> {
    let (mut text, mut symbol) = ([0u8; 16], 0);
    // SAFETY: the event is Xlib's, and the buffer has the size that is passed.
    let length =
        unsafe { (x.XLookupString)(event, text.as_mut_ptr().cast(), text.len() as i32, &mut symbol, null_mut()) };
    Some(match symbol as u32 {
        // The text of these depends on the locale; the symbol is Latin-1.
        0xa0..=0xff => Key::Character(symbol as u8),
        _ if length > 0 => Key::Character(text[0]),
        function @ XK_F1..=XK_F12 => Key::Function((function - XK_F1 + 1) as u8),
        XK_Left | XK_KP_Left => Key::Left,
        XK_Up | XK_KP_Up => Key::Up,
        XK_Right | XK_KP_Right => Key::Right,
        XK_Down | XK_KP_Down => Key::Down,
        XK_Prior | XK_KP_Prior => Key::PageUp,
        XK_Next | XK_KP_Next => Key::PageDown,
        XK_Home | XK_KP_Home => Key::Home,
        XK_End | XK_KP_End => Key::End,
        XK_Insert | XK_KP_Insert => Key::Insert,
        XK_Num_Lock => Key::NumLock,
        XK_KP_Begin => Key::Begin,
        XK_KP_Delete => Key::KeypadDelete,
        XK_Shift_L => Key::LeftShift,
        XK_Shift_R => Key::RightShift,
        XK_Control_L => Key::LeftCtrl,
        XK_Control_R => Key::RightCtrl,
        XK_Alt_L => Key::LeftAlt,
        XK_Alt_R => Key::RightAlt,
        XK_Super_L | XK_Meta_L => Key::LeftSuper,
        XK_Super_R | XK_Meta_R => Key::RightSuper,
        _ => return None,
    })
}
