//! Pixel transfer: scale and bias, shifts and maps, and the way on to the imaging subset (OpenGL 1.5, section 3.6.5).

use super::Unpacked;
use crate::context::buffers::{Storage, write_to};
use crate::context::enums::*;
use crate::context::get::table;
use crate::context::state::ScaleBias;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Context, GlError, Number, Outcome, Parameters, Value};
use crate::image::{Content, Pixels};
use crate::math::{Vec4, pack_color, pack_depth, saturate};

pub const MAX_MAP_SIZE: usize = 256;
/// Places among the maps, which are in the order of their enums.
const STENCIL_MAP: usize = 1;
const INDEX_TO_RED: usize = 2;
const RED_TO_RED: usize = 6;

pub struct Maps([Vec<f32>; 10]);

impl Default for Maps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

fn map_number(map: GLenum) -> Outcome<usize> {
    let number = map.wrapping_sub(GL_PIXEL_MAP_I_TO_I) as usize;
    GlError::enumerant("there is no such pixel map").unless(number < 10).map(|()| number)
}

/// The entry of a table that a channel's value picks.
pub fn entry_for(value: f32, len: usize) -> usize {
    (saturate(value) * (len - 1) as f32 + 0.5) as usize
}

impl Context {
    /// A scale or a bias of `glPixelTransfer`.
    fn transfer_factor(&mut self, name: GLenum) -> Option<&mut f32> {
        const FIRST_SCALES: [GLenum; 4] = [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE];
        let transfer = &mut self.state.transfer;
        let (stage, index) = match name {
            GL_DEPTH_SCALE => return Some(&mut transfer.depth_scale),
            GL_DEPTH_BIAS => return Some(&mut transfer.depth_bias),
            GL_POST_CONVOLUTION_RED_SCALE..=GL_POST_CONVOLUTION_ALPHA_BIAS => {
                (1, (name - GL_POST_CONVOLUTION_RED_SCALE) as usize)
            }
            GL_POST_COLOR_MATRIX_RED_SCALE..=GL_POST_COLOR_MATRIX_ALPHA_BIAS => {
                (2, (name - GL_POST_COLOR_MATRIX_RED_SCALE) as usize)
            }
            // Each of these biases follows its scale.
            _ => (0, FIRST_SCALES.iter().position(|&scale| scale == name & !1)? + 4 * (name as usize & 1)),
        };
        let ScaleBias { scale, bias } = &mut transfer.stages[stage];
        Some(&mut if index < 4 { scale } else { bias }[index % 4])
    }

    pub fn set_pixel_transfer(&mut self, given: Parameters) -> Outcome {
        let transfer = &mut self.state.transfer;
        match given.name {
            GL_MAP_COLOR => transfer.maps_color = given.flag(),
            GL_MAP_STENCIL => transfer.maps_stencil = given.flag(),
            GL_INDEX_SHIFT => transfer.index_shift = given.integer(),
            GL_INDEX_OFFSET => transfer.index_offset = given.integer(),
            name => *self.transfer_factor(name).ok_or(GlError::UNKNOWN_NAME)? = given.float(),
        }
        Ok(())
    }

    pub fn set_pixel_zoom(&mut self, zoom: [f32; 2]) {
        self.state.transfer.zoom = zoom;
    }

    pub(super) fn transfer_value(&mut self, name: GLenum) -> Option<Value> {
        let transfer = &self.state.transfer;
        let value = table! { name;
            GL_MAP_COLOR => transfer.maps_color,
            GL_MAP_STENCIL => transfer.maps_stencil,
            GL_INDEX_SHIFT => transfer.index_shift,
            GL_INDEX_OFFSET => transfer.index_offset,
            GL_ZOOM_X => transfer.zoom[0],
            GL_ZOOM_Y => transfer.zoom[1],
            GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => self.pixels.maps.0[(name - GL_PIXEL_MAP_I_TO_I_SIZE) as usize].len(),
        };
        value.or_else(|| self.transfer_factor(name).map(|factor| (*factor).into()))
    }

    /// The arguments of `glPixelMap`.
    pub fn read_pixel_map<T: Number>(
        &self,
        memory: &'static dyn ClientMemory,
        map: GLenum,
        size: i32,
        values: *const T,
    ) -> Outcome<Vec<f32>> {
        let (number, size) = (map_number(map)?, size as usize);
        GlError::value("a map cannot have this size")
            .unless((1..=MAX_MAP_SIZE).contains(&size) && (number >= RED_TO_RED || size.is_power_of_two()))?;
        let storage = Storage::of(&self.pixels.unpack.buffer, memory)?;
        let numbers = storage
            .read_within(values as usize, size * size_of::<T>())?
            .unwrap_or_default()
            .chunks(size_of::<T>())
            .map(bytemuck::pod_read_unaligned::<T>);
        Ok(numbers
            .map(|value| if number < INDEX_TO_RED { value.to_float() } else { saturate(value.to_fraction()) })
            .collect())
    }

    pub fn set_pixel_map(&mut self, map: GLenum, values: &Option<Outcome<Vec<f32>>>) -> Outcome {
        if let Some(values) = values.clone().transpose()?.filter(|values| !values.is_empty()) {
            self.pixels.maps.0[map_number(map)?] = values;
        }
        Ok(())
    }

    pub fn get_pixel_map<T: Number>(&self, memory: &dyn ClientMemory, map: GLenum, out: *mut T) -> Outcome {
        let number = map_number(map)?;
        let scale = T::GREATEST.filter(|_| number >= INDEX_TO_RED).unwrap_or(1.0);
        let values: Vec<T> =
            self.pixels.maps.0[number].iter().map(|&value| T::nearest(f64::from(value) * scale)).collect();
        let bytes: &[u8] = bytemuck::cast_slice(&values);
        write_to(&self.pixels.pack.buffer, memory, out as usize, bytes.len(), &mut |out| out.copy_from_slice(bytes))
    }

    fn look_up_index(&self, map: usize, index: i64) -> f32 {
        let map = &self.pixels.maps.0[map];
        map[index as usize & (map.len() - 1)]
    }

    fn shifted_index(&self, index: f64) -> i64 {
        let transfer = &self.state.transfer;
        (libm::ldexp(index, transfer.index_shift) + f64::from(transfer.index_offset)).floor() as i64
    }

    pub(super) fn transfer_stencil(&self, index: f64) -> u32 {
        let index = self.shifted_index(index);
        if self.state.transfer.maps_stencil {
            self.look_up_index(STENCIL_MAP, index).round() as i64 as u32
        } else {
            index as u32
        }
    }

    pub(super) fn transfer_depth(&self, depth: f64) -> f64 {
        let depth = depth * f64::from(self.state.transfer.depth_scale) + f64::from(self.state.transfer.depth_bias);
        if depth > 0.0 { depth.min(1.0) } else { 0.0 }
    }

    /// Whether transfer can change a colour of an image with so many axes.
    pub(super) fn changes_colors(&self, axes: usize) -> bool {
        let transfer = &self.state.transfer;
        transfer.maps_color || transfer.stages != [ScaleBias::default(); 3] || self.is_imaging(axes)
    }

    /// Clamped at the end. `None` if the histogram or minmax has swallowed the image.
    pub(super) fn transfer_colors(&mut self, mut colors: Pixels<Vec4>, axes: usize) -> Outcome<Option<Pixels<Vec4>>> {
        let (transfer, maps) = (&self.state.transfer, &self.pixels.maps.0[RED_TO_RED..]);
        for color in &mut colors.values {
            *color = transfer.stages[0].apply(*color);
            if transfer.maps_color {
                *color = std::array::from_fn(|i| maps[i][entry_for(color[i], maps[i].len())]);
            }
        }
        self.apply_imaging(colors, axes)
    }

    /// An image's colours as they are given, with indices looked up. `None` for a null pointer.
    pub(in crate::context) fn read_colors(&self, image: &Unpacked<'_>) -> Outcome<Option<Pixels<Vec4>>> {
        let Some((layout, rows)) = image.rows()? else { return Ok(None) };
        let mut colors = Pixels::new(layout.size).ok_or(GlError::OUT_OF_MEMORY)?;
        for (bytes, row) in rows.zip(colors.rows_mut()) {
            if layout.format.content != Content::ColorIndex {
                layout.read_colors(bytes, row);
                continue;
            }
            for (x, color) in row.iter_mut().enumerate() {
                let index = self.shifted_index(layout.read_index(bytes, x));
                *color = std::array::from_fn(|i| self.look_up_index(INDEX_TO_RED + i, index));
            }
        }
        Ok(Some(colors))
    }

    /// Unpacks and transfers an image, to packed colours or to depths below stencil indices. `None` if there is none.
    pub(in crate::context) fn decode(&mut self, image: &Unpacked<'_>, axes: usize) -> Outcome<Option<Pixels<u32>>> {
        let Some((layout, rows)) = image.rows()? else { return Ok(None) };
        let content = layout.format.content;
        if content == Content::ColorIndex || layout.format.is_color() && self.changes_colors(axes) {
            let colors = match self.read_colors(image)? {
                Some(colors) if content == Content::ColorIndex => self.apply_imaging(colors, axes)?,
                Some(colors) => self.transfer_colors(colors, axes)?,
                None => None,
            };
            return packed(colors);
        }
        let mut pixels = Pixels::new(layout.size).ok_or(GlError::OUT_OF_MEMORY)?;
        for (bytes, row) in rows.zip(pixels.rows_mut()) {
            if layout.format.is_color() {
                layout.read_packed(bytes, row);
                continue;
            }
            for (x, value) in row.iter_mut().enumerate() {
                let depth = if content == Content::Stencil {
                    0
                } else {
                    pack_depth(self.transfer_depth(layout.read_depth(bytes, x)))
                };
                *value = depth
                    | if content == Content::Depth {
                        0
                    } else {
                        self.transfer_stencil(layout.read_index(bytes, x)) << 24
                    };
            }
        }
        Ok(Some(pixels))
    }
}

pub(super) fn packed(colors: Option<Pixels<Vec4>>) -> Outcome<Option<Pixels<u32>>> {
    colors.map(|colors| colors.map(pack_color).ok_or(GlError::OUT_OF_MEMORY)).transpose()
}
