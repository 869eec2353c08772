//! What libglvnd's own libGL takes from libGLX, for a program that loads that by its path.

use super::{configs::*, contexts::*, drawables::*, *};

#[repr(transparent)]
struct CodeAddress(*const ());

// SAFETY: it is the address of code.
unsafe impl Sync for CodeAddress {}

macro_rules! functions {
    ($($name:ident)*) => { [$(CodeAddress($name as *const ())),*] };
}

/// In the order of their names.
#[unsafe(no_mangle)]
static __GLXGL_CORE_FUNCTIONS: [CodeAddress; 39] = functions! {
    glXChooseFBConfig glXChooseVisual glXCopyContext glXCreateContext glXCreateGLXPixmap glXCreateNewContext
    glXCreatePbuffer glXCreatePixmap glXCreateWindow glXDestroyContext glXDestroyGLXPixmap glXDestroyPbuffer
    glXDestroyPixmap glXDestroyWindow glXGetClientString glXGetConfig glXGetCurrentContext glXGetCurrentDrawable
    glXGetCurrentReadDrawable glXGetFBConfigAttrib glXGetFBConfigs glXGetProcAddress glXGetProcAddressARB
    glXGetSelectedEvent glXGetVisualFromFBConfig glXIsDirect glXMakeContextCurrent glXMakeCurrent glXQueryContext
    glXQueryDrawable glXQueryExtension glXQueryExtensionsString glXQueryServerString glXQueryVersion glXSelectEvent
    glXSwapBuffers glXUseXFont glXWaitGL glXWaitX
};

#[unsafe(no_mangle)]
extern "C" fn __glXGLLoadGLXFunction(name: Text, slot: Out<*mut c_void>, _lock: *mut c_void) -> *mut c_void {
    let function = address_of_c_name(name);
    slot.set(function);
    function
}
