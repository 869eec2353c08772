//! The colour maps of colour-index windows. An RGBA window has none, and the calls leave it alone, as in freeglut.

use super::state::{Glut, Id};
use crate::context::Colormap;
use crate::math::Vec3;

impl Glut {
    fn colormap(&self, id: Id) -> Option<Box<Colormap>> {
        self.windows.get(&id)?.drawable.surface.colormap.lock().clone()
    }

    /// A real colour map acts at once, which some programs animate with. Here the window is displayed again.
    fn change_colormap(&mut self, change: impl FnOnce(&mut Colormap)) {
        let Some(window) = self.window() else { return };
        let Some(colormap) = &mut *window.drawable.surface.colormap.lock() else { return };
        let old = colormap.clone();
        change(colormap);
        window.has_new_colors |= *colormap != old;
    }

    pub fn set_color(&mut self, index: i32, color: Vec3) {
        self.change_colormap(|colormap| colormap.set(index as usize, color));
    }

    /// `None` for an entry that was never set.
    pub fn color(&self, index: i32, component: i32) -> Option<f32> {
        self.colormap(self.current_window)?.get(index as usize)?.get(component as usize).copied()
    }

    pub fn copy_colormap(&mut self, from: Id) {
        if let Some(other) = self.colormap(from) {
            self.change_colormap(|colormap| *colormap = *other);
        }
    }
}
