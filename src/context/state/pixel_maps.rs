//! The tables of `glPixelMap`.

use super::pixel_transfer::TransferGroup;
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Value};
use crate::math::{Vec4, saturate};

pub const MAX_PIXEL_MAP_SIZE: usize = 256;
/// Places among the maps, which are in the order of their enums.
const INDEX_MAP: usize = 0;
const STENCIL_MAP: usize = 1;
pub const INDEX_TO_RED: usize = 2;
pub const RED_TO_RED: usize = 6;

pub struct PixelMaps(pub [Vec<f32>; 10]);

impl Default for PixelMaps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

pub fn map_number(map: GLenum) -> Outcome<usize> {
    let number = map.wrapping_sub(GL_PIXEL_MAP_I_TO_I) as usize;
    GlError::enumerant("there is no such pixel map").unless(number < 10).map(|()| number)
}

/// The entry of a table that a channel's value picks.
pub fn entry_for(value: f32, len: usize) -> usize {
    debug_assert!(len > 0);
    (saturate(value) * (len - 1) as f32 + 0.5) as usize
}

impl PixelMaps {
    pub fn set(&mut self, map: GLenum, values: &Option<Outcome<Vec<f32>>>) -> Outcome {
        if let Some(values) = values.clone().transpose()?.filter(|values| !values.is_empty()) {
            self.0[map_number(map)?] = values;
        }
        Ok(())
    }

    pub fn look_up_index(&self, map: usize, index: i64) -> f32 {
        let map = &self.0[map];
        debug_assert!(map.len().is_power_of_two(), "an index is masked into the map");
        map[index as usize & (map.len() - 1)]
    }

    /// For a colour index that stays one.
    pub fn transfer_index(&self, transfer: &TransferGroup, index: f64) -> u32 {
        let index = transfer.shifted_index(index);
        if transfer.maps_color { self.look_up_index(INDEX_MAP, index).round() as i64 as u32 } else { index as u32 }
    }

    /// For a colour index that becomes a colour.
    pub fn color_of_index(&self, transfer: &TransferGroup, index: f64) -> Vec4 {
        std::array::from_fn(|i| self.look_up_index(INDEX_TO_RED + i, transfer.shifted_index(index)))
    }

    pub fn transfer_stencil(&self, transfer: &TransferGroup, index: f64) -> u32 {
        let index = transfer.shifted_index(index);
        if transfer.maps_stencil { self.look_up_index(STENCIL_MAP, index).round() as i64 as u32 } else { index as u32 }
    }

    /// For `glGet`.
    pub fn size(&self, name: GLenum) -> Option<Value> {
        self.0.get(name.wrapping_sub(GL_PIXEL_MAP_I_TO_I_SIZE) as usize).map(|map| map.len().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn an_index_wraps_around_its_map() {
        let mut maps = PixelMaps::default();
        maps.set(GL_PIXEL_MAP_I_TO_R, &Some(Ok(vec![0.25, 0.75]))).unwrap();
        assert_eq!([2, 3, -1].map(|index| maps.look_up_index(INDEX_TO_RED, index)), [0.25, 0.75, 0.75]);
    }

    proptest! {
        #[test]
        fn any_value_picks_an_entry_within_the_table(bits in any::<u32>(), len in 1..=1_usize << 16) {
            prop_assert!(entry_for(f32::from_bits(bits), len) < len);
        }
    }
}
