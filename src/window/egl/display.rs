//! Displays: one for each platform, initialised or not.

use super::enums::*;
use crate::window::binding::Handles;
use crate::window::options::{DisplayChoice, options};
use crate::window::output;
use crate::window::x11::Connection;
use std::ffi::CStr;
use std::sync::Arc;

/// The error is a code for `eglGetError`.
pub type Outcome<T> = Result<T, i32>;

/// The handle of the one device, which is the processor.
pub const DEVICE: usize = 1;
pub const DEVICE_EXTENSIONS: &CStr = c"EGL_MESA_device_software";

#[derive(Clone)]
pub enum Platform {
    /// X11 if a server answers and `FERROGL_DISPLAY` allows.
    Default,
    /// The program's connection, or one of our own.
    X11(Option<Arc<Connection>>),
    Surfaceless,
    Device,
}

#[derive(Clone)]
struct DisplayEntry {
    platform: Platform,
    connection: Option<Arc<Connection>>,
    is_initialized: bool,
}

static DISPLAYS: Handles<DisplayEntry> = Handles::empty();

/// The same platform always gives the same handle.
pub fn display_for(platform: Platform) -> usize {
    output::start();
    let is_same = |entry: &DisplayEntry| match (&entry.platform, &platform) {
        (Platform::X11(known), Platform::X11(asked)) => {
            known.as_ref().map(Arc::as_ptr) == asked.as_ref().map(Arc::as_ptr)
        }
        (known, asked) => std::mem::discriminant(known) == std::mem::discriminant(asked),
    };
    let known = DISPLAYS.find(is_same).map(|(handle, _)| handle);
    known.unwrap_or_else(|| DISPLAYS.add(DisplayEntry { platform, connection: None, is_initialized: false }))
}

pub fn initialize(handle: usize) -> Outcome<()> {
    let entry = DISPLAYS.get(handle).ok_or(EGL_BAD_DISPLAY)?;
    let required = || Connection::open(None).ok_or(EGL_NOT_INITIALIZED).map(Some);
    let connection = match (entry.platform, options().display) {
        _ if entry.connection.is_some() => entry.connection,
        (Platform::X11(Some(connection)), _) => Some(connection),
        (Platform::X11(None), _) | (Platform::Default, DisplayChoice::X11) => required()?,
        (Platform::Default, DisplayChoice::Auto) => Connection::open(None),
        _ => None,
    };
    DISPLAYS
        .change(handle, |entry| (entry.connection, entry.is_initialized) = (connection, true))
        .ok_or(EGL_BAD_DISPLAY)
}

pub fn uninitialize(handle: usize) -> Outcome<()> {
    DISPLAYS.change(handle, |entry| entry.is_initialized = false).ok_or(EGL_BAD_DISPLAY)
}

pub fn string(handle: usize, name: i32) -> Outcome<&'static CStr> {
    if handle != 0 || !matches!(name, EGL_EXTENSIONS | EGL_VERSION) {
        Display::get(handle)?;
    }
    match name {
        EGL_VENDOR => Ok(c"ferrogl"),
        EGL_VERSION => Ok(c"1.5 ferrogl"),
        EGL_CLIENT_APIS => Ok(c"OpenGL"),
        EGL_EXTENSIONS if handle == 0 => {
            Ok(c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration \
            EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11 \
            EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless")
        }
        EGL_EXTENSIONS => Ok(c"EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context \
            EGL_KHR_surfaceless_context"),
        _ => Err(EGL_BAD_PARAMETER),
    }
}

/// An initialised display.
pub struct Display {
    pub(super) handle: usize,
    pub(super) connection: Option<Arc<Connection>>,
}

impl Display {
    pub fn get(handle: usize) -> Outcome<Self> {
        let entry = DISPLAYS.get(handle).ok_or(EGL_BAD_DISPLAY)?;
        entry.is_initialized.then_some(Self { handle, connection: entry.connection }).ok_or(EGL_NOT_INITIALIZED)
    }
}
