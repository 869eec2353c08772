//! The internal symbols that Debian's freeglut exports, and that a few programs bind. No header declares them.
#![allow(non_upper_case_globals)]

use super::pointers::{Out, Text};
use crate::glut::internals::{self, parse_geometry};
use crate::glut::state::{self, WindowRecord};
use crate::glut::{init, query, report};
use crate::window::x11::Xid;
use std::ffi::c_int;

/// freeglut's record of the display. Only the first word, the `Display *`, is kept, from when a window is looked up.
#[unsafe(no_mangle)]
static mut fgDisplay: [usize; 21] = [0; 21];

#[unsafe(no_mangle)]
extern "C-unwind" fn fgWindowByID(id: c_int) -> *const WindowRecord {
    let Some((record, display)) = internals::window_record(id) else { return std::ptr::null() };
    // SAFETY: like freeglut's, it belongs to the thread that uses GLUT.
    unsafe { fgDisplay[0] = display };
    record as *const WindowRecord
}

#[unsafe(no_mangle)]
extern "C-unwind" fn fgWindowByHandle(window: Xid) -> *const WindowRecord {
    fgWindowByID(internals::window_with_xid(window))
}

#[unsafe(no_mangle)]
extern "C-unwind" fn fgSetWindow(window: Option<&WindowRecord>) {
    state::with(|glut| glut.select_window(window.map_or(0, |window| window.id)));
}

#[unsafe(no_mangle)]
extern "C-unwind" fn fgDeinitialize() {
    init::stop();
}

#[unsafe(no_mangle)]
extern "C-unwind" fn fgElapsedTime() -> u64 {
    query::ask("fgElapsedTime", crate::glut::enums::GLUT_ELAPSED_TIME, state::Glut::value) as u32 as u64
}

/// Rust cannot take C's further arguments, so the format is shown as it is.
#[unsafe(no_mangle)]
extern "C-unwind" fn fgError(format: Text) {
    report::error(&format.get().to_string_lossy())
}

#[unsafe(no_mangle)]
extern "C-unwind" fn fgWarning(format: Text) {
    report::warn(&format.get().to_string_lossy());
}

/// Xlib's, which freeglut also exports.
#[unsafe(no_mangle)]
extern "C" fn XParseGeometry(
    geometry: Text,
    x: Out<c_int>,
    y: Out<c_int>,
    width: Out<c_int>,
    height: Out<c_int>,
) -> c_int {
    let Some((mask, values)) = parse_geometry(geometry.get().to_bytes()) else { return 0 };
    for (index, place) in [x, y, width, height].into_iter().enumerate().filter(|(index, _)| mask & 1 << index != 0) {
        place.set(values[index]);
    }
    mask
}

#[cold]
fn absent(name: &str) -> usize {
    static ONCE: parking_lot::Once = parking_lot::Once::new();
    ONCE.call_once(|| crate::say!("{name} is internal to freeglut, and does nothing in ferrogl"));
    0
}

macro_rules! absent_calls {
    ($($name:ident)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> usize {
            absent(stringify!($name))
        }
    )*};
}

/// Each with its size in bytes, which a program that was linked against freeglut has recorded.
macro_rules! zeroed_data {
    ($($name:ident : $bytes:literal)*) => {$(
        #[unsafe(no_mangle)]
        static mut $name: [u32; $bytes / 4] = [0; $bytes / 4];
    )*};
}

absent_calls! {
    fgAddToWindowDestroyList fgCheckActiveMenu fgCloseWindow fgCloseWindows fgCreateMenu fgCreateStructure
    fgCreateWindow fgDeactivateMenu fgDestroyMenu fgDestroyStructure fgDestroyWindow fgDisplayMenu fgEnumMenus
    fgEnumSubWindows fgEnumWindows fgGetActiveMenu fgHandleExtensionEvents fgHasSpaceball fgHintPresent fgInitGL2
    fgInitialiseInputDevices fgInitialiseJoysticks fgInitialiseSpaceball fgInputDeviceClose fgInputDeviceDetect
    fgIsSpaceballXEvent fgJoystickClose fgJoystickDetect fgJoystickPollWindow fgJoystickRawRead fgListAppend
    fgListInit fgListInsert fgListLength fgListRemove fgMenuByID fgOpenWindow fgPlatformChangeDisplayMode
    fgPlatformCloseDisplay fgPlatformCloseWindow fgPlatformCopyColormap fgPlatformCreateWindow
    fgPlatformDeinitialiseInputDevices fgPlatformDestroyContext fgPlatformEnterGameMode fgPlatformFullScreenToggle
    fgPlatformGetColor fgPlatformGetConfig fgPlatformGetGLUTProcAddress fgPlatformGetGameModeVMaxExtent
    fgPlatformGetModifiers fgPlatformGetProcAddress fgPlatformGlutDeviceGet fgPlatformGlutGet
    fgPlatformGlutGetModeValues fgPlatformGlutSetIconTitle fgPlatformGlutSetWindowTitle fgPlatformGlutSwapBuffers
    fgPlatformHasSpaceball fgPlatformHideWindow fgPlatformIconifyWindow fgPlatformInitWork fgPlatformInitialize
    fgPlatformInitializeSpaceball fgPlatformJoystickClose fgPlatformJoystickInit fgPlatformJoystickOpen
    fgPlatformJoystickRawRead fgPlatformLeaveGameMode fgPlatformMainLoopPreliminaryWork fgPlatformOpenWindow
    fgPlatformPopWindow fgPlatformPosResZordWork fgPlatformPositionWindow fgPlatformProcessSingleEvent
    fgPlatformPushWindow fgPlatformRegisterDialDevice fgPlatformRememberState fgPlatformReshapeWindow
    fgPlatformRestoreState fgPlatformSetColor fgPlatformSetCursor fgPlatformSetWindow fgPlatformShowWindow
    fgPlatformSleepForEvents fgPlatformSpaceballClose fgPlatformSpaceballNumButtons fgPlatformSpaceballSetWindow
    fgPlatformSystemTime fgPlatformVisibilityWork fgPlatformWarpPointer fgPrintXIDeviceEvent fgPrintXILeaveEvent
    fgProcessWork fgRegisterDevices fgSetCursor fgSpaceballClose fgSpaceballHandleXEvent fgSpaceballNumButtons
    fgSpaceballSetWindow fgSystemTime fgUpdateMenuHighlight fg_serial_close fg_serial_flush fg_serial_getchar
    fg_serial_open fg_serial_putchar fghCalculateMenuBoxSize fghChooseConfig fghCloseInputDevices
    fghContextCreationError fghCreateNewContext fghDefaultReshape fghDrawGeometrySolid fghDrawGeometryWire
    fghFontByID fghGenerateCone fghGenerateCylinder fghGenerateTorus fghIsLegacyContextRequested fghMapBit
    fghNumberOfAuxBuffersRequested fghOnPositionNotify fghOnReshapeNotify fghParseCommandLineArguments
    fghPlatformGetCursorPos fghPlatformGlutGetGLX fghRedrawWindow fghRedrawWindowAndChildren
}

zeroed_data! {
    fgFontFixed8x13:32 fgFontFixed9x15:32 fgFontHelvetica10:32 fgFontHelvetica12:32 fgFontHelvetica18:32
    fgFontTimesRoman10:32 fgFontTimesRoman24:32 fgJoystick:16 fgState:280 fgStrokeMonoRoman:24 fgStrokeRoman:24
    fgStructure:88 fg_sball_initialized:4 fghBindBuffer:8 fghBufferData:8 fghDeleteBuffers:8
    fghDisableVertexAttribArray:8 fghEnableVertexAttribArray:8 fghGenBuffers:8 fghVertexAttribPointer:8
}
