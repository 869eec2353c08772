//! EGL's contexts and fences.

use super::display::{Display, Outcome};
use super::enums::*;
use crate::context::current::{self, ContextHandle, Threads};
use crate::window::binding::{Api, Binding, Handles};
use crate::window::config::{Attributes, Config, check_version};
use std::cell::Cell;

#[derive(Clone)]
struct Context {
    display: usize,
    state: ContextHandle,
    config: Option<Config>,
}

static CONTEXTS: Handles<Context> = Handles::empty();
/// Each fence's display. A fence waits for the drawing when it is made, so it has no other state.
static FENCES: Handles<usize> = Handles::empty();

thread_local!(static BOUND_API: Cell<i32> = const { Cell::new(EGL_NONE) });

pub fn bind_api(api: i32) -> Outcome<()> {
    (api == EGL_OPENGL_API).then(|| BOUND_API.set(api)).ok_or(EGL_BAD_PARAMETER)
}

pub fn bound_api() -> i32 {
    BOUND_API.get()
}

pub fn release_thread() {
    Binding::release(Api::Egl);
    BOUND_API.set(EGL_NONE);
}

pub(super) fn destroy_all(display: usize) {
    CONTEXTS.remove_if(|context| context.display == display);
    FENCES.remove_if(|&owner| owner == display);
}

impl Display {
    /// `config` and `share` may be zero.
    pub fn create_context(&self, config: usize, share: usize, wanted: &Attributes) -> Outcome<usize> {
        let config = (config != 0).then(|| self.config(config)).transpose()?;
        let share = (share != 0).then(|| self.context(share)).transpose()?;
        if bound_api() != EGL_OPENGL_API {
            crate::say!("this program asks for OpenGL ES, and ferrogl has only desktop OpenGL: see eglBindAPI");
            return Err(EGL_BAD_MATCH);
        }
        check_request(wanted)?;
        let state = ContextHandle::new(share.as_ref().map(|share| &share.state), Threads::One).ok_or(EGL_BAD_ALLOC)?;
        let flags = wanted.get(EGL_CONTEXT_FLAGS_KHR).unwrap_or(0);
        if wanted.get(EGL_CONTEXT_OPENGL_DEBUG) == Some(1) || flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR != 0 {
            state.make_debug();
        }
        Ok(CONTEXTS.add(Context { display: self.handle, state, config }))
    }

    pub fn destroy_context(&self, handle: usize) -> Outcome<()> {
        self.context(handle).map(|_| drop(CONTEXTS.remove(handle)))
    }

    /// A context can be released even after its display has been terminated.
    pub fn make_current(display: usize, draw: usize, read: usize, context: usize) -> Outcome<()> {
        let this = match Self::get(display) {
            Ok(_) | Err(EGL_NOT_INITIALIZED) if [draw, read, context] == [0; 3] => {
                Binding::release(Api::Egl);
                return Ok(());
            }
            found => found?,
        };
        if context == 0 || (draw == 0) != (read == 0) {
            return Err(EGL_BAD_MATCH);
        }
        let state = this.context(context)?.state;
        let surface = |handle| this.drawable(handle).map(|drawable| drawable.surface.clone());
        let surfaces = if draw == 0 { None } else { Some([surface(draw)?, surface(read)?]) };
        Binding { display, context, draw, read }.make_current(Api::Egl, &state, surfaces).or(Err(EGL_BAD_ACCESS))
    }

    pub fn context_attribute(&self, handle: usize, name: i32) -> Outcome<i32> {
        let (context, binding) = (self.context(handle)?, Binding::current(Api::Egl));
        match name {
            EGL_CONFIG_ID => Ok(context.config.map_or(0, |config| config.id() as i32)),
            EGL_CONTEXT_CLIENT_TYPE => Ok(EGL_OPENGL_API),
            EGL_CONTEXT_CLIENT_VERSION => Ok(1),
            EGL_RENDER_BUFFER => {
                let of_surface = self.surface_attribute(binding.draw, name).ok().flatten();
                Ok(of_surface.filter(|_| binding.context == handle).unwrap_or(EGL_NONE))
            }
            _ => Err(EGL_BAD_ATTRIBUTE),
        }
    }

    pub fn create_fence(&self, kind: i32, wanted: &Attributes) -> Outcome<usize> {
        if kind != EGL_SYNC_FENCE {
            return Err(EGL_BAD_PARAMETER);
        } else if !wanted.0.is_empty() {
            return Err(EGL_BAD_ATTRIBUTE);
        } else if Binding::current(Api::Egl).display != self.handle {
            return Err(EGL_BAD_MATCH);
        }
        current::complete_drawing();
        Ok(FENCES.add(self.handle))
    }

    pub fn check_fence(&self, handle: usize) -> Outcome<()> {
        (FENCES.get(handle) == Some(self.handle)).then_some(()).ok_or(EGL_BAD_PARAMETER)
    }

    pub fn destroy_fence(&self, handle: usize) -> Outcome<()> {
        self.check_fence(handle).map(|()| _ = FENCES.remove(handle))
    }

    pub fn fence_attribute(&self, handle: usize, name: i32) -> Outcome<i32> {
        self.check_fence(handle)?;
        match name {
            EGL_SYNC_TYPE => Ok(EGL_SYNC_FENCE),
            EGL_SYNC_STATUS => Ok(EGL_SIGNALED),
            EGL_SYNC_CONDITION => Ok(EGL_SYNC_PRIOR_COMMANDS_COMPLETE),
            _ => Err(EGL_BAD_ATTRIBUTE),
        }
    }

    fn context(&self, handle: usize) -> Outcome<Context> {
        CONTEXTS.get(handle).filter(|context| context.display == self.handle).ok_or(EGL_BAD_CONTEXT)
    }
}

fn check_request(wanted: &Attributes) -> Outcome<()> {
    let mut is_forward_compatible = false;
    for &[name, value] in &wanted.0 {
        match (name, value) {
            (EGL_CONTEXT_MAJOR_VERSION | EGL_CONTEXT_MINOR_VERSION | EGL_CONTEXT_OPENGL_PROFILE_MASK, _) => {}
            (EGL_CONTEXT_OPENGL_DEBUG, 0 | 1) | (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, 0) => {}
            (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NO_RESET_NOTIFICATION) => {}
            (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 0 | 1) => is_forward_compatible |= value == 1,
            (EGL_CONTEXT_FLAGS_KHR, 0..4) => {
                is_forward_compatible |= value & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR != 0
            }
            (EGL_CONTEXT_FLAGS_KHR, 4..8)
            | (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, 1)
            | (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET) => return Err(EGL_BAD_MATCH),
            _ => return Err(EGL_BAD_ATTRIBUTE),
        }
    }
    let [major, minor] = [EGL_CONTEXT_MAJOR_VERSION, EGL_CONTEXT_MINOR_VERSION].map(|name| wanted.get(name));
    check_version(major.unwrap_or(1), minor.unwrap_or(0), is_forward_compatible).or(Err(EGL_BAD_MATCH))
}
