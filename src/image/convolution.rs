//! Convolution (OpenGL 1.5, section 3.6.5).

use super::Pixels;
use crate::math::Vec4;

/// What lies beyond the image's edges.
#[derive(Clone, Copy)]
pub enum Border {
    /// Nothing: the image shrinks.
    Reduce,
    Constant(Vec4),
    Replicate,
}

pub struct Filter<'a> {
    pub weights: &'a Pixels<Vec4>,
    /// The other channels take the pixel under the filter's centre.
    pub filters_channel: [bool; 4],
    pub border: Border,
}

impl Filter<'_> {
    pub fn result_size(&self, size: [usize; 3]) -> [usize; 3] {
        match self.border {
            Border::Reduce => {
                std::array::from_fn(|axis| (size[axis] + 1).saturating_sub(self.weights.size[axis].max(1)))
            }
            _ => size,
        }
    }

    /// `None` if there is no memory for the result.
    pub fn apply(&self, image: &Pixels<Vec4>) -> Option<Pixels<Vec4>> {
        let mut result = Pixels::new(self.result_size(image.size))?;
        let center = [0, 1].map(|axis| self.weights.size[axis] / 2);
        let shift = if matches!(self.border, Border::Reduce) { [0; 2] } else { center };
        let source = |place: [usize; 2]| {
            let [x, y] = [0, 1].map(|axis| place[axis].saturating_sub(shift[axis]).min(image.size[axis] - 1));
            match self.border {
                Border::Constant(color) if [x + shift[0], y + shift[1]] != place => color,
                _ => image.values[y * image.size[0] + x],
            }
        };
        for (y, row) in result.rows_mut().enumerate() {
            for (x, pixel) in row.iter_mut().enumerate() {
                let mut sum = [0.0; 4];
                for (m, weights) in self.weights.rows().enumerate() {
                    for (n, weight) in weights.iter().enumerate() {
                        let color = source([x + n, y + m]);
                        sum = std::array::from_fn(|i| sum[i] + color[i] * weight[i]);
                    }
                }
                let unfiltered = source([x + center[0], y + center[1]]);
                *pixel = std::array::from_fn(|i| if self.filters_channel[i] { sum[i] } else { unfiltered[i] });
            }
        }
        Some(result)
    }
}
