//! The colour tables.

use super::entries::{ColorEntries, ImageOrigin, color_base, colors_from, pack_entries};
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::format::{BaseFormat, base_of};
use crate::context::pixels::store::PixelStore;
use crate::context::state::all::State;
use crate::context::state::pixel_maps::entry_for;
use crate::context::state::pixel_transfer::TransferGroup;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{ClientMemory, GlError, Outcome, Parameters, Value};
use crate::image::Pixels;
use crate::math::{Vec4, saturate};

const TOO_LARGE: GlError = GlError { code: GL_TABLE_TOO_LARGE, cause: "the table is too wide" };
const MAX_TABLE_WIDTH: usize = 1 << 16;

pub const TABLES: [GLenum; 3] = [GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE];

/// The three tables, then their proxies.
#[derive(Default)]
pub struct ColorTables([ColorEntries; 6]);

pub fn is_proxy_table(target: GLenum) -> bool {
    matches!(target, GL_PROXY_COLOR_TABLE..=GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE | GL_PROXY_HISTOGRAM)
}

/// The proxies come after the tables.
fn table_number(target: GLenum, may_be_proxy: bool) -> Outcome<usize> {
    let number = target.wrapping_sub(GL_COLOR_TABLE) as usize;
    GlError::UNKNOWN_TARGET.unless(number < TABLES.len() << usize::from(may_be_proxy)).map(|()| number)
}

/// Whether a table of this width fits. Only a proxy may be too wide.
pub fn check_width(width: usize, is_proxy: bool) -> Outcome<bool> {
    GlError::value("the width is not a power of two").unless(width == 0 || width.is_power_of_two())?;
    TOO_LARGE.unless(width <= MAX_TABLE_WIDTH || is_proxy).map(|()| width <= MAX_TABLE_WIDTH)
}

fn table_entries(drawer: &mut Drawer, number: usize, format: GLenum, origin: ImageOrigin<'_>) -> Outcome<ColorEntries> {
    let mut entries = ColorEntries::new(format, colors_from(drawer, origin)?, drawer.state.transfer.tables[number])?;
    entries.colors.values.iter_mut().for_each(|color| *color = color.map(saturate));
    Ok(entries)
}

impl ColorTables {
    pub fn set(&mut self, drawer: &mut Drawer, target: GLenum, format: GLenum, origin: ImageOrigin<'_>) -> Outcome {
        let (number, size) = (table_number(target, matches!(origin, ImageOrigin::Program(_)))?, origin.size()?);
        color_base(format)?;
        self.0[number] = match (check_width(size[0], is_proxy_table(target))?, is_proxy_table(target)) {
            (false, _) => ColorEntries { format: 0, ..ColorEntries::default() },
            (true, true) => ColorEntries { format, colors: Pixels { size, values: Vec::new() } },
            (true, false) => table_entries(drawer, number, format, origin)?,
        };
        Ok(())
    }

    pub fn set_part(&mut self, drawer: &mut Drawer, target: GLenum, start: i32, origin: ImageOrigin<'_>) -> Outcome {
        let (number, count) = (table_number(target, false)?, origin.size()?[0]);
        let table = &self.0[number];
        GlError::value("the part reaches outside the table")
            .unless(start >= 0 && start as usize + count <= table.colors.values.len())?;
        let part = table_entries(drawer, number, table.format, origin)?;
        self.0[number].colors.values[start as usize..][..count].copy_from_slice(&part.colors.values);
        Ok(())
    }

    pub fn get(
        &self,
        pack: &PixelStore,
        memory: &dyn ClientMemory,
        target: GLenum,
        form: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        pack_entries(pack, memory, &self.0[table_number(target, false)?], form, address)
    }

    pub fn parameter(&self, transfer: &TransferGroup, target: GLenum, name: GLenum) -> Outcome<Value> {
        let number = table_number(target, true)?;
        let table = &self.0[number];
        let bits = base_of(table.format).filter(|_| table.colors.size[0] > 0).map_or([0; 8], BaseFormat::bits);
        let value = table! { (name, transfer.tables.get(number));
            (GL_COLOR_TABLE_SCALE, Some(adjustment)) => adjustment.scale,
            (GL_COLOR_TABLE_BIAS, Some(adjustment)) => adjustment.bias,
            (GL_COLOR_TABLE_FORMAT, _) => table.format,
            (GL_COLOR_TABLE_WIDTH, _) => table.colors.size[0],
            (GL_COLOR_TABLE_RED_SIZE..=GL_COLOR_TABLE_INTENSITY_SIZE, _) =>
                bits[(name - GL_COLOR_TABLE_RED_SIZE) as usize],
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    pub fn look_up(&self, state: &State, number: usize, colors: &mut [Vec4]) {
        let (entries, channels) = (&self.0[number].colors.values, self.0[number].channels());
        if state.is_on(TABLES[number]) && !entries.is_empty() {
            for color in colors {
                *color = std::array::from_fn(|i| {
                    if channels[i] { entries[entry_for(color[i], entries.len())][i] } else { color[i] }
                });
            }
        }
    }
}

impl TransferGroup {
    pub fn set_color_table_parameter(&mut self, target: GLenum, given: Parameters) -> Outcome {
        let adjustment = &mut self.tables[table_number(target, false)?];
        match given.name {
            GL_COLOR_TABLE_SCALE => adjustment.scale = given.vector(),
            GL_COLOR_TABLE_BIAS => adjustment.bias = given.vector(),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(())
    }
}
