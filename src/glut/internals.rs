//! What the programs need that reach into freeglut: mostly the X window, to grab the pointer or set a property.

use super::report;
use super::state::{self, Id, WindowRecord};
use crate::window::x11::{Connection, Decoration, NativeWindow, WindowRole, Xid};
use parking_lot::Mutex;
use std::sync::Arc;

/// The addresses of a window's record and of Xlib's display.
pub fn window_record(id: Id) -> Option<(usize, usize)> {
    let found = state::with(|glut| {
        let connection = glut.connection().cloned();
        let window = glut.windows.get_mut(&id)?;
        let Some((connection, xid)) = connection.map(|connection| (connection, window.xid)).or_else(stand_in) else {
            return Some(None);
        };
        let record = WindowRecord { siblings: [0; 2], id, xid, context: window.context, rest: [0; 128] };
        let record = window.record.get_or_insert_with(|| Box::new(record));
        Some(Some((&raw const **record as usize, connection.address())))
    });
    found?.or_else(|| report::error("the program asks freeglut for its X window, so it needs an X server"))
}

pub fn window_with_xid(xid: Xid) -> Id {
    state::with(|glut| glut.windows.with_xid(xid)).unwrap_or(0)
}

/// Where GLUT runs with no display though there is a server: a window that is never shown.
fn stand_in() -> Option<(Arc<Connection>, Xid)> {
    static MADE: Mutex<Option<(Arc<Connection>, NativeWindow)>> = Mutex::new(None);
    let mut made = MADE.lock();
    if made.is_none() {
        let (connection, role) =
            (Connection::open(None)?, WindowRole::TopLevel { decoration: Decoration::Full, is_iconic: false });
        *made = NativeWindow::new(&connection, role, None, [1; 2]).map(|window| (connection, window));
    }
    made.as_ref().map(|(connection, window)| (connection.clone(), window.xid()))
}

/// X's `=WxH+X+Y`, any part of which may be left out. Gives `XParseGeometry`'s mask, and x, y, width and height.
pub fn parse_geometry(text: &[u8]) -> Option<(i32, [i32; 4])> {
    const X_IS_NEGATIVE: i32 = 16;
    let (mut rest, mut mask, mut values) = (text.strip_prefix(b"=").unwrap_or(text), 0, [0; 4]);
    for index in [2, 3, 0, 1] {
        let mut is_negative = false;
        match (index, rest) {
            (2, [] | [b'+' | b'-' | b'x', ..]) => continue,
            (2, _) => {}
            (3, [b'x' | b'X', after @ ..]) => rest = after,
            (0 | 1, [sign @ (b'+' | b'-'), after @ ..]) => (is_negative, rest) = (*sign == b'-', after),
            _ => continue,
        }
        // A number may have a sign of its own.
        let signs = usize::from(matches!(rest.first(), Some(b'+' | b'-')));
        let length = signs + rest[signs..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let add = |sum: i32, digit: &u8| sum.wrapping_mul(10).wrapping_add((digit - b'0').into());
        let size = (length > 0).then(|| rest[signs..length].iter().fold(0, add))?;
        values[index] = if is_negative != (rest[0] == b'-') { size.wrapping_neg() } else { size };
        mask |= 1 << index | if is_negative { X_IS_NEGATIVE << index } else { 0 };
        rest = &rest[length..];
    }
    rest.is_empty().then_some((mask, values))
}
