//! What the fragment stages need to know.

use super::texture::Sampler;
use crate::math::simd::*;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// Colours are packed as in a plane.
#[derive(Clone, Default)]
pub struct FragmentState {
    /// Rows from the bottom, with the leftmost pixel in the lowest bit.
    pub polygon_stipple: Option<Arc<[u32; 32]>>,
    pub textures: Vec<TextureUnit>,
    pub adds_secondary: bool,
    pub fog: Option<Fog>,
    pub alpha_test: Option<(Comparison, u8)>,
    pub stencil: Option<StencilTest>,
    pub depth: Option<DepthTest>,
    /// Counts the fragments that pass.
    pub counter: Option<Arc<AtomicU64>>,
    pub merge: Merge,
    pub color_mask: u32,
}

/// Fails where the difference plus `shift`, which wraps, is above `most`: the same three steps for any function.
#[derive(Clone, Copy, PartialEq)]
pub struct Comparison {
    shift: i32,
    most: i32,
}

impl Comparison {
    /// For values of up to 24 bits.
    pub fn new(if_less: bool, if_equal: bool, if_greater: bool) -> Self {
        const FAR: i32 = 1 << 24;
        let (least, most) = match (if_less, if_equal, if_greater) {
            (false, false, false) => (FAR, FAR),
            (true, false, true) => (1, -1),
            _ => (
                if if_less { -FAR } else { i32::from(!if_equal) },
                if if_greater { FAR } else { -i32::from(!if_equal) },
            ),
        };
        let shift = i32::MIN.wrapping_sub(least);
        Self { shift, most: most.wrapping_add(shift) }
    }

    #[inline(always)]
    pub fn passes<S: Simd>(self, incoming: Words<S>, stored: Words<S>) -> Mask<S> {
        ((incoming - stored).bitcast::<Ints<S>>() + self.shift).simd_le(self.most)
    }

    /// Whether it is less, with or without equal.
    pub fn keeps_nearer(self) -> bool {
        self == Self::new(true, false, false) || self == Self::new(true, true, false)
    }

    /// Whether a fragment that fails now would also fail after other fragments have passed and been stored.
    pub(super) fn only_tightens(self) -> bool {
        self != Self::new(true, false, true)
    }
}

#[derive(Clone, Copy)]
pub struct DepthTest {
    pub comparison: Comparison,
    pub writes: bool,
}

#[derive(Clone, Copy)]
pub struct StencilTest {
    pub comparison: Comparison,
    pub reference: u8,
    pub compare_mask: u8,
    pub write_mask: u8,
    /// After a failed stencil test, a failed depth test, and a pass.
    pub actions: [StencilAction; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub enum StencilAction {
    Keep,
    Zero,
    Replace,
    Increment,
    Decrement,
    Invert,
    IncrementWrapping,
    DecrementWrapping,
}

#[derive(Clone, Copy)]
pub struct Fog {
    pub falloff: Falloff,
    pub color: u32,
}

#[derive(Clone, Copy)]
pub enum Falloff {
    Linear { end: f32, scale: f32 },
    Exponential { density: f32 },
    Gaussian { density: f32 },
}

#[derive(Clone)]
pub struct TextureUnit {
    pub unit: usize,
    pub sampler: Sampler,
    pub environment: Environment,
    /// Whether points take their coordinates from the fragment's place in the sprite.
    pub is_sprite: bool,
}

/// How a texel changes the fragment's colour.
#[derive(Clone, Copy)]
pub enum Environment {
    /// The channels under `kept` stay as they are.
    Modulate {
        kept: u32,
    },
    Replace {
        kept: u32,
    },
    Decal,
    /// These two act on `channels`. Otherwise alpha is modulated, and colour stays.
    Add {
        channels: u32,
    },
    Blend {
        channels: u32,
        constant: u32,
    },
    Combine {
        color: Combination,
        alpha: Combination,
        constant: u32,
    },
}

#[derive(Clone, Copy)]
pub struct Combination {
    pub function: Function,
    pub operands: [Operand; 3],
    /// The result is scaled by two to this power.
    pub shift: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Replace,
    Modulate,
    Add,
    AddSigned,
    Interpolate,
    Subtract,
    Dot3,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub source: Source,
    pub takes_alpha: bool,
    pub is_inverted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Texture(usize),
    Constant,
    Primary,
    Previous,
}

/// How a fragment's colour meets the stored one.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Merge {
    #[default]
    Replace,
    Blend {
        color: Blend,
        alpha: Blend,
        constant: u32,
    },
    /// A truth table: from the lowest bit, the result for source and stored bits of 11, 10, 01 and 00.
    Logic(u8),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Blend {
    pub equation: Equation,
    pub source: Factor,
    pub stored: Factor,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Equation {
    Add,
    Subtract,
    ReverseSubtract,
    Min,
    Max,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Factor {
    pub of: FactorSource,
    pub takes_alpha: bool,
    pub is_inverted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FactorSource {
    Zero,
    Source,
    Stored,
    Constant,
    /// The lesser of the source's alpha and one minus the stored alpha.
    Saturation,
}

impl Factor {
    pub const ZERO: Self = Self { of: FactorSource::Zero, takes_alpha: false, is_inverted: false };
    pub const ONE: Self = Self { is_inverted: true, ..Self::ZERO };
    pub const SOURCE_ALPHA: Self = Self { of: FactorSource::Source, takes_alpha: true, is_inverted: false };
    pub const ONE_MINUS_SOURCE_ALPHA: Self = Self { is_inverted: true, ..Self::SOURCE_ALPHA };
}
