//! The framebuffer configurations that GLX and EGL offer.

use crate::context::SurfaceFormat;
use crate::pipeline::SAMPLES;
use crate::version::{self, GlVersion};

/// An index into a fixed list: with and without alpha, a back buffer, depth, stencil, accumulation and samples.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Config(u8);

impl Config {
    /// From here on the list repeats itself, with samples.
    const FIRST_MULTISAMPLED: u8 = 32;
    /// From here on the depth buffer is said to have 32 bits, which some programs insist on.
    const FIRST_DEEP: u8 = 24;

    /// Those with no samples. The first has every buffer but accumulation, and goes with a screen's default visual.
    pub fn plain() -> impl Iterator<Item = Self> {
        (0..Self::FIRST_MULTISAMPLED).map(Self)
    }

    /// All that the chosen version offers. Those that reach the program go through [`Self::reveal`].
    pub fn all() -> impl Iterator<Item = Self> {
        Self::plain().chain(Self::plain().filter_map(Self::with_samples))
    }

    /// The same buffers with samples, if the chosen version has them.
    pub fn with_samples(self) -> Option<Self> {
        (version::chosen() > GlVersion::V1_5).then_some(Self(self.0 | Self::FIRST_MULTISAMPLED))
    }

    /// Notes that the program has seen it, which matters if the first release did not have it.
    pub fn reveal(self) {
        if self.format().multisampled {
            version::is_extended();
        }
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
        usize::from(self.0) + 1
    }

    pub fn format(self) -> SurfaceFormat {
        let index = self.0 % Self::FIRST_MULTISAMPLED;
        let ((depth_bits, stencil), rest) = match index.checked_sub(Self::FIRST_DEEP) {
            Some(rest) => ((32, true), rest),
            None => ([(24, true), (24, false), (0, false)][usize::from(index % 3)], index / 3),
        };
        SurfaceFormat {
            stencil,
            depth_bits,
            back_is_front: false,
            alpha: rest & 1 == 0,
            double_buffered: rest & 2 == 0,
            accum: rest & 4 != 0,
            multisampled: self.0 >= Self::FIRST_MULTISAMPLED,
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

    pub fn samples(self) -> i32 {
        SAMPLES as i32 * i32::from(self.format().multisampled)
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
    /// As `AtLeast`, but the most samples that there are meet any request. Programs ask for the 8 or 16 of their
    /// authors' cards, and toolkits give up if nothing matches.
    Samples,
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
                Self::Samples => value >= wanted.min(SAMPLES as i32),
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
