//! Windows.

use crate::abi::pointers::Text;
use crate::glut::enums::*;
use crate::glut::state::{self, Glut, Showing, with_window};
use crate::glut::{main_loop, report, windows};
use std::ffi::{c_int, c_void};

/// Runs `work` if the window exists. Only where freeglut warns of a wrong number does `complain` reach the handler.
fn with_named(call: &str, id: c_int, work: fn(&mut Glut, c_int), complain: fn(&str)) {
    if state::initialized(call, |glut| glut.has_window(id).then(|| work(glut, id)).is_none()) {
        complain(&format!("{call}: there is no window {id}"));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCreateWindow(title: Text) -> c_int {
    windows::create(title.get())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCreateSubWindow(parent: c_int, x: c_int, y: c_int, width: c_int, height: c_int) -> c_int {
    windows::create_child(parent, [x, y], [width, height])
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDestroyWindow(window: c_int) {
    with_named("glutDestroyWindow", window, Glut::destroy_window, |message| crate::say!("{message}"));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetWindow(window: c_int) {
    with_named("glutSetWindow", window, Glut::select_window, report::warn);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPostWindowRedisplay(window: c_int) {
    with_named("glutPostWindowRedisplay", window, Glut::post_redisplay, |message| crate::say!("{message}"));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetWindow() -> c_int {
    state::with(|glut| glut.current_window)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPostRedisplay() {
    with_window("glutPostRedisplay", Glut::post_redisplay);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSwapBuffers() {
    main_loop::swap_buffers();
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetWindowTitle(title: Text) {
    with_window("glutSetWindowTitle", |glut, id| glut.set_title(id, title.get()));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetIconTitle(title: Text) {
    with_window("glutSetIconTitle", |glut, id| glut.set_icon_title(id, title.get()));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutReshapeWindow(width: c_int, height: c_int) {
    with_window("glutReshapeWindow", |glut, id| glut.reshape(id, [width, height]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPositionWindow(x: c_int, y: c_int) {
    with_window("glutPositionWindow", |glut, id| glut.reposition(id, [x, y]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutShowWindow() {
    with_window("glutShowWindow", |glut, id| glut.request_showing(id, Showing::Shown));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutHideWindow() {
    with_window("glutHideWindow", |glut, id| glut.request_showing(id, Showing::Hidden));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutIconifyWindow() {
    with_window("glutIconifyWindow", |glut, id| glut.request_showing(id, Showing::Iconic));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPushWindow() {
    with_window("glutPushWindow", |glut, id| glut.restack(id, false));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPopWindow() {
    with_window("glutPopWindow", |glut, id| glut.restack(id, true));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutFullScreen() {
    with_window("glutFullScreen", |glut, id| glut.set_full_screen(id, true));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutLeaveFullScreen() {
    with_window("glutLeaveFullScreen", |glut, id| glut.set_full_screen(id, false));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutFullScreenToggle() {
    with_window("glutFullScreenToggle", |glut, id| glut.set_full_screen(id, !glut.is_full_screen(id)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWarpPointer(x: c_int, y: c_int) {
    with_window("glutWarpPointer", |glut, id| glut.warp_pointer(id, [x, y]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetCursor(cursor: c_int) {
    if with_window("glutSetCursor", |glut, id| !glut.set_cursor(id, cursor)) {
        report::warn(&format!("glutSetCursor: there is no cursor {cursor}"));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetWindowData() -> *mut c_void {
    with_window("glutGetWindowData", |glut, _| glut.window().map_or(0, |window| window.data)) as *mut c_void
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetWindowData(data: *mut c_void) {
    with_window("glutSetWindowData", |glut, _| glut.window().map(|window| window.data = data as usize));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutIgnoreKeyRepeat(ignore: c_int) {
    with_window("glutIgnoreKeyRepeat", |glut, _| glut.window().map(|window| window.ignores_key_repeat = ignore != 0));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetKeyRepeat(mode: c_int) {
    match mode {
        GLUT_KEY_REPEAT_OFF | GLUT_KEY_REPEAT_ON => state::with(|glut| glut.settings.key_repeat = mode),
        GLUT_KEY_REPEAT_DEFAULT => state::with(|glut| glut.settings.key_repeat = GLUT_KEY_REPEAT_ON),
        _ => report::warn(&format!("glutSetKeyRepeat: there is no mode {mode}")),
    }
}
