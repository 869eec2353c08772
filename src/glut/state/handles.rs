//! How GLUT names what belongs to the program: windows and menus by number, and callbacks by slot.

use std::sync::Arc;

/// Windows and menus are numbered from 1, and 0 is none.
pub type Id = i32;

/// It takes as many of the numbers as its C function has arguments.
pub type Callback = Arc<dyn Fn(&[i32]) + Send + Sync>;

/// The callbacks that each window has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CallbackSlot {
    Display,
    Reshape,
    Position,
    Status,
    InitContext,
    Close,
    Keyboard,
    KeyboardUp,
    Special,
    SpecialUp,
    Mouse,
    Wheel,
    Motion,
    PassiveMotion,
    Entry,
    MultiButton,
    MultiMotion,
    MultiPassive,
    MultiEntry,
}
