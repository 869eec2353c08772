//! Follows the calls of all contexts, and keeps the last frame that showed something.

use super::call::{Call, Role};
use super::counters::Counters;
use super::findings::Findings;
use super::findings::*;
use super::frame_checks::check_frame;
use super::record::{Draw, Frame, rows};
use super::site;
use super::site::Sites;
use super::stacks::{StackChange, StackHistories};
use crate::context::argument::describe;
use crate::context::draw::drawer::Drawer;
use crate::context::draw::observer::{CallbackKind, ObservedCall};
use crate::context::enums::*;
use crate::context::objects::surface::Surface;
use crate::context::{Argument, GlError};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

const MAX_TEXT: usize = 120;

pub struct Tracer {
    file: PathBuf,
    /// A child that only inherits the trace does not write it.
    process: u32,
    /// From the top left.
    pub pixel: Option<[i32; 2]>,
    pub keeps_meshes: bool,
    pub title: Option<String>,
    pub sites: Sites,
    pub contexts: Vec<ContextRecord>,
    pub frame: Frame,
    shown: Option<Frame>,
    /// Those of the whole run. A frame has its own, of its draws.
    pub findings: Findings,
    /// By a surface's address: the first draw to its back buffer, or `None` once that has been used.
    pub back_buffers: BTreeMap<usize, Option<Arc<Call>>>,
    pub binds_textures: bool,
    pub gives_images: bool,
    callback: Option<CallbackKind>,
    /// Where the program crashed.
    crash: Option<Arc<Call>>,
}

/// What is known of one context.
#[derive(Default)]
pub struct ContextRecord {
    /// The calls that are running. `None` is one that the tree does not show.
    open: Vec<Option<Arc<Call>>>,
    /// The index of the draw that the batch belongs to.
    pub draw: Option<usize>,
    pub counters: Counters,
    pub stacks: StackHistories,
    pub has_cleared_depth: bool,
    /// The first frame that has written depths since they were cleared.
    pub depths_from: Option<u64>,
    /// For the context that a thread gets when it has none, the call that needed it.
    first_call: Option<Call>,
    /// Whether a call to that context would have made a difference to a window.
    has_lost_work: bool,
}

impl ContextRecord {
    fn innermost(&self) -> Option<&Arc<Call>> {
        self.open.last()?.as_ref()
    }

    /// Only the calls of the program and of its display lists are shown.
    fn shows_calls(&self) -> bool {
        self.open.is_empty() || self.innermost().is_some_and(|call| call.role == Role::List)
    }
}

impl Tracer {
    pub fn new(file: PathBuf, pixel: Option<[i32; 2]>, keeps_meshes: bool) -> Self {
        Self {
            file,
            process: std::process::id(),
            pixel,
            keeps_meshes,
            title: None,
            sites: Sites::find_own_code(),
            contexts: Vec::new(),
            frame: Frame { number: 1, ..Frame::default() },
            shown: None,
            findings: Findings::default(),
            back_buffers: BTreeMap::new(),
            binds_textures: false,
            gives_images: false,
            callback: None,
            crash: None,
        }
    }

    pub fn add_context(&mut self) -> usize {
        self.process = std::process::id();
        self.contexts.push(ContextRecord::default());
        self.contexts.len() - 1
    }

    /// Gives the call if it is still to be entered, once the last draw is complete.
    pub fn admit(&mut self, id: usize, drawer: &Drawer, observed: ObservedCall<'_>) -> Option<Call> {
        let ObservedCall { name, arguments, text, is_only_compiled } = observed;
        let watch = &mut self.contexts[id];
        if let Some(first) = watch.first_call.as_mut().filter(|first| !first.name.starts_with("gl"))
            && first.site == self.sites.caller()
        {
            (first.name, first.arguments, first.role) = (name, arguments.to_vec(), Role::of(name));
        }
        watch.has_lost_work |= watch.first_call.is_some() && !is_idle_at_start(name, arguments);
        let is_shown = watch.shows_calls() && drawer.outside_begin_end().is_ok();
        let role = if is_shown { Role::of(name) } else { Role::Other };

        if !is_shown || role.draws() && (self.frame.is_full || is_only_compiled || !drawer.feedback.is_rendering()) {
            watch.open.push(None);
            return None;
        }
        let site = (role != Role::Other && !self.frame.is_full).then(|| self.sites.caller()).flatten();
        let call = Call { name, role, arguments: arguments.to_vec(), site };
        let is_last = |&index: &usize| self.frame.tree.last().is_some_and(|node| node.draw == Some(index + 1));
        let last = watch.draw.filter(is_last).map(|index| &mut self.frame.draws[index]);
        match last.filter(|last| role.draws() && last.call.repeats(&call)) {
            Some(last) => {
                last.count_call(text);
                watch.open.push(Some(last.call.clone()));
                None
            }
            None => Some(call),
        }
    }

    pub fn enter(&mut self, id: usize, drawer: &Drawer, call: Call, text: &[u8]) {
        let call = Arc::new(call);
        self.frame.check_room();
        self.contexts[id].open.push(Some(call.clone()));
        if call.role != Role::Other {
            self.contexts[id].draw = None;
        }
        match call.role {
            Role::Other => self.note_state_call(id, drawer, &call),
            _ if self.frame.is_full => {}
            Role::Draw | Role::Text => {
                self.frame.add_node(&call);
                self.add_draw(id, drawer, call).count_call(text);
            }
            Role::Viewport | Role::Clear => _ = self.frame.add_node(&call),
            Role::List => {
                self.frame.add_node(&call);
                self.frame.nesting += 1;
            }
            _ => {}
        }
    }

    fn note_state_call(&mut self, id: usize, drawer: &Drawer, call: &Call) {
        let [first, second] = call.numbers();
        if call.name.starts_with("glGet") && first == f64::from(GL_MODELVIEW_MATRIX) {
            self.contexts[id].stacks.stray_projection = None;
        } else if call.name == "glBindTexture" {
            self.binds_textures |= second != 0.0;
        } else if call.name.starts_with("glTexImage") || call.name.starts_with("glCompressedTexImage") {
            self.gives_images = true;
        } else if call.name == "glReadPixels" || call.name.starts_with("glCopyTex") {
            self.frame.reads_back = true;
            // With no title there is no GLUT, and the buffer may be all that the program wants.
            drawer
                .objects
                .framebuffers
                .back_buffer()
                .filter(|_| self.title.is_none())
                .inspect(|surface| self.note_swap(surface));
        }
    }

    /// A list's own vertices come with no call, so what is before and after them must be complete.
    pub fn must_settle_to_leave(&self, id: usize) -> bool {
        let watch = &self.contexts[id];
        watch.innermost().is_some_and(|call| matches!(call.role, Role::List | Role::Clear) || watch.open.len() > 1)
    }

    pub fn leave(&mut self, id: usize, drawer: &Drawer) {
        let watch = &mut self.contexts[id];
        let Some(call) = watch.open.pop().flatten() else { return };
        let ends_draw = call.role == Role::List || call.role == Role::Draw && !watch.open.is_empty();
        if ends_draw && drawer.outside_begin_end().is_ok() {
            watch.draw = None;
        }
        match call.role {
            Role::List => self.frame.nesting = self.frame.nesting.saturating_sub(1),
            Role::Clear if drawer.feedback.is_rendering() => self.note_clear(id, drawer, &call),
            role if role.is_for_a_matrix() => self.follow_matrix(id, drawer, &call),
            _ => {}
        }
    }

    fn follow_matrix(&mut self, id: usize, drawer: &Drawer, call: &Arc<Call>) {
        let (mode, matrices, frame) = (drawer.state.transform.matrix_mode, &drawer.state.matrices, &mut self.frame);
        let unit = if mode == GL_TEXTURE { drawer.state.active_texture } else { 0 };
        let (name, result) = match mode {
            GL_MODELVIEW => ("model-view", &matrices.modelview),
            GL_PROJECTION => ("projection", &matrices.projection),
            GL_TEXTURE => ("texture", &matrices.textures[unit]),
            _ => ("colour", &matrices.color),
        };
        let is_in_reshape = self.callback == Some(CallbackKind::Reshape);
        let change = StackChange { call, mode, unit, result, frame: frame.number, is_in_reshape };
        self.contexts[id].stacks.follow(&change, &mut self.findings);
        if !frame.is_full {
            frame.nesting = frame.nesting.saturating_sub(usize::from(call.role == Role::Pop));
            let node = frame.add_node(call);
            (node.stack, node.matrix) = (Some(name), Some(rows(result.current)));
            frame.nesting += usize::from(call.role == Role::Push);
        }
    }

    /// Begins a draw for the tree's last node.
    fn add_draw(&mut self, id: usize, drawer: &Drawer, call: Arc<Call>) -> &mut Draw {
        let (watch, frame, target) = (&mut self.contexts[id], &mut self.frame, drawer.renderer.target());
        let (index, model_view) = (frame.draws.len(), watch.stacks.history(GL_MODELVIEW));
        watch.draw = Some(index);
        frame.tree.last_mut().into_iter().for_each(|node| node.draw = Some(index + 1));
        frame.draws.push(Draw {
            number: index + 1,
            call,
            times: 0,
            text: String::new(),
            model_view: rows(drawer.state.matrices.modelview.current),
            projection: rows(drawer.state.matrices.projection.current),
            view: model_view.view.map(rows),
            model_view_calls: model_view.product,
            projection_calls: watch.stacks.history(GL_PROJECTION).product,
            viewport: drawer.state.viewport.area,
            window_size: [target.width, target.height],
            is_lit: drawer.state.is_on(GL_LIGHTING),
            samples: Vec::new(),
            fate: Default::default(),
            mesh: Default::default(),
            untested: Default::default(),
        });
        &mut frame.draws[index]
    }

    /// The index of the draw that the context's batch belongs to. Vertices that came with no call begin one.
    pub fn draw_of_batch(&mut self, id: usize, drawer: &Drawer) -> Option<usize> {
        if self.frame.is_full {
            return None;
        }
        if self.contexts[id].draw.is_none() {
            let list = self.contexts[id].innermost().cloned();
            let is_last = |list: &Arc<Call>| self.frame.tree.last().is_some_and(|node| Arc::ptr_eq(&node.call, list));
            let call = list.clone().filter(is_last).unwrap_or_else(|| {
                let site = list.and_then(|list| list.site);
                let call = Arc::new(Call { name: "stored vertices", role: Role::Draw, arguments: Vec::new(), site });
                self.frame.add_node(&call);
                call
            });
            self.add_draw(id, drawer, call).count_call(&[]);
        }
        self.contexts[id].draw
    }

    pub fn note_error(&mut self, error: GlError, name: &str, arguments: &[Argument]) {
        let site = self.sites.caller();
        let is_same = |call: Option<&Call>, cause: &str| {
            call.is_some_and(|call| call.site == site) && cause.contains(name) && cause.contains(error.cause)
        };
        // With no glBegin open, glEnd has nothing to fail at.
        let kind = GL_ERROR.remark_if(name == "glEnd");
        if !self.findings.count_again(kind, is_same) {
            let call = Arc::new(Call { name: "", role: Role::Other, arguments: Vec::new(), site });
            let cause = format!("{} in {}: {}.", name_of(error.code), describe(name, arguments), error.cause);
            self.findings.add(kind, Some(&call), cause);
        }
    }

    pub fn note_missing_window(&mut self, id: usize) {
        let site = self.sites.caller();
        self.contexts[id].first_call = Some(Call { name: "", role: Role::Other, arguments: Vec::new(), site });
    }

    pub fn note_swap(&mut self, surface: &Surface) {
        self.back_buffers.insert(std::ptr::from_ref(surface) as usize, None);
    }

    /// Gives the callback that this one runs within.
    pub fn enter_callback(&mut self, callback: Option<CallbackKind>) -> Option<CallbackKind> {
        if callback == Some(CallbackKind::Display) {
            self.contexts.iter_mut().for_each(|watch| watch.stacks.note_depths());
        }
        std::mem::replace(&mut self.callback, callback)
    }

    pub fn leave_callback(&mut self, outer: Option<CallbackKind>) {
        if std::mem::replace(&mut self.callback, outer) == Some(CallbackKind::Display) {
            self.check_depths("the display callback returns");
        }
    }

    fn check_depths(&mut self, when: &str) {
        self.contexts.iter().for_each(|watch| watch.stacks.check_depths(when, &mut self.findings));
    }

    pub fn end_frame(&mut self) {
        let next = Frame { number: self.frame.number + 1, ..Frame::default() };
        let ended = std::mem::replace(&mut self.frame, next);
        self.contexts.iter_mut().for_each(|watch| watch.draw = None);
        if ended.shows_something() || !self.shown.as_ref().is_some_and(Frame::shows_something) {
            self.shown = Some(ended);
        }
    }

    /// Tells whether the crash was outside every GL call.
    pub fn note_crash(&mut self, site: Option<usize>) -> bool {
        let is_in_call = self.contexts.iter().any(|watch| !watch.open.is_empty());
        let open = self.contexts.iter().find_map(|watch| watch.open.first()?.clone());
        self.crash = open.or_else(|| Some(Arc::new(Call { name: "", role: Role::Other, arguments: Vec::new(), site })));
        !is_in_call && !site.is_some_and(|site| self.sites.is_own(site))
    }

    fn check_whole_run(&mut self) {
        if self.contexts.iter().any(|watch| watch.first_call.is_none()) {
            for watch in &mut self.contexts {
                let Some(call) = watch.first_call.take() else { continue };
                let cause = "No context was current, so this call and those that follow it never reach the window.";
                self.findings
                    .raise(CALL_BEFORE_WINDOW.remark_if(!watch.has_lost_work), &Arc::new(call), || cause.into());
            }
        }
        if self.crash.is_some() {
            return;
        }
        for call in self.back_buffers.values().flatten() {
            self.findings.raise_once(MISSING_SWAP, call, || "The drawing stays in the back buffer, unseen.".into());
        }
        if self.frame.number == 1 && self.callback.is_none() {
            self.check_depths("the program ends");
        }
    }

    pub fn write(&mut self) {
        #[derive(Serialize)]
        struct Trace<'a> {
            title: &'a Option<String>,
            frames: u64,
            findings: &'a Findings,
            remarks: Findings,
            crash: &'a Option<Arc<Call>>,
            mappings: Vec<site::Mapping>,
            #[serde(flatten)]
            frame: &'a Frame,
        }
        if self.process != std::process::id() || self.contexts.is_empty() {
            return;
        }
        self.check_whole_run();
        // A program may end in the middle of a frame. What it only cleared after its last swap was never seen.
        if !self.frame.draws.is_empty() || self.shown.is_none() || self.crash.is_some() && self.frame.shows_something()
        {
            self.end_frame();
        }
        let Some(mut frame) = self.shown.take() else { return };
        if self.crash.is_none() {
            check_frame(&mut frame);
        }
        self.findings.append(&mut frame.findings);
        let remarks = self.findings.take_remarks();
        let (title, frames, findings) = (&self.title, self.frame.number - 1, &self.findings);
        let trace =
            Trace { title, frames, findings, remarks, crash: &self.crash, mappings: site::mappings(), frame: &frame };
        let written = std::fs::File::create(&self.file).map(std::io::BufWriter::new).and_then(|mut out| {
            serde_json::to_writer(&mut out, &trace)?;
            out.flush()
        });
        written.unwrap_or_else(|error| crate::say!("cannot write {}: {error}", self.file.display()));
    }
}

/// Whether the call leaves a new context as it is.
fn is_idle_at_start(name: &str, arguments: &[Argument]) -> bool {
    let is_black = || arguments.iter().take(3).all(|channel| *channel == Argument::Number(0.0));
    ["glClear", "glFlush", "glFinish", "glLoadIdentity", "glGetError", "glDisable"].contains(&name)
        || name == "glClearColor" && is_black()
        || name == "glMatrixMode" && arguments == [Argument::Enum(GL_MODELVIEW)]
}

impl Draw {
    fn count_call(&mut self, text: &[u8]) {
        self.times += 1;
        self.text.extend(text.iter().take(MAX_TEXT.saturating_sub(self.text.len())).map(|&byte| char::from(byte)));
    }
}
