//! The texture environment that the pipeline gets for a unit.

use crate::context::enums::*;
use crate::context::objects::format::BaseFormat;
use crate::context::state::all::State;
use crate::context::state::texture_unit::{Combiner, unit_number};
use crate::math::pack_color;
use crate::pipeline::{Combination, CombineFunction, CombinerInput, Operand, TextureEnvironment};

/// `None` if it reads a unit that is not among the `textured` ones.
fn combination(combiner: &Combiner, unit: usize, textured: u32) -> Option<Combination> {
    let (function, arguments) = match combiner.function {
        GL_REPLACE => (CombineFunction::Replace, 1),
        GL_MODULATE => (CombineFunction::Modulate, 2),
        GL_ADD => (CombineFunction::Add, 2),
        GL_ADD_SIGNED => (CombineFunction::AddSigned, 2),
        GL_SUBTRACT => (CombineFunction::Subtract, 2),
        GL_INTERPOLATE => (CombineFunction::Interpolate, 3),
        _ => (CombineFunction::Dot3, 2),
    };
    let [a, b, c] = [0, 1, 2].map(|index| {
        let source = match combiner.sources[index] {
            _ if index >= arguments => CombinerInput::Constant,
            GL_TEXTURE => CombinerInput::Texture(unit),
            GL_CONSTANT => CombinerInput::Constant,
            GL_PRIMARY_COLOR => CombinerInput::Primary,
            GL_PREVIOUS => CombinerInput::Previous,
            other => CombinerInput::Texture(unit_number(other).ok().filter(|other| textured >> other & 1 != 0)?),
        };
        debug_assert!((GL_SRC_COLOR..=GL_ONE_MINUS_SRC_ALPHA).contains(&combiner.operands[index]));
        let operand = combiner.operands[index] - GL_SRC_COLOR;
        Some(Operand { source, takes_alpha: operand >= 2, is_inverted: operand % 2 == 1 })
    });
    let ignores_scale = matches!(combiner.function, GL_DOT3_RGB_EXT | GL_DOT3_RGBA_EXT);
    Some(Combination {
        function,
        operands: [a?, b?, c?],
        shift: if ignores_scale { 0 } else { (combiner.scale as u32).ilog2() },
    })
}

/// `textured` has a bit for each unit with a complete texture.
pub fn environment(state: &State, unit: usize, base: BaseFormat, textured: u32) -> TextureEnvironment {
    let group = &state.units[unit];
    let kept = if base == BaseFormat::Alpha { 0xFF_FFFF } else { 0xFF00_0000 * u32::from(!base.has_alpha()) };
    // OpenGL 1.5, tables 3.22 and 3.23.
    let channels = match base {
        BaseFormat::Alpha => 0,
        BaseFormat::Intensity => u32::MAX,
        _ => 0xFF_FFFF,
    };
    let constant = pack_color(group.color);
    let [color, alpha] = match (group.mode, base) {
        (GL_MODULATE, _) => return TextureEnvironment::Modulate { kept },
        (GL_REPLACE, _) | (GL_DECAL, BaseFormat::Rgb) => return TextureEnvironment::Replace { kept },
        (GL_DECAL, BaseFormat::Rgba) => return TextureEnvironment::Decal,
        (GL_DECAL, _) => return TextureEnvironment::Replace { kept: u32::MAX },
        (GL_ADD, _) => return TextureEnvironment::Add { channels },
        (GL_BLEND, _) => return TextureEnvironment::Blend { channels, constant },
        _ if matches!(group.combiners[0].function, GL_DOT3_RGBA | GL_DOT3_RGBA_EXT) => [group.combiners[0]; 2],
        _ => group.combiners,
    };
    match (combination(&color, unit, textured), combination(&alpha, unit, textured)) {
        (Some(color), Some(alpha)) => TextureEnvironment::Combine { color, alpha, constant },
        // A unit that reads a missing texture does nothing.
        _ => TextureEnvironment::Replace { kept: u32::MAX },
    }
}
