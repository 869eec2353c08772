//! What the fragment stages need to know.

use super::comparison::Comparison;
use super::sampler::Sampler;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// Colours are packed as in a colour buffer.
#[derive(Clone, Default)]
pub struct FragmentState {
    /// Rows from the bottom, with the leftmost pixel in the lowest bit.
    pub polygon_stipple: Option<Arc<[u32; 32]>>,
    /// Whether the red channel is a colour index. Fog and antialiasing then change it in their own ways.
    pub is_indexed: bool,
    pub textures: Vec<TextureUnit>,
    pub adds_secondary: bool,
    pub fog: Option<Fog>,
    pub sample_operations: Option<SampleOperations>,
    pub alpha_test: Option<(Comparison, u8)>,
    /// For the front and the back.
    pub stencil: Option<[StencilTest; 2]>,
    pub depth: Option<DepthTest>,
    /// The nearest and the farthest depth of a fragment, if they are not those of the buffer.
    pub depth_clamp: Option<[u32; 2]>,
    /// Counts the samples that pass.
    pub counter: Option<Arc<AtomicU64>>,
    /// Whether it counts a fragment once, however many of its samples pass.
    pub counts_pixels: bool,
    pub merge: ColorMerge,
    pub color_mask: u32,
}

impl FragmentState {
    /// Whether a fragment must be coloured before it is known to be alive.
    #[inline]
    pub fn tests_colors(&self) -> bool {
        self.alpha_test.is_some() || self.sample_operations.is_some()
    }
}

/// OpenGL 1.5, section 4.1.3.
#[derive(Clone, Copy, PartialEq)]
pub struct SampleOperations {
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    /// A bit for each sample that may be written.
    pub kept_samples: u8,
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
    pub mode: FogMode,
    /// Or the index to add where the fog is thickest.
    pub color: u32,
}

#[derive(Clone, Copy)]
pub enum FogMode {
    Linear { end: f32, scale: f32 },
    Exponential { density: f32 },
    Gaussian { density: f32 },
}

#[derive(Clone)]
pub struct TextureUnit {
    pub unit: usize,
    pub sampler: Sampler,
    pub environment: TextureEnvironment,
    /// Whether points take their coordinates from the fragment's place in the sprite.
    pub is_sprite: bool,
}

/// How a texel changes the fragment's colour.
#[derive(Clone, Copy)]
pub enum TextureEnvironment {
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
    pub function: CombineFunction,
    pub operands: [Operand; 3],
    /// The result is scaled by two to this power.
    pub shift: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CombineFunction {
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
    pub source: CombinerInput,
    pub takes_alpha: bool,
    pub is_inverted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CombinerInput {
    Texture(usize),
    Constant,
    Primary,
    Previous,
}

/// How a fragment's colour meets the stored one.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum ColorMerge {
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
    pub equation: BlendEquation,
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BlendEquation {
    Add,
    Subtract,
    ReverseSubtract,
    Min,
    Max,
}

#[derive(Clone, Copy, PartialEq)]
pub struct BlendFactor {
    pub of: BlendOperand,
    pub takes_alpha: bool,
    pub is_inverted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BlendOperand {
    Zero,
    Source,
    Destination,
    Constant,
    /// The lesser of the source's alpha and one minus the stored alpha.
    Saturation,
}

impl BlendFactor {
    pub const ZERO: Self = Self { of: BlendOperand::Zero, takes_alpha: false, is_inverted: false };
    pub const ONE: Self = Self { is_inverted: true, ..Self::ZERO };
    pub const SOURCE_ALPHA: Self = Self { of: BlendOperand::Source, takes_alpha: true, is_inverted: false };
    pub const ONE_MINUS_SOURCE_ALPHA: Self = Self { is_inverted: true, ..Self::SOURCE_ALPHA };
}
