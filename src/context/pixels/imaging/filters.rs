//! The convolution filters.

use super::entries::{ColorEntries, ImageOrigin, color_base, colors_from, pack_entries};
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::pixels::store::PixelStore;
use crate::context::state::all::State;
use crate::context::state::pixel_transfer::TransferGroup;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{ClientMemory, GlError, Outcome, Parameters, Value};
use crate::image::{Border, Filter, Pixels};
use crate::math::Vec4;

pub const FILTERS: [GLenum; 3] = [GL_CONVOLUTION_1D, GL_CONVOLUTION_2D, GL_SEPARABLE_2D];
const SEPARABLE: usize = 2;
const MAX_FILTER_SIZE: usize = 15;

fn filter_number(target: GLenum, allowed: &[GLenum]) -> Outcome<usize> {
    Ok((one_of(target, allowed)? - GL_CONVOLUTION_1D) as usize)
}

/// 1D, 2D, and the row and the column of the separable one.
#[derive(Default)]
pub struct ConvolutionFilters([ColorEntries; 4]);

impl ConvolutionFilters {
    /// `origins` is the filter of so many axes, or the row and the column of the separable one.
    pub fn set(
        &mut self,
        drawer: &mut Drawer,
        axes: usize,
        target: GLenum,
        format: GLenum,
        origins: &[ImageOrigin<'_>],
    ) -> Outcome {
        let number = filter_number(target, &[FILTERS[axes + origins.len() - 2]])?;
        color_base(format)?;
        let mut parts = Vec::new();
        for &origin in origins {
            GlError::value("the filter is too large")
                .unless(origin.size()?.iter().all(|&side| side <= MAX_FILTER_SIZE))?;
            parts.push(ColorEntries::new(format, colors_from(drawer, origin)?, drawer.state.transfer.filters[number])?);
        }
        self.0[number..].iter_mut().zip(parts).for_each(|(filter, part)| *filter = part);
        Ok(())
    }

    /// `addresses` is for the filter, or for the row and the column of the separable one.
    pub fn get(
        &self,
        pack: &PixelStore,
        memory: &dyn ClientMemory,
        target: GLenum,
        form: [GLenum; 2],
        addresses: &[usize],
    ) -> Outcome {
        let number =
            filter_number(target, if addresses.len() == 1 { &FILTERS[..SEPARABLE] } else { &FILTERS[SEPARABLE..] })?;
        self.0[number..]
            .iter()
            .zip(addresses)
            .try_for_each(|(filter, &address)| pack_entries(pack, memory, filter, form, address))
    }

    pub fn parameter(&self, transfer: &TransferGroup, target: GLenum, name: GLenum) -> Outcome<Value> {
        let number = filter_number(target, &FILTERS)?;
        let value = table! { name;
            GL_CONVOLUTION_FILTER_SCALE => transfer.filters[number].scale,
            GL_CONVOLUTION_FILTER_BIAS => transfer.filters[number].bias,
            GL_CONVOLUTION_BORDER_MODE => transfer.borders[number].0,
            GL_CONVOLUTION_BORDER_COLOR => Value::fractions(transfer.borders[number].1),
            GL_CONVOLUTION_FORMAT => self.0[number].format,
            GL_CONVOLUTION_WIDTH => self.weights(number).size[0],
            GL_CONVOLUTION_HEIGHT => self.weights(number).size[1],
            GL_MAX_CONVOLUTION_WIDTH | GL_MAX_CONVOLUTION_HEIGHT => MAX_FILTER_SIZE,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    /// The separable filter is the product of its row and its column.
    fn weights(&self, number: usize) -> Pixels<Vec4> {
        if number != SEPARABLE {
            return self.0[number].colors.clone();
        }
        let [row, column] = [0, 1].map(|part| &self.0[SEPARABLE + part].colors.values);
        let values =
            column.iter().flat_map(|up| row.iter().map(|across| std::array::from_fn(|i| up[i] * across[i]))).collect();
        Pixels { size: [row.len(), column.len(), 1], values }
    }

    /// An empty filter leaves images as they are.
    fn active_filter(&self, state: &State, axes: usize) -> Option<usize> {
        let candidates = [0..1, 1..3, 0..0][axes - 1].clone();
        candidates
            .into_iter()
            .find(|&number| state.is_on(FILTERS[number]))
            .filter(|&number| !self.weights(number).values.is_empty())
    }

    pub fn is_convolving(&self, state: &State, axes: usize) -> bool {
        self.active_filter(state, axes).is_some()
    }

    fn with_filter<R>(&self, state: &State, axes: usize, work: impl FnOnce(Filter<'_>) -> R) -> Option<R> {
        let number = self.active_filter(state, axes)?;
        let border = match state.transfer.borders[number] {
            (GL_REDUCE, _) => Border::Reduce,
            (GL_CONSTANT_BORDER, color) => Border::Constant(color),
            _ => Border::Replicate,
        };
        Some(work(Filter { weights: &self.weights(number), filters_channel: self.0[number].channels(), border }))
    }

    pub fn convolved_size(&self, state: &State, axes: usize, size: [usize; 3], is_color: bool) -> [usize; 3] {
        self.with_filter(state, axes, |filter| filter.result_size(size)).filter(|_| is_color).unwrap_or(size)
    }

    pub fn convolve(&self, state: &State, axes: usize, colors: &Pixels<Vec4>) -> Outcome<Pixels<Vec4>> {
        self.with_filter(state, axes, |filter| filter.apply(colors)).flatten().ok_or(GlError::OUT_OF_MEMORY)
    }
}

impl TransferGroup {
    pub fn set_filter_parameter(&mut self, target: GLenum, given: Parameters) -> Outcome {
        let number = filter_number(target, &FILTERS)?;
        match given.name {
            GL_CONVOLUTION_FILTER_SCALE => self.filters[number].scale = given.vector(),
            GL_CONVOLUTION_FILTER_BIAS => self.filters[number].bias = given.vector(),
            GL_CONVOLUTION_BORDER_MODE => {
                self.borders[number].0 = given.one_of(&[GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER])?
            }
            GL_CONVOLUTION_BORDER_COLOR => self.borders[number].1 = given.clamped_color(),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(())
    }
}
