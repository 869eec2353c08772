//! The framebuffer configurations that GLX and EGL offer.

use crate::context::SurfaceFormat;

/// An index into a fixed list: with and without alpha, a back buffer, depth, stencil and accumulation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Config(u8);

impl Config {
    pub const COUNT: usize = 32;
    /// From here on the depth buffer is said to have 32 bits, which some programs insist on.
    const FIRST_DEEP: u8 = 24;

    /// The first has every buffer but accumulation, and goes with a screen's default visual.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    /// The least that has these buffers.
    pub fn with(format: SurfaceFormat) -> Self {
        let depth_bits = format.depth_bits.max(24 * u8::from(format.stencil));
        let format = SurfaceFormat { depth_bits, ..format };
        Self::all().find(|config| config.format() == format).unwrap_or_default()
    }

    /// Ids start at 1, and serve as the handles too.
    pub fn from_id(id: usize) -> Option<Self> {
        Self::all().nth(id.checked_sub(1)?)
    }

    pub fn id(self) -> usize {
        self.index() + 1
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn format(self) -> SurfaceFormat {
        let ((depth_bits, stencil), rest) = match self.0.checked_sub(Self::FIRST_DEEP) {
            Some(rest) => ((32, true), rest),
            None => ([(24, true), (24, false), (0, false)][self.index() % 3], self.0 / 3),
        };
        SurfaceFormat {
            stencil,
            depth_bits,
            back_is_front: false,
            alpha: rest & 1 == 0,
            double_buffered: rest & 2 == 0,
            accum: rest & 4 != 0,
            multisampled: false,
        }
    }

    pub fn alpha_bits(self) -> i32 {
        8 * i32::from(self.format().alpha)
    }

    pub fn color_bits(self) -> i32 {
        24 + self.alpha_bits()
    }

    pub fn depth_bits(self) -> i32 {
        self.format().depth_bits.into()
    }

    pub fn stencil_bits(self) -> i32 {
        8 * i32::from(self.format().stencil)
    }

    /// Of each channel.
    pub fn accum_bits(self) -> i32 {
        16 * i32::from(self.format().accum)
    }
}

/// How a configuration's attribute must relate to the value that a program asks for.
#[derive(Clone, Copy)]
pub enum Match {
    Exact,
    AtLeast,
    Mask,
    Ignored,
}

impl Match {
    pub fn holds(self, value: i32, wanted: i32) -> bool {
        const DONT_CARE: i32 = -1;
        wanted == DONT_CARE
            || match self {
                Self::Exact => value == wanted,
                Self::AtLeast => value >= wanted,
                Self::Mask => value & wanted == wanted,
                Self::Ignored => true,
            }
    }
}

/// A program's list of names and values. The last mention of a name counts.
#[derive(Default)]
pub struct Attributes(pub Vec<[i32; 2]>);

impl Attributes {
    pub fn get(&self, name: i32) -> Option<i32> {
        self.0.iter().rev().find(|pair| pair[0] == name).map(|pair| pair[1])
    }

    pub fn names(&self) -> impl Iterator<Item = i32> {
        self.0.iter().map(|pair| pair[0])
    }
}

pub enum VersionError {
    NoSuchVersion,
    TooNew,
}

/// Judges a request for a context. One that only a later OpenGL can meet is explained on stderr, once.
pub fn check_version(major: i32, minor: i32, is_forward_compatible: bool) -> Result<(), VersionError> {
    let last_minor = match major {
        1 => 5,
        2 => 1,
        3 => 3,
        4.. => i32::MAX,
        _ => -1,
    };
    if !(0..=last_minor).contains(&minor) || is_forward_compatible && major < 3 {
        return Err(VersionError::NoSuchVersion);
    }
    if major == 1 {
        return Ok(());
    }
    static ONCE: parking_lot::Once = parking_lot::Once::new();
    ONCE.call_once(|| {
        crate::say!(
            "this program asks for OpenGL {major}.{minor}, which has shaders; ferrogl is OpenGL 1.5, which has none"
        );
    });
    Err(VersionError::TooNew)
}
