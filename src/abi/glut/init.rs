//! Starting, running and ending GLUT.

use super::handlers::{printer, va_list};
use crate::abi::memory::{slice, store};
use crate::abi::pointers::Text;
use crate::glut::report::{ERROR_HANDLER, WARNING_HANDLER};
use crate::glut::{game_mode, init, main_loop, state};
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};

/// # Safety
/// The pointers are null, or as `main` got them.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glutInit(count: *mut c_int, arguments: *mut *mut c_char) {
    // SAFETY: the caller's promise. No more pointers are stored than were given.
    unsafe {
        let given = slice(arguments, count.as_ref().copied().unwrap_or(0)).to_vec();
        let text = |argument: *mut c_char| if argument.is_null() { c"" } else { CStr::from_ptr(argument) };
        let is_kept = init::start(&given.iter().map(|&argument| text(argument)).collect::<Vec<_>>());
        let kept: Vec<_> =
            given.iter().zip(is_kept).filter_map(|(&argument, is_kept)| is_kept.then_some(argument)).collect();
        if kept.len() < given.len() {
            store(count, [kept.len() as c_int]);
            store(arguments, kept.into_iter().chain([std::ptr::null_mut()]));
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitWindowPosition(x: c_int, y: c_int) {
    state::with(|glut| glut.settings.position = [x, y]);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitWindowSize(width: c_int, height: c_int) {
    state::with(|glut| glut.settings.size = [width, height]);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitDisplayMode(mode: c_uint) {
    state::with(|glut| glut.settings.display_mode = mode as i32);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitDisplayString(mode: Text) {
    init::set_display_string(&mode.get().to_string_lossy())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitContextVersion(major: c_int, minor: c_int) {
    state::with(|glut| glut.settings.version = [major, minor]);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitContextFlags(flags: c_int) {
    state::with(|glut| glut.settings.context_flags = flags);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitContextProfile(profile: c_int) {
    state::with(|glut| glut.settings.profile = profile);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitErrorFunc(callback: Option<extern "C-unwind" fn(*const c_char, va_list)>) {
    *ERROR_HANDLER.lock() = callback.map(|callback| printer(move |format, list| callback(format, list)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitErrorFuncUcall(
    callback: Option<extern "C-unwind" fn(*const c_char, va_list, *mut c_void)>,
    data: *mut c_void,
) {
    let data = data as usize;
    *ERROR_HANDLER.lock() = callback.map(|callback| printer(move |format, list| callback(format, list, data as _)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitWarningFunc(callback: Option<extern "C-unwind" fn(*const c_char, va_list)>) {
    *WARNING_HANDLER.lock() = callback.map(|callback| printer(move |format, list| callback(format, list)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitWarningFuncUcall(
    callback: Option<extern "C-unwind" fn(*const c_char, va_list, *mut c_void)>,
    data: *mut c_void,
) {
    let data = data as usize;
    *WARNING_HANDLER.lock() = callback.map(|callback| printer(move |format, list| callback(format, list, data as _)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMainLoop() {
    main_loop::run();
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMainLoopEvent() {
    main_loop::turn_once();
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutLeaveMainLoop() {
    state::initialized("glutLeaveMainLoop", |glut| glut.is_leaving = true);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutExit() {
    init::stop();
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGameModeString(mode: Text) {
    game_mode::describe(&mode.get().to_string_lossy())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutEnterGameMode() -> c_int {
    game_mode::enter()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutLeaveGameMode() {
    state::initialized("glutLeaveGameMode", |glut| glut.leave_game_mode());
}
