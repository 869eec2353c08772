//! Keys, buttons and window events, whether they come from an X server or from a script.

/// A position in pixels, from the top left corner.
pub type Point = [i32; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    /// Latin-1, as typed: `A` for shift+a, and 1 for ctrl+a.
    Character(u8),
    /// F1 to F12.
    Function(u8),
    Left,
    Up,
    Right,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    Insert,
    NumLock,
    Begin,
    KeypadDelete,
    LeftShift,
    RightShift,
    LeftCtrl,
    RightCtrl,
    LeftAlt,
    RightAlt,
    LeftSuper,
    RightSuper,
}

bitflags::bitflags! {
    /// A set of held modifier keys, with GLUT's bits.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub struct Modifiers: u8 {
        const SHIFT = 1;
        const CTRL = 2;
        const ALT = 4;
        const SUPER = 8;
    }
}

/// 0 is left, 1 middle and 2 right. The wheel is a pair of buttons.
pub type Button = u8;
pub const WHEEL_UP: Button = 3;
pub const WHEEL_DOWN: Button = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Key { key: Key, is_down: bool, is_repeat: bool },
    Button { button: Button, is_down: bool },
    Motion { is_dragging: bool },
    Crossing { has_entered: bool },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visibility {
    Hidden,
    Whole,
    Part,
    Covered,
}

/// Something that happened to one window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Input { input: Input, at: Point, modifiers: Modifiers },
    Resized([usize; 2]),
    Moved(Point),
    Exposed,
    Visibility(Visibility),
    CloseRequested,
}
