//! The imaging operations in their order.

use super::filters::ConvolutionFilters;
use super::statistics::Statistics;
use super::tables::{ColorTables, TABLES};
use crate::context::Outcome;
use crate::context::enums::*;
use crate::context::state::all::State;
use crate::context::state::pixel_transfer::ScaleBias;
use crate::image::Pixels;
use crate::math::{Mat4, Vec4, saturate};

#[derive(Default)]
pub struct Imaging {
    pub tables: ColorTables,
    pub filters: ConvolutionFilters,
    pub statistics: Statistics,
}

impl Imaging {
    /// Whether anything here is turned on for an image with so many axes.
    pub fn is_active(&self, state: &State, axes: usize) -> bool {
        let uses_tables = TABLES.into_iter().chain([GL_HISTOGRAM, GL_MINMAX]).any(|capability| state.is_on(capability));
        uses_tables || self.filters.is_convolving(state, axes) || state.matrices.color.current != Mat4::IDENTITY
    }

    /// Clamped at the end. `None` if the histogram or minmax has swallowed the image.
    pub fn apply(&mut self, state: &State, mut colors: Pixels<Vec4>, axes: usize) -> Outcome<Option<Pixels<Vec4>>> {
        self.tables.look_up(state, 0, &mut colors.values);
        let ([_, after_convolution, after_matrix], matrix) = (state.transfer.stages, state.matrices.color.current);
        if self.filters.is_convolving(state, axes) {
            colors = self.filters.convolve(state, axes, &colors)?;
            colors.values.iter_mut().for_each(|color| *color = after_convolution.apply(*color));
        }
        self.tables.look_up(state, 1, &mut colors.values);
        if matrix != Mat4::IDENTITY || after_matrix != ScaleBias::default() {
            colors.values.iter_mut().for_each(|color| *color = after_matrix.apply(matrix * *color));
        }
        self.tables.look_up(state, 2, &mut colors.values);
        let goes_on = self.statistics.gather(state, &colors.values);
        colors.values.iter_mut().for_each(|color| *color = color.map(saturate));
        Ok(goes_on.then_some(colors))
    }
}
