//! Compresses one block: endpoints along the colours' principal axis, refined by least squares.
//!
//! All in integers, so that the bytes are the same everywhere.

use super::block::{CHANNELS, Compression, Texels, alpha_palette, color_palette, widened};
use std::array::from_fn;

type Color = [i64; 3];

pub fn encode(compression: Compression, texels: &Texels, block: &mut [u8]) {
    let (alphas, colors) = block.split_at_mut(compression.block_bytes() - 8);
    let values = texels.map(|texel| texel[3]);
    match compression {
        Compression::Dxt1 => {}
        Compression::Dxt3 => {
            alphas.copy_from_slice(&packed(values.map(|alpha| (usize::from(alpha) + 8) / 17), 4).to_le_bytes())
        }
        Compression::Dxt5 => alphas.copy_from_slice(&encode_alphas(values).to_le_bytes()),
    }
    let is_opaque = values.map(|alpha| compression != Compression::Dxt1 || alpha >= 128);
    colors.copy_from_slice(&encode_colors(texels, is_opaque).to_le_bytes());
}

fn packed(codes: [usize; 16], bits: u32) -> u64 {
    codes.iter().rev().fold(0, |word, &code| word << bits | code as u64)
}

/// The least of some squared distances, and its place.
fn nearest(distances: impl Iterator<Item = i32>) -> (i32, usize) {
    distances.zip(0..).min().unwrap_or_default()
}

fn encode_alphas(alphas: [u8; 16]) -> u64 {
    let range = |ignored: &[u8]| {
        let counted = || alphas.into_iter().filter(|alpha| !ignored.contains(alpha));
        [counted().min(), counted().max()].map(Option::unwrap_or_default)
    };
    let [least, most] = range(&[]);
    let [first, second] = [[most, least], range(&[0, 255])].map(|ends| {
        let palette = alpha_palette(ends);
        let found = alphas.map(|alpha| nearest(palette.iter().map(|&entry| i32::from(entry.abs_diff(alpha)).pow(2))));
        let codes = packed(found.map(|(_, code)| code), 3);
        (found.iter().map(|(error, _)| error).sum::<i32>(), codes << 16 | u64::from(u16::from_le_bytes(ends)))
    });
    first.min(second).1
}

/// Endpoints, with each texel's best code.
struct Fit {
    ends: [u16; 2],
    codes: [usize; 16],
    error: i32,
}

impl Fit {
    fn new(texels: &Texels, is_opaque: [bool; 16], [a, b]: [u16; 2]) -> Self {
        let has_transparent = is_opaque.contains(&false);
        let ends = if has_transparent { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b)] };
        // Equal endpoints make code 3 transparent, but then code 0 is as near, and comes first.
        let palette = &color_palette(ends, has_transparent)[..4 - usize::from(has_transparent)];
        let found: [_; 16] = from_fn(|i| {
            let distance = |entry: &[u8; 4]| (0..3).map(|c| i32::from(entry[c].abs_diff(texels[i][c])).pow(2)).sum();
            if is_opaque[i] { nearest(palette.iter().map(distance)) } else { (0, 3) }
        });
        Self { ends, codes: found.map(|(_, code)| code), error: found.iter().map(|(error, _)| error).sum() }
    }

    /// The endpoints that suit these codes best. `None` if all texels have the same.
    fn refined(&self, texels: &Texels, is_opaque: [bool; 16]) -> Option<[u16; 2]> {
        let sixths: [i64; 4] = if is_opaque.contains(&false) { [6, 0, 3, 0] } else { [6, 0, 4, 2] };
        let (mut aa, mut ab, mut bb, mut sums) = (0, 0, 0, [[0; 2]; 3]);
        for i in (0..16).filter(|&i| is_opaque[i]) {
            let (a, b) = (sixths[self.codes[i]], 6 - sixths[self.codes[i]]);
            (aa, ab, bb) = (aa + a * a, ab + a * b, bb + b * b);
            for (sum, value) in sums.iter_mut().zip(texels[i].map(i64::from)) {
                *sum = [sum[0] + a * value, sum[1] + b * value];
            }
        }
        let determinant = aa * bb - ab * ab;
        let solve = |[for_a, for_b]: [i64; 2]| {
            quantized(sums.map(|[a, b]| (6 * (a * for_a + b * for_b) + determinant / 2) / determinant))
        };
        (determinant != 0).then(|| [[bb, -ab], [-ab, aa]].map(solve))
    }
}

fn narrowed(value: i64, bits: u32) -> u32 {
    (value.clamp(0, 255) as u32 * ((1 << bits) - 1) + 127) / 255
}

fn quantized(color: Color) -> u16 {
    color.iter().zip(CHANNELS).map(|(&value, (bits, at))| (narrowed(value, bits) << at) as u16).sum()
}

/// For an even block: a third of the way between two endpoints comes closer to a colour than one endpoint can.
fn straddling(color: Color) -> [u16; 2] {
    let mut ends = [0; 2];
    for (value, (bits, at)) in color.into_iter().zip(CHANNELS) {
        let center = narrowed(value, bits);
        let near = || center.saturating_sub(2)..(center + 3).min(1 << bits);
        let miss = |&[a, b]: &[u32; 2]| {
            (((2 * widened(a, bits) + widened(b, bits)) / 3).abs_diff(value as u32), a.abs_diff(b))
        };
        let best = near().flat_map(|a| near().map(move |b| [a, b])).min_by_key(miss).unwrap_or_default();
        ends = from_fn(|i| ends[i] | (best[i] << at) as u16);
    }
    ends
}

fn dot(a: Color, b: Color) -> i64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// By power iteration, from the channel that varies most.
fn principal_axis(colors: impl Iterator<Item = Color>, mean: Color) -> Color {
    let covariance = colors.fold([[0; 3]; 3], |sums: [Color; 3], color| {
        from_fn(|i| from_fn(|j| sums[i][j] + (color[i] - mean[i]) * (color[j] - mean[j])))
    });
    let widest = (0..3).max_by_key(|&i| covariance[i][i]).unwrap_or_default();
    (0..2).fold(covariance[widest], |axis, _| covariance.map(|row| dot(row, axis) / covariance[widest][widest].max(1)))
}

fn encode_colors(texels: &Texels, is_opaque: [bool; 16]) -> u64 {
    let colors = || (0..16).filter(|&i| is_opaque[i]).map(|i| -> Color { from_fn(|c| texels[i][c].into()) });
    let count = colors().count().max(1) as i64;
    let mean = from_fn(|c| (colors().map(|color| color[c]).sum::<i64>() + count / 2) / count);
    let axis = principal_axis(colors(), mean);
    let extremes = [colors().min_by_key(|&color| dot(color, axis)), colors().max_by_key(|&color| dot(color, axis))];

    let mut best = Fit::new(texels, is_opaque, extremes.map(|color| quantized(color.unwrap_or_default())));
    for _ in 0..2 {
        if best.error == 0 {
            break;
        }
        let next = Fit::new(texels, is_opaque, best.refined(texels, is_opaque).unwrap_or_else(|| straddling(mean)));
        if next.error >= best.error {
            break;
        }
        best = next;
    }
    packed(best.codes, 2) << 32 | u64::from(best.ends[1]) << 16 | u64::from(best.ends[0])
}

#[cfg(test)]
mod tests {
    use super::*;
    use Compression::*;
    use proptest::prelude::*;

    fn round_trip(compression: Compression, texels: &Texels) -> Texels {
        let block = &mut [0; 16][..compression.block_bytes()];
        encode(compression, texels, block);
        compression.decode(block)
    }

    fn largest_error(a: &Texels, b: &Texels) -> u8 {
        a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
    }

    proptest! {
        #[test]
        fn an_even_block_is_within_two_levels(color: [u8; 4]) {
            prop_assert!(largest_error(&round_trip(Dxt5, &[color; 16]), &[color; 16]) <= 2);
        }

        #[test]
        fn a_ramp_of_four_steps_is_kept(from: [u8; 4], to: [u8; 4]) {
            let texels: Texels =
                from_fn(|i| from_fn(|c| ((usize::from(from[c]) * (i % 4) + usize::from(to[c]) * (3 - i % 4)) / 3) as u8));
            prop_assert!(largest_error(&round_trip(Dxt3, &texels), &texels) <= 12);
        }

        #[test]
        fn dxt1_makes_just_the_faint_texels_transparent(texels: Texels, least in 0..=128_u8) {
            let texels = texels.map(|[r, g, b, a]| [r, g, b, a.max(least)]);
            let expected = texels.map(|texel| if texel[3] < 128 { 0 } else { 255 });
            prop_assert_eq!(round_trip(Dxt1, &texels).map(|texel| texel[3]), expected);
        }
    }
}
