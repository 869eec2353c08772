//! What libglvnd's own libGL takes from libGLX, for a program that loads that by its path.

use super::{configs::*, contexts::*, drawables::*, *};

#[repr(transparent)]
struct Function(*const ());

// SAFETY: it is the address of code.
unsafe impl Sync for Function {}

macro_rules! functions {
    ($($name:ident)*) => { [$(Function($name as *const ())),*] };
}

/// In the order of their names.
#[unsafe(no_mangle)]
static __GLXGL_CORE_FUNCTIONS: [Function; 39] = functions! {
    glXChooseFBConfig glXChooseVisual glXCopyContext glXCreateContext glXCreateGLXPixmap glXCreateNewContext
    glXCreatePbuffer glXCreatePixmap glXCreateWindow glXDestroyContext glXDestroyGLXPixmap glXDestroyPbuffer
    glXDestroyPixmap glXDestroyWindow glXGetClientString glXGetConfig glXGetCurrentContext glXGetCurrentDrawable
    glXGetCurrentReadDrawable glXGetFBConfigAttrib glXGetFBConfigs glXGetProcAddress glXGetProcAddressARB
    glXGetSelectedEvent glXGetVisualFromFBConfig glXIsDirect glXMakeContextCurrent glXMakeCurrent glXQueryContext
    glXQueryDrawable glXQueryExtension glXQueryExtensionsString glXQueryServerString glXQueryVersion glXSelectEvent
    glXSwapBuffers glXUseXFont glXWaitGL glXWaitX
};

/// # Safety
/// `name` ends in a zero, and `slot` is null or writable.
#[unsafe(no_mangle)]
unsafe extern "C" fn __glXGLLoadGLXFunction(
    name: *const c_char,
    slot: *mut *mut c_void,
    _lock: *mut c_void,
) -> *mut c_void {
    unsafe {
        let function = address_of_c_name(name);
        store(slot, [function]);
        function
    }
}
