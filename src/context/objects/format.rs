//! Internal formats. Whatever size is asked for, colours have 8 bits a channel, depths 24 and stencil indices 8.

use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::image::s3tc::Compression;
use crate::math::{DEPTH_MAX, Vec4};
use crate::version::is_extended;

const ALPHA: u32 = 0xFF00_0000;
/// Places in [`BaseFormat::bits`]. The colour channels come before them.
pub const DEPTH_CHANNEL: usize = 6;
pub const STENCIL_CHANNEL: usize = 7;

/// Texels are packed colours with the missing channels filled in, or depths below a stencil index.
#[derive(Clone, Copy, PartialEq)]
pub enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Rgb,
    Rgba,
    Depth,
    DepthStencil,
    Stencil,
}

pub fn base_of(format: GLenum) -> Option<BaseFormat> {
    Some(match format {
        GL_ALPHA | GL_ALPHA4..=GL_ALPHA16 => BaseFormat::Alpha,
        GL_LUMINANCE | GL_LUMINANCE4..=GL_LUMINANCE16 => BaseFormat::Luminance,
        GL_LUMINANCE_ALPHA | GL_LUMINANCE4_ALPHA4..=GL_LUMINANCE16_ALPHA16 => BaseFormat::LuminanceAlpha,
        GL_INTENSITY..=GL_INTENSITY16 => BaseFormat::Intensity,
        GL_RGB | GL_R3_G3_B2 | GL_RGB4..=GL_RGB16 => BaseFormat::Rgb,
        GL_RGBA | GL_RGBA2..=GL_RGBA16 => BaseFormat::Rgba,
        GL_DEPTH_COMPONENT | GL_DEPTH_COMPONENT16..=GL_DEPTH_COMPONENT32 => BaseFormat::Depth,
        GL_DEPTH_STENCIL | GL_DEPTH24_STENCIL8 => BaseFormat::DepthStencil,
        // Programs use these without asking for their extensions, and Mesa lets them.
        GL_DEPTH_COMPONENT32F => BaseFormat::Depth,
        GL_DEPTH32F_STENCIL8 => BaseFormat::DepthStencil,
        GL_SRGB | GL_SRGB8 => BaseFormat::Rgb,
        GL_SRGB_ALPHA | GL_SRGB8_ALPHA8 => BaseFormat::Rgba,
        GL_STENCIL_INDEX | GL_STENCIL_INDEX1..=GL_STENCIL_INDEX16 => BaseFormat::Stencil,
        _ => return None,
    })
}

/// Those that a program may choose without knowing them, which DXT1's one bit of alpha and sRGB rule out.
pub const GENERAL_COMPRESSED_FORMATS: [GLenum; 3] =
    [GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT];

pub fn compression_of(format: GLenum) -> Option<Compression> {
    match format {
        GL_COMPRESSED_RGB_S3TC_DXT1_EXT | GL_COMPRESSED_RGBA_S3TC_DXT1_EXT => Some(Compression::Dxt1),
        GL_COMPRESSED_SRGB_S3TC_DXT1_EXT | GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT => Some(Compression::Dxt1),
        GL_COMPRESSED_RGBA_S3TC_DXT3_EXT | GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT => Some(Compression::Dxt3),
        GL_COMPRESSED_RGBA_S3TC_DXT5_EXT | GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT => Some(Compression::Dxt5),
        _ => None,
    }
}

pub fn is_srgb(format: GLenum) -> bool {
    (GL_SRGB..=GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT).contains(&format)
}

/// The base format of those that only textures have, and that the first release lacked.
fn later_base(format: GLenum) -> Option<GLenum> {
    match format {
        GL_SLUMINANCE | GL_SLUMINANCE8 | GL_COMPRESSED_SLUMINANCE => Some(GL_LUMINANCE),
        GL_SLUMINANCE_ALPHA | GL_SLUMINANCE8_ALPHA8 | GL_COMPRESSED_SLUMINANCE_ALPHA => Some(GL_LUMINANCE_ALPHA),
        GL_COMPRESSED_SRGB | GL_COMPRESSED_RGB_S3TC_DXT1_EXT | GL_COMPRESSED_SRGB_S3TC_DXT1_EXT => Some(GL_RGB),
        _ => (format == GL_COMPRESSED_SRGB_ALPHA || compression_of(format).is_some()).then_some(GL_RGBA),
    }
}

/// A generic compressed sRGB format is kept for its encoding, but reported as the others are, by its base.
pub fn reported_format(format: GLenum) -> GLenum {
    later_base(format)
        .filter(|_| (GL_COMPRESSED_SRGB..=GL_COMPRESSED_SLUMINANCE_ALPHA).contains(&format))
        .unwrap_or(format)
}

/// The format that a texture keeps, and its base. A generic request for compression gets the plain format.
pub fn base_of_texture(format: GLenum) -> Option<(GLenum, BaseFormat)> {
    if let Some(base) = later_base(format) {
        return is_extended().then_some(format).zip(base_of(base));
    }
    let plain = match format {
        1..=4 => [GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA][format as usize - 1],
        GL_COMPRESSED_ALPHA..=GL_COMPRESSED_RGBA => {
            [GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA]
                [(format - GL_COMPRESSED_ALPHA) as usize]
        }
        _ => format,
    };
    base_of(plain)
        .filter(|&base| base != BaseFormat::Stencil)
        .map(|base| (if format <= 4 { format } else { plain }, base))
}

impl BaseFormat {
    pub fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::Alpha | Self::LuminanceAlpha | Self::Intensity | Self::Rgba)
    }

    pub fn is_color(self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    /// The bits of red, green, blue, alpha, luminance, intensity, depth and stencil.
    pub fn bits(self) -> [i32; 8] {
        let rgb = matches!(self, Self::Rgb | Self::Rgba);
        let (luminance, intensity) = (matches!(self, Self::Luminance | Self::LuminanceAlpha), self == Self::Intensity);
        let has =
            [rgb, rgb, rgb, self.has_alpha() && !intensity, luminance, intensity, self.has_depth(), self.has_stencil()];
        std::array::from_fn(|i| i32::from(has[i]) * if i == DEPTH_CHANNEL { 24 } else { 8 })
    }

    /// Makes texels of colours.
    pub fn convert_to_texels(self, texels: &mut [u32]) {
        let (kept, red_factor, ones) = match self {
            Self::Alpha => (ALPHA, 0, 0),
            Self::Luminance => (0, 0x01_0101, ALPHA),
            Self::LuminanceAlpha => (ALPHA, 0x01_0101, 0),
            Self::Intensity => (0, 0x0101_0101, 0),
            Self::Rgb => (u32::MAX, 0, ALPHA),
            Self::Depth => (DEPTH_MAX, 0, 0),
            _ => return,
        };
        texels.iter_mut().for_each(|texel| *texel = *texel & kept | ((*texel & 0xFF) * red_factor) | ones);
    }

    /// For red, green, blue and alpha, the channel of a given colour that it takes, if the format has it.
    pub fn sources(self) -> [Option<usize>; 4] {
        let grey = (self != Self::Alpha).then_some(0);
        let alpha = self.has_alpha().then_some(if self == Self::Intensity { 0 } else { 3 });
        if matches!(self, Self::Rgb | Self::Rgba) {
            [Some(0), Some(1), Some(2), alpha]
        } else {
            [grey, grey, grey, alpha]
        }
    }

    /// The channels that a program reads back: luminance and intensity are red.
    fn reported_channels(self) -> [bool; 4] {
        let [r, g, b, a, luminance, intensity, ..] = self.bits().map(|bits| bits > 0);
        [r || luminance || intensity, g, b, a]
    }

    /// Turns texels into the colours that a program reads back.
    pub fn convert_to_colors(self, texels: &mut [u32]) {
        let kept = u32::from_le_bytes(self.reported_channels().map(|is_kept| 255 * u8::from(is_kept)));
        if self.is_color() && kept != u32::MAX {
            texels.iter_mut().for_each(|texel| *texel = *texel & kept | ALPHA & !kept);
        }
    }

    pub fn report_color(self, color: Vec4) -> Vec4 {
        std::array::from_fn(|i| if self.reported_channels()[i] { color[i] } else { f32::from(i == 3) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use BaseFormat::*;
    use proptest::prelude::*;

    #[test]
    fn the_numbers_one_to_four_count_components() {
        let bases = [1, 2, 3, 4].map(|count| base_of_texture(count).unwrap().1);
        assert!(bases == [Luminance, LuminanceAlpha, Rgb, Rgba]);
        assert!(base_of_texture(GL_STENCIL_INDEX8).is_none());
    }

    #[test]
    fn an_intensity_fills_each_channel_and_is_read_back_as_red() {
        let mut texel = [0x4433_2211];
        Intensity.convert_to_texels(&mut texel);
        assert_eq!(texel, [0x1111_1111]);
        Intensity.convert_to_colors(&mut texel);
        assert_eq!(texel, [0xFF00_0011]);
    }

    proptest! {
        #[test]
        fn a_texel_that_is_read_back_and_given_again_is_unchanged(color in any::<u32>()) {
            for base in [Alpha, Luminance, LuminanceAlpha, Intensity, Rgb, Rgba, Depth, DepthStencil] {
                let mut texel = [color];
                base.convert_to_texels(&mut texel);
                let mut again = texel;
                base.convert_to_colors(&mut again);
                base.convert_to_texels(&mut again);
                prop_assert_eq!(again, texel);
            }
        }
    }
}
