//! What a pixel holds, and in which numbers.

/// A channel beyond red, green, blue and alpha. It is read into the first three.
pub const LUMINANCE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelFormat {
    pub content: Content,
    pub element: Element,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// The channel of each component, in their order.
    Color(&'static [usize]),
    ColorIndex,
    Stencil,
    Depth,
    DepthStencil,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Element {
    Bit,
    /// Of so many bytes.
    Unsigned(usize),
    Signed(usize),
    Float,
    Packed(Packing),
    /// Two words: a depth, and a stencil index in the low bits of the second.
    FloatAndByte,
}

/// All of a pixel's components in one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Packing {
    /// Of each component, in their order.
    pub widths: &'static [u32],
    /// The first component has the lowest bits, not the highest.
    pub is_reversed: bool,
}

impl Packing {
    fn bits(self) -> u32 {
        self.widths.iter().sum()
    }

    /// A component's lowest bit, and its greatest value.
    pub(super) fn field(self, component: usize) -> (u32, u32) {
        let (before, width): (u32, u32) = (self.widths[..component].iter().sum(), self.widths[component]);
        (if self.is_reversed { before } else { self.bits() - before - width }, (1 << width) - 1)
    }
}

impl Element {
    pub fn bytes(self) -> usize {
        match self {
            Self::Bit => 1,
            Self::Unsigned(bytes) | Self::Signed(bytes) => bytes,
            Self::Float | Self::FloatAndByte => 4,
            Self::Packed(packing) => packing.bits() as usize / 8,
        }
    }
}

impl PixelFormat {
    pub const BITMAP: Self = Self { content: Content::ColorIndex, element: Element::Bit };

    pub fn bits_per_pixel(self) -> usize {
        match (self.content, self.element) {
            (_, Element::Bit) => 1,
            (_, Element::FloatAndByte) => 64,
            (Content::Color(channels), Element::Unsigned(_) | Element::Signed(_) | Element::Float) => {
                8 * channels.len() * self.element.bytes()
            }
            _ => 8 * self.element.bytes(),
        }
    }

    /// Whether its pixels become colours.
    pub fn is_color(self) -> bool {
        matches!(self.content, Content::Color(_) | Content::ColorIndex)
    }
}
