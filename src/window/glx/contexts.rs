//! GLX's contexts.

use super::configs::FbConfig;
use super::display::{Display, Error};
use super::enums::*;
use crate::context::client as gl;
use crate::context::current::{ContextHandle, Threads};
use crate::window::binding::{Api, Binding, Handles, Sweeps};
use crate::window::config::{Attributes, VersionError, check_version};
use crate::window::x11::Xid;

#[derive(Clone)]
struct Context {
    state: ContextHandle,
    config: FbConfig,
    display: Display,
    /// A destroyed context is kept while it is current in the thread that destroyed it.
    is_destroyed: bool,
}

static CONTEXTS: Handles<Context> = Handles::empty();

fn context(handle: usize) -> Result<Context, Error> {
    CONTEXTS.get(handle).ok_or(Error::GlxContext)
}

impl Display {
    /// `share` is a context's handle or zero.
    pub fn create_context(&self, config: FbConfig, render_type: i32, share: usize) -> Result<usize, Error> {
        match render_type {
            GLX_RGBA_TYPE => {}
            GLX_COLOR_INDEX_TYPE => return Err(Error::Match),
            _ => return Err(Error::Value),
        }
        let share = (share != 0).then(|| context(share)).transpose()?;
        let state = ContextHandle::new(share.as_ref().map(|share| &share.state), Threads::One).ok_or(Error::Alloc)?;
        static SWEEPS: Sweeps = Sweeps::none_yet();
        SWEEPS.before_adding(|| CONTEXTS.remove_if(|context| context.display.is_closed()));
        Ok(CONTEXTS.add(Context { state, config, display: self.clone(), is_destroyed: false }))
    }

    /// As `GLX_ARB_create_context` has it.
    pub fn create_context_with(&self, config: FbConfig, share: usize, wanted: &Attributes) -> Result<usize, Error> {
        const KNOWN: [i32; 5] = [
            GLX_CONTEXT_MAJOR_VERSION_ARB,
            GLX_CONTEXT_MINOR_VERSION_ARB,
            GLX_CONTEXT_FLAGS_ARB,
            GLX_CONTEXT_PROFILE_MASK_ARB,
            GLX_RENDER_TYPE,
        ];
        let [major, minor, flags, profile, render_type] = KNOWN.map(|name| wanted.get(name));
        let flags = flags.unwrap_or(0);
        if wanted.names().any(|name| !KNOWN.contains(&name))
            || flags & !(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB) != 0
        {
            return Err(Error::Value);
        }
        if !matches!(profile, None | Some(GLX_CONTEXT_CORE_PROFILE_BIT_ARB | GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB))
        {
            return Err(Error::GlxProfile);
        }
        match check_version(major.unwrap_or(1), minor.unwrap_or(0), flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB != 0)
        {
            Ok(()) => self
                .create_context(config, render_type.unwrap_or(GLX_RGBA_TYPE), share)
                .inspect(|&handle| self.set_debug(handle, flags & GLX_CONTEXT_DEBUG_BIT_ARB != 0)),
            Err(VersionError::NoSuchVersion) => Err(Error::Match),
            Err(VersionError::TooNew) => Err(Error::GlxFbConfig),
        }
    }

    /// For a context that has just been made.
    pub fn set_debug(&self, handle: usize, is_debug: bool) {
        if let Some(context) = CONTEXTS.get(handle).filter(|_| is_debug) {
            context.state.make_debug();
        }
    }

    pub fn destroy_context(&self, handle: usize) -> Result<(), Error> {
        if Binding::current(Api::Glx).context == handle {
            CONTEXTS.change(handle, |context| context.is_destroyed = true).ok_or(Error::GlxContext)
        } else {
            CONTEXTS.remove(handle).map(drop).ok_or(Error::GlxContext)
        }
    }

    pub fn make_current(&self, draw: Xid, read: Xid, handle: usize) -> Result<(), Error> {
        if [draw, read].iter().any(|&xid| (xid == 0) != (handle == 0)) {
            return Err(Error::Match);
        }
        if handle == 0 {
            release();
            return Ok(());
        }
        let (context, previous) = (context(handle)?, Binding::current(Api::Glx).context);
        let surface = |xid| self.drawable_for(xid, Some(context.config)).map(|drawable| drawable.surface.clone());
        let binding = Binding { display: self.address(), context: handle, draw: draw as usize, read: read as usize };
        binding
            .make_current(Api::Glx, &context.state, Some([surface(draw)?, surface(read)?]))
            .map_err(|_| Error::Access)?;
        if previous != handle {
            forget_if_destroyed(previous);
        }
        Ok(())
    }

    pub fn copy_context(&self, source: usize, target: usize, mask: u32) -> Result<(), Error> {
        context(target)?.state.copy_state_from(&context(source)?.state, mask).map_err(|_| Error::Access)
    }

    /// `Ok(None)` for an unknown attribute.
    pub fn context_attribute(&self, handle: usize, name: i32) -> Result<Option<i32>, Error> {
        let config = context(handle)?.config;
        Ok(match name {
            GLX_RENDER_TYPE => Some(GLX_RGBA_TYPE),
            GLX_FBCONFIG_ID | GLX_SCREEN | GLX_VISUAL_ID => self.config_attribute(config, name),
            _ => None,
        })
    }

    /// The display of this thread's context.
    pub fn current() -> Option<Self> {
        CONTEXTS.get(Binding::current(Api::Glx).context).map(|context| context.display)
    }
}

pub fn release() {
    let previous = Binding::current(Api::Glx).context;
    Binding::release(Api::Glx);
    forget_if_destroyed(previous);
}

fn forget_if_destroyed(handle: usize) {
    if CONTEXTS.get(handle).is_some_and(|context| context.is_destroyed) {
        CONTEXTS.remove(handle);
    }
}

/// Makes a display list of each character's bitmap.
pub fn use_x_font(display: &Display, font: Xid, first: i32, count: i32, first_list: u32) -> Result<(), Error> {
    let characters = (first..first.saturating_add(count)).map_while(|character| u16::try_from(character).ok());
    let glyphs = match display.connection() {
        Some(connection) => connection.glyphs(font, characters),
        None => crate::window::x11::Connection::glyphs_from_default_server(font, characters),
    };
    for (index, glyph) in glyphs.ok_or(Error::Font)?.iter().enumerate() {
        gl::glNewList(first_list.wrapping_add(index as u32), gl::GL_COMPILE);
        gl::bitmap(glyph.size, glyph.origin, [glyph.advance, 0.0], &glyph.bits);
        gl::glEndList();
    }
    Ok(())
}
