//! The colour tables.

use super::{Entries, MAX_TABLE_WIDTH, Origin, TOO_LARGE, color_base};
use crate::context::enums::*;
use crate::context::get::table;
use crate::context::pixels::entry_for;
use crate::context::texture::{Base, base_of};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Context, GlError, Outcome, Parameters, Value};
use crate::image::Pixels;
use crate::math::{Vec4, saturate};

pub const TABLES: [GLenum; 3] = [GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE];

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

impl Context {
    fn table_entries(&mut self, number: usize, format: GLenum, origin: Origin<'_>) -> Outcome<Entries> {
        let mut entries = Entries::new(format, self.colors_from(origin)?, self.state.transfer.tables[number])?;
        entries.colors.values.iter_mut().for_each(|color| *color = color.map(saturate));
        Ok(entries)
    }

    pub fn set_color_table(&mut self, target: GLenum, format: GLenum, origin: Origin<'_>) -> Outcome {
        let (number, size) = (table_number(target, matches!(origin, Origin::Program(_)))?, origin.size()?);
        color_base(format)?;
        self.imaging.tables[number] = match (check_width(size[0], is_proxy_table(target))?, is_proxy_table(target)) {
            (false, _) => Entries { format: 0, ..Entries::default() },
            (true, true) => Entries { format, colors: Pixels { size, values: Vec::new() } },
            (true, false) => self.table_entries(number, format, origin)?,
        };
        Ok(())
    }

    pub fn set_color_table_part(&mut self, target: GLenum, start: i32, origin: Origin<'_>) -> Outcome {
        let (number, count) = (table_number(target, false)?, origin.size()?[0]);
        let table = &self.imaging.tables[number];
        GlError::value("the part reaches outside the table")
            .unless(start >= 0 && start as usize + count <= table.colors.values.len())?;
        let part = self.table_entries(number, table.format, origin)?;
        self.imaging.tables[number].colors.values[start as usize..][..count].copy_from_slice(&part.colors.values);
        Ok(())
    }

    pub fn get_color_table(
        &self,
        memory: &dyn ClientMemory,
        target: GLenum,
        form: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        self.pack_entries(memory, &self.imaging.tables[table_number(target, false)?], form, address)
    }

    pub fn set_color_table_parameter(&mut self, target: GLenum, given: Parameters) -> Outcome {
        let adjustment = &mut self.state.transfer.tables[table_number(target, false)?];
        match given.name {
            GL_COLOR_TABLE_SCALE => adjustment.scale = given.vector(),
            GL_COLOR_TABLE_BIAS => adjustment.bias = given.vector(),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(())
    }

    pub fn color_table_parameter(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let number = table_number(target, true)?;
        let table = &self.imaging.tables[number];
        let bits = base_of(table.format).filter(|_| table.colors.size[0] > 0).map_or([0; 8], Base::bits);
        let value = table! { (name, self.state.transfer.tables.get(number));
            (GL_COLOR_TABLE_SCALE, Some(adjustment)) => adjustment.scale,
            (GL_COLOR_TABLE_BIAS, Some(adjustment)) => adjustment.bias,
            (GL_COLOR_TABLE_FORMAT, _) => table.format,
            (GL_COLOR_TABLE_WIDTH, _) => table.colors.size[0],
            (GL_COLOR_TABLE_RED_SIZE..=GL_COLOR_TABLE_INTENSITY_SIZE, _) => bits[(name - GL_COLOR_TABLE_RED_SIZE) as usize],
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    pub(super) fn look_up_colors(&self, number: usize, colors: &mut [Vec4]) {
        let (entries, channels) = (&self.imaging.tables[number].colors.values, self.imaging.tables[number].channels());
        if self.is_on(TABLES[number]) && !entries.is_empty() {
            for color in colors {
                *color = std::array::from_fn(|i| {
                    if channels[i] { entries[entry_for(color[i], entries.len())][i] } else { color[i] }
                });
            }
        }
    }
}
