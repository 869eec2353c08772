//! Reads the frames that the probe saved.
//!
//! The file has the renderer's name on a line. Then for each frame come, in the machine's byte order: the width, the
//! height, the numbers of matrix samples, of runs and of a pixel's samples; the milliseconds; the matrix samples;
//! and the runs, from the bottom row up, each a colour and a length.

use crate::picture::Picture;
use anyhow::Result;
use bytemuck::{Pod, cast_slice_mut};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// The model-view and the projection matrix.
type Sample = [[f32; 16]; 2];

pub struct Frame {
    pub picture: Picture,
    pub milliseconds: f32,
    pub samples_a_pixel: usize,
    samples: Vec<Sample>,
}

impl Frame {
    /// All but the time, in a form in which NaN equals itself.
    pub fn into_content(self) -> (Picture, Vec<u32>) {
        (self.picture, bytemuck::cast_slice(&self.samples).to_vec())
    }

    /// The largest difference of an element in each of the two matrices, as a share of that matrix's largest element
    /// where that is above 1.
    pub fn matrix_differences(&self, other: &Self) -> [f32; 2] {
        let between = |a: [f32; 16], b: [f32; 16]| {
            let size = a.iter().filter(|value| value.is_finite()).fold(1.0, |size, value| value.abs().max(size));
            let element = |(a, b): (f32, f32)| match (a.is_finite(), b.is_finite()) {
                (true, true) => (a - b).abs() / size,
                (false, false) => 0.0,
                _ => f32::MAX,
            };
            a.into_iter().zip(b).map(element).fold(0.0, f32::max)
        };
        let pairs = self.samples.iter().zip(&other.samples);
        [0, 1].map(|matrix| pairs.clone().map(|(a, b)| between(a[matrix], b[matrix])).fold(0.0, f32::max))
    }
}

pub struct Frames {
    file: BufReader<File>,
    pub renderer: String,
}

impl Frames {
    pub fn open(path: &Path) -> Result<Self> {
        let (mut file, mut renderer) = (BufReader::new(File::open(path)?), String::new());
        file.read_line(&mut renderer)?;
        Ok(Self { file, renderer: renderer.trim().to_owned() })
    }

    fn take_values<T: Pod>(&mut self, count: usize) -> Option<Vec<T>> {
        let mut values = vec![T::zeroed(); count];
        self.file.read_exact(cast_slice_mut(&mut values)).ok().map(|()| values)
    }
}

impl Iterator for Frames {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let [width, height, sample_count, run_count, samples_a_pixel] =
            self.take_values::<[u32; 5]>(1)?[0].map(|count| count as usize);
        let milliseconds = self.take_values(1)?[0];
        let samples = self.take_values(sample_count)?;
        let mut upwards = Vec::with_capacity(width * height);
        for [red, green, blue, length] in self.take_values::<[u8; 4]>(run_count)? {
            upwards.extend(std::iter::repeat_n([red, green, blue], length.into()));
        }
        let pixels = upwards.rchunks(width).flatten().copied().collect();
        Some(Frame { picture: Picture { width, height, pixels }, milliseconds, samples_a_pixel, samples })
    }
}
