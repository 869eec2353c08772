//! `glPixelTransfer` and `glPixelZoom`: scales, biases and shifts.

use super::group::{WHITE, groups};
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::math::Vec4;

groups! {
    TransferGroup {
        maps_color: bool = false,
        maps_stencil: bool = false,
        index_shift: i32 = 0,
        index_offset: i32 = 0,
        /// At the start, after convolution and after the colour matrix.
        stages: [ScaleBias; 3] = [ScaleBias::default(); 3],
        depth_scale: f32 = 1.0,
        depth_bias: f32 = 0.0,
        zoom: [f32; 2] = [1.0; 2],
        /// For what is loaded into the three colour tables, and into the three filters.
        tables: [ScaleBias; 3] = [ScaleBias::default(); 3],
        filters: [ScaleBias; 3] = [ScaleBias::default(); 3],
        /// Each filter's border mode and colour.
        borders: [(GLenum, Vec4); 3] = [(GL_REDUCE, [0.0; 4]); 3],
    }

    ScaleBias {
        scale: Vec4 = WHITE,
        bias: Vec4 = [0.0; 4],
    }
}

impl ScaleBias {
    pub fn apply(&self, color: Vec4) -> Vec4 {
        std::array::from_fn(|i| color[i] * self.scale[i] + self.bias[i])
    }
}

impl TransferGroup {
    /// A scale or a bias of `glPixelTransfer`.
    fn factor(&mut self, name: GLenum) -> Option<&mut f32> {
        const FIRST_SCALES: [GLenum; 4] = [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE];
        let (stage, index) = match name {
            GL_DEPTH_SCALE => return Some(&mut self.depth_scale),
            GL_DEPTH_BIAS => return Some(&mut self.depth_bias),
            GL_POST_CONVOLUTION_RED_SCALE..=GL_POST_CONVOLUTION_ALPHA_BIAS => {
                (1, (name - GL_POST_CONVOLUTION_RED_SCALE) as usize)
            }
            GL_POST_COLOR_MATRIX_RED_SCALE..=GL_POST_COLOR_MATRIX_ALPHA_BIAS => {
                (2, (name - GL_POST_COLOR_MATRIX_RED_SCALE) as usize)
            }
            // Each of these biases follows its scale.
            _ => (0, FIRST_SCALES.iter().position(|&scale| scale == name & !1)? + 4 * (name as usize & 1)),
        };
        let ScaleBias { scale, bias } = &mut self.stages[stage];
        Some(&mut if index < 4 { scale } else { bias }[index % 4])
    }

    pub fn set(&mut self, given: Parameters) -> Outcome {
        match given.name {
            GL_MAP_COLOR => self.maps_color = given.flag(),
            GL_MAP_STENCIL => self.maps_stencil = given.flag(),
            GL_INDEX_SHIFT => self.index_shift = given.integer(),
            GL_INDEX_OFFSET => self.index_offset = given.integer(),
            name => *self.factor(name).ok_or(GlError::UNKNOWN_NAME)? = given.float(),
        }
        Ok(())
    }

    pub fn set_zoom(&mut self, zoom: [f32; 2]) {
        self.zoom = zoom;
    }

    pub fn query(&mut self, name: GLenum) -> Option<Value> {
        let value = table! { name;
            GL_MAP_COLOR => self.maps_color,
            GL_MAP_STENCIL => self.maps_stencil,
            GL_INDEX_SHIFT => self.index_shift,
            GL_INDEX_OFFSET => self.index_offset,
            GL_ZOOM_X => self.zoom[0],
            GL_ZOOM_Y => self.zoom[1],
        };
        value.or_else(|| self.factor(name).map(|factor| (*factor).into()))
    }

    pub fn shifted_index(&self, index: f64) -> i64 {
        (libm::ldexp(index, self.index_shift) + f64::from(self.index_offset)).floor() as i64
    }

    pub fn depth(&self, depth: f64) -> f64 {
        let depth = depth * f64::from(self.depth_scale) + f64::from(self.depth_bias);
        if depth > 0.0 { depth.min(1.0) } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn each_scale_and_bias_reaches_its_own_channel() {
        let mut transfer = TransferGroup::default();
        for (name, value) in [(GL_GREEN_SCALE, 2.0), (GL_BLUE_BIAS, 0.25), (GL_POST_CONVOLUTION_RED_BIAS, 9.0)] {
            transfer.set(Parameters::single(name, value)).unwrap();
        }
        assert_eq!(transfer.stages[0].apply([0.5; 4]), [0.5, 1.0, 0.75, 0.5]);
    }

    proptest! {
        #[test]
        fn an_index_is_shifted_and_then_offset(index in 0..1_i64 << 24, shift in -8..8, offset in -999..999) {
            let transfer = TransferGroup { index_shift: shift, index_offset: offset, ..TransferGroup::default() };
            let shifted = if shift < 0 { index >> -shift } else { index << shift };
            prop_assert_eq!(transfer.shifted_index(index as f64), shifted + i64::from(offset));
        }

        #[test]
        fn a_depth_stays_in_range(depth in 0.0..=1.0, depth_scale in any::<f32>(), depth_bias in any::<f32>()) {
            let transfer = TransferGroup { depth_scale, depth_bias, ..TransferGroup::default() };
            prop_assert!((0.0..=1.0).contains(&transfer.depth(depth)));
        }
    }
}
