//! An open menu and its open submenus. They are painted without OpenGL, so the program's context is not touched.

use super::handles::Id;
use super::window::legal_size;
use crate::glut::fonts::BitmapFont;
use crate::window::input::Point;
use crate::window::picture::{Picture, Pixel};
use crate::window::x11::{NativeWindow, Presenter, Xid};

pub const BORDER: i32 = 2;
pub const MARGIN: i32 = 8;
pub const ARROW: i32 = 5;
const PAPER: Pixel = [222, 222, 222, 255];
const INK: Pixel = [0, 0, 0, 255];
const EDGE: Pixel = [96, 96, 96, 255];
const HIGHLIGHT: Pixel = [48, 96, 176, 255];
const HIGHLIGHTED_INK: Pixel = [255; 4];

#[derive(Clone, Copy)]
pub enum Action {
    Choose(i32),
    Open(Id),
}

#[derive(Clone)]
pub struct MenuEntry {
    pub label: Vec<u8>,
    pub action: Action,
}

pub struct Cascade {
    pub window: Id,
    /// The attached menu first, and then each submenu that was opened from the one before.
    pub popups: Vec<Popup>,
    /// A release where the menu opened leaves it open, so that it works by clicks as well as by a drag.
    pub opened_at: Option<Point>,
}

pub struct Popup {
    pub menu: Id,
    /// A copy, since the program may change the menu while it is open.
    pub entries: Vec<MenuEntry>,
    pub font: BitmapFont,
    /// On the screen.
    pub corner: Point,
    pub size: [i32; 2],
    pub highlighted: Option<usize>,
    pub shown: Option<(Presenter, NativeWindow)>,
}

impl Cascade {
    pub fn repaint(&mut self, xid: Xid) {
        let is_exposed = |popup: &&mut Popup| popup.shown.as_ref().is_some_and(|(_, native)| native.xid() == xid);
        self.popups.iter_mut().filter(is_exposed).for_each(Popup::paint);
    }
}

impl Popup {
    pub fn entry_at(&self, at: Point) -> Option<usize> {
        let [x, y] = [0, 1].map(|axis| at[axis].saturating_sub(self.corner[axis]));
        let is_inside = (0..self.size[0]).contains(&x) && (BORDER..self.size[1] - BORDER).contains(&y);
        is_inside.then(|| ((y - BORDER) / self.font.height()) as usize)
    }

    /// Whether that was a change.
    pub fn highlight(&mut self, index: Option<usize>) -> bool {
        let is_change = std::mem::replace(&mut self.highlighted, index) != index;
        if is_change {
            self.paint();
        }
        is_change
    }

    fn paint(&mut self) {
        let Some((presenter, _)) = &mut self.shown else { return };
        let ([width, height], line) = (self.size, self.font.height());
        let mut picture = Picture::filled(legal_size(self.size), EDGE);
        picture.paste(&Picture::filled(legal_size([width - 2, height - 2]), PAPER), [1, 1]);
        for ((index, entry), top) in self.entries.iter().enumerate().zip((BORDER..height).step_by(line as usize)) {
            let mut ink = INK;
            if self.highlighted == Some(index) {
                picture.paste(&Picture::filled(legal_size([width - 2 * BORDER, line]), HIGHLIGHT), [BORDER, top]);
                ink = HIGHLIGHTED_INK;
            }
            write(&mut picture, self.font, &entry.label, [MARGIN, top], ink);
            if let Action::Open(_) = entry.action {
                for step in 0..ARROW {
                    (-step..=step).for_each(|rise| picture.set([width - MARGIN - step, top + line / 2 + rise], ink));
                }
            }
        }
        presenter.show_picture(&picture);
    }
}

fn write(picture: &mut Picture, font: BitmapFont, text: &[u8], [mut left, top]: Point, ink: Pixel) {
    for glyph in text.iter().map(|&character| font.glyph(character)) {
        for (row, y) in glyph.bits.chunks((glyph.width as usize).div_ceil(8).max(1)).rev().zip(top..) {
            let is_set = |&column: &i32| row[column as usize / 8] & (0x80 >> (column % 8)) != 0;
            (0..glyph.width).filter(is_set).for_each(|column| picture.set([left + column, y], ink));
        }
        left += glyph.width;
    }
}
