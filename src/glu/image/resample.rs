//! Gives an image another size with a box filter, one axis at a time.

use crate::glu::ErrorCode;
use crate::glu::enums::GLU_OUT_OF_MEMORY;
use crate::image::Pixels;
use crate::math::Vec4;

/// What growing an image does. Shrinking always averages the pixels that each new one covers.
#[derive(Clone, Copy, PartialEq)]
pub enum Growth {
    /// The box is as small as a new pixel, so edges stay sharp.
    Blocks,
    /// The box stays as large as an old pixel, which interpolates. It wraps round at the borders.
    Smooth,
}

pub fn resample(mut image: Pixels<Vec4>, size: [usize; 3], growth: Growth) -> Result<Pixels<Vec4>, ErrorCode> {
    let mut axes = [0, 1, 2];
    // Shrinking first keeps the images between small.
    axes.sort_by_key(|&axis| size[axis] > image.size[axis]);
    for axis in axes {
        if size[axis] != image.size[axis] {
            image = along(&image, axis, size[axis], growth).ok_or(GLU_OUT_OF_MEMORY)?;
        }
    }
    Ok(image)
}

fn along(image: &Pixels<Vec4>, axis: usize, length: usize, growth: Growth) -> Option<Pixels<Vec4>> {
    let mut size = image.size;
    let old_length = std::mem::replace(&mut size[axis], length);
    let mut result = Pixels::<Vec4>::new(size)?;
    crate::heap::has_room_for(size_of::<(usize, usize, f32)>() * 2 * (old_length + 2 * length)).then_some(())?;
    let taps = taps(old_length, length, growth);
    // Neighbours along the axis are this far apart, and all that lies between them is filtered alike.
    let stride: usize = size[..axis].iter().product();
    for (old, new) in image.values.chunks(stride * old_length).zip(result.values.chunks_mut(stride * length)) {
        for &(from, to, weight) in &taps {
            for (sum, value) in new[to * stride..][..stride].iter_mut().zip(&old[from * stride..]) {
                *sum = std::array::from_fn(|i| sum[i] + weight * value[i]);
            }
        }
    }
    Some(result)
}

/// Each old pixel's share in each new one.
fn taps(old_length: usize, length: usize, growth: Growth) -> Vec<(usize, usize, f32)> {
    let step = old_length as f64 / length as f64;
    let width = if growth == Growth::Smooth { step.max(1.0) } else { step };
    let of_pixel = |to: usize| {
        let low = (to as f64 + 0.5) * step - width / 2.0;
        let high = low + width;
        (libm::floor(low) as isize..libm::ceil(high) as isize).map(move |from| {
            let covered = high.min(from as f64 + 1.0) - low.max(from as f64);
            (from.rem_euclid(old_length as isize) as usize, to, (covered / width) as f32)
        })
    };
    (0..length).flat_map(of_pixel).collect()
}
