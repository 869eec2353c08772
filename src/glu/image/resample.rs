//! Gives an image another size with a box filter, one axis at a time.
//!
//! Each step makes a row when the next asks for it, so no image is ever held whole in floats.

use crate::glu::ErrorCode;
use crate::glu::enums::GLU_OUT_OF_MEMORY;
use crate::heap;
use crate::math::Vec4;

/// What growing an image does. Shrinking always averages the pixels that each new one covers.
#[derive(Clone, Copy, PartialEq)]
pub enum Growth {
    /// The box is as small as a new pixel, so edges stay sharp.
    Blocks,
    /// The box stays as large as an old pixel, which interpolates. It wraps round at the borders.
    Smooth,
}

type Fill<'a> = Box<dyn FnMut(usize, &mut [Vec4]) + 'a>;

/// An image whose rows are made on demand. They are numbered on through all slices.
pub struct RowStream<'a> {
    pub size: [usize; 3],
    pub fill: Fill<'a>,
}

/// An old pixel's share in a new one.
struct Tap {
    from: usize,
    to: usize,
    weight: f32,
}

pub fn resample(mut image: RowStream<'_>, size: [usize; 3], growth: Growth) -> Result<RowStream<'_>, ErrorCode> {
    let mut axes = [0, 1, 2];
    // Shrinking first keeps the images between small.
    axes.sort_by_key(|&axis| size[axis] > image.size[axis]);
    for axis in axes {
        if size[axis] != image.size[axis] {
            image = along(image, axis, size[axis], growth).ok_or(GLU_OUT_OF_MEMORY)?;
        }
    }
    Ok(image)
}

fn along(mut image: RowStream<'_>, axis: usize, length: usize, growth: Growth) -> Option<RowStream<'_>> {
    let mut size = image.size;
    let old_length = std::mem::replace(&mut size[axis], length);
    let taps = taps(old_length, length, growth)?;
    // The last two rows with their numbers, which a growing image needs again and again.
    let mut recent: [(usize, Vec<Vec4>); 2] =
        [(usize::MAX, heap::zeroed(image.size[0])?), (usize::MAX, heap::zeroed(image.size[0])?)];
    let fill = move |row: usize, out: &mut [Vec4]| {
        out.fill([0.0; 4]);
        if axis == 0 {
            let old = &mut recent[0].1;
            (image.fill)(row, old);
            return taps.iter().for_each(|tap| add(&mut out[tap.to], tap.weight, old[tap.from]));
        }
        // Neighbours along the axis are this many rows apart.
        let stride = if axis == 1 { 1 } else { size[1] };
        let (inner, to, outer) = (row % stride, row / stride % length, row / stride / length);
        for tap in taps[taps.partition_point(|tap| tap.to < to)..].iter().take_while(|tap| tap.to == to) {
            let wanted = (outer * old_length + tap.from) * stride + inner;
            if recent[0].0 != wanted {
                recent.swap(0, 1);
            }
            let (number, old) = &mut recent[0];
            if std::mem::replace(number, wanted) != wanted {
                (image.fill)(wanted, old);
            }
            out.iter_mut().zip(old).for_each(|(sum, value)| add(sum, tap.weight, *value));
        }
    };
    Some(RowStream { size, fill: Box::new(fill) })
}

fn add(sum: &mut Vec4, weight: f32, value: Vec4) {
    *sum = std::array::from_fn(|i| sum[i] + weight * value[i]);
}

/// In the order of the new pixels.
fn taps(old_length: usize, length: usize, growth: Growth) -> Option<Vec<Tap>> {
    let step = old_length as f64 / length as f64;
    let width = if growth == Growth::Smooth { step.max(1.0) } else { step };
    let of_pixel = |to: usize| {
        let low = (to as f64 + 0.5) * step - width / 2.0;
        let high = low + width;
        (libm::floor(low) as isize..libm::ceil(high) as isize).map(move |from| {
            let covered = high.min(from as f64 + 1.0) - low.max(from as f64);
            Tap { from: from.rem_euclid(old_length as isize) as usize, to, weight: (covered / width) as f32 }
        })
    };
    let mut taps = heap::with_capacity(old_length + 3 * length)?;
    taps.extend((0..length).flat_map(of_pixel));
    Some(taps)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_new_pixels_weights_sum_to_one(old in 1..70usize, new in 1..70usize, is_smooth: bool) {
            let taps = taps(old, new, if is_smooth { Growth::Smooth } else { Growth::Blocks }).unwrap();
            for pixel in 0..new {
                let sum: f32 = taps.iter().filter(|tap| tap.to == pixel).map(|tap| tap.weight).sum();
                prop_assert!((sum - 1.0).abs() < 1e-5, "{sum} for pixel {pixel}");
            }
        }

        #[test]
        fn shrinking_weighs_every_old_pixel_alike(new in 1..40usize, more in 0..40usize) {
            let old = new + more;
            let taps = taps(old, new, Growth::Blocks).unwrap();
            for pixel in 0..old {
                let sum: f32 = taps.iter().filter(|tap| tap.from == pixel).map(|tap| tap.weight).sum();
                prop_assert!((sum - new as f32 / old as f32).abs() < 1e-5, "{sum} for pixel {pixel}");
            }
        }
    }
}
