//! The histogram and minmax.

use super::entries::{ColorEntries, check_is_color, color_base, pack_entries};
use super::tables::check_width;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::format::{BaseFormat, base_of};
use crate::context::pixels::format::{ImageSpec, pixel_format};
use crate::context::pixels::store::PixelStore;
use crate::context::state::all::State;
use crate::context::state::pixel_maps::entry_for;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{ClientMemory, GlError, Outcome, Value};
use crate::image::Pixels;
use crate::math::Vec4;

const NO_EXTREMES: [Vec4; 2] = [[f32::MAX; 4], [f32::MIN; 4]];

#[derive(Clone, Copy)]
struct Collector {
    format: GLenum,
    width: usize,
    /// Whether the image goes no further.
    is_sink: bool,
}

pub struct Statistics {
    /// The histogram and its proxy.
    histograms: [Collector; 2],
    counts: Vec<[u32; 4]>,
    minmax: Collector,
    extremes: [Vec4; 2],
}

impl Default for Statistics {
    fn default() -> Self {
        let collector = Collector { format: GL_RGBA, width: 0, is_sink: false };
        Self { histograms: [collector; 2], counts: Vec::new(), minmax: collector, extremes: NO_EXTREMES }
    }
}

fn check_format(format: GLenum) -> Outcome {
    GlError::enumerant("an intensity has no statistics").unless(color_base(format)? != BaseFormat::Intensity)
}

fn histogram_number(target: GLenum) -> Outcome<usize> {
    Ok((one_of(target, &[GL_HISTOGRAM, GL_PROXY_HISTOGRAM])? - GL_HISTOGRAM) as usize)
}

impl Statistics {
    pub fn set_histogram(&mut self, target: GLenum, width: i32, format: GLenum, sink: u8) -> Outcome {
        let (number, width) = (histogram_number(target)?, non_negative(width)?);
        check_format(format)?;
        let fits = check_width(width, target == GL_PROXY_HISTOGRAM)?;
        self.histograms[number] = if fits {
            Collector { format, width, is_sink: sink != 0 }
        } else {
            Collector { format: 0, width: 0, is_sink: false }
        };
        if target == GL_HISTOGRAM {
            self.counts = vec![[0; 4]; width];
        }
        Ok(())
    }

    pub fn reset_histogram(&mut self, target: GLenum) -> Outcome {
        one_of(target, &[GL_HISTOGRAM]).map(|_| self.counts.fill([0; 4]))
    }

    pub fn get_histogram(
        &mut self,
        pack: &PixelStore,
        memory: &dyn ClientMemory,
        target: GLenum,
        reset: u8,
        [format, kind]: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        one_of(target, &[GL_HISTOGRAM])?;
        check_is_color(pixel_format(format, kind)?.content)?;
        let counts = Pixels { size: [self.counts.len(), 1, 1], values: self.counts.clone() };
        pack.pack_rows(
            memory,
            ImageSpec::of([counts.size[0] as i32], format, kind),
            address,
            &counts,
            &|layout, bytes, row| layout.write_counts(bytes, row),
        )?;
        if reset == 0 { Ok(()) } else { self.reset_histogram(target) }
    }

    pub fn histogram_parameter(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let histogram = self.histograms[histogram_number(target)?];
        let bits = base_of(histogram.format).filter(|_| histogram.width > 0).map_or([0; 8], BaseFormat::bits);
        let value = table! { name;
            GL_HISTOGRAM_WIDTH => histogram.width,
            GL_HISTOGRAM_FORMAT => histogram.format,
            GL_HISTOGRAM_RED_SIZE..=GL_HISTOGRAM_LUMINANCE_SIZE =>
                u32::BITS * u32::from(bits[(name - GL_HISTOGRAM_RED_SIZE) as usize] > 0),
            GL_HISTOGRAM_SINK => histogram.is_sink,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    pub fn set_minmax(&mut self, target: GLenum, format: GLenum, sink: u8) -> Outcome {
        check_format(format)?;
        self.reset_minmax(target)?;
        self.minmax = Collector { format, width: 2, is_sink: sink != 0 };
        Ok(())
    }

    pub fn reset_minmax(&mut self, target: GLenum) -> Outcome {
        one_of(target, &[GL_MINMAX]).map(|_| self.extremes = NO_EXTREMES)
    }

    pub fn get_minmax(
        &mut self,
        pack: &PixelStore,
        memory: &dyn ClientMemory,
        target: GLenum,
        reset: u8,
        form: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        one_of(target, &[GL_MINMAX])?;
        let entries = ColorEntries {
            format: self.minmax.format,
            colors: Pixels { size: [2, 1, 1], values: self.extremes.to_vec() },
        };
        pack_entries(pack, memory, &entries, form, address)?;
        if reset == 0 { Ok(()) } else { self.reset_minmax(target) }
    }

    pub fn minmax_parameter(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let minmax = self.minmax;
        let value = table! { (target, name);
            (GL_MINMAX, GL_MINMAX_FORMAT) => minmax.format,
            (GL_MINMAX, GL_MINMAX_SINK) => minmax.is_sink,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    /// Whether the colours go on.
    pub fn gather(&mut self, state: &State, colors: &[Vec4]) -> bool {
        let (counts_colors, finds_extremes) = (state.is_on(GL_HISTOGRAM), state.is_on(GL_MINMAX));
        let Statistics { histograms: [histogram, _], counts, minmax, extremes: [least, most] } = self;
        if counts_colors && histogram.width > 0 {
            // Luminance counts red.
            let sources = base_of(histogram.format).map_or([None; 4], BaseFormat::sources);
            for channel in (0..4).filter(|&channel| sources[channel] == Some(channel)) {
                for color in colors {
                    let count = &mut counts[entry_for(color[channel], histogram.width)][channel];
                    *count = count.saturating_add(1);
                }
            }
        }
        if counts_colors && histogram.is_sink {
            return false;
        }
        for color in colors.iter().filter(|_| finds_extremes) {
            (*least, *most) =
                (std::array::from_fn(|i| least[i].min(color[i])), std::array::from_fn(|i| most[i].max(color[i])));
        }
        !(finds_extremes && minmax.is_sink)
    }
}
