//! Finds each vertex's material, as the vertex stage goes through a batch.

use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::Material;
use std::ops::Range;

const WORDS: usize = size_of::<Material>() / size_of::<u32>();

pub struct Materials<'a> {
    list: &'a [[Material; 2]],
    /// The first vertex of each.
    starts: &'a [u32],
    /// That of the last vertex chosen.
    current: usize,
    /// Each lane's number in the list, if they are not all `current`.
    numbers: Option<Lanes<u32>>,
}

impl<'a> Materials<'a> {
    pub fn new(list: &'a [[Material; 2]], starts: &'a [u32]) -> Self {
        Self { list, starts, current: 0, numbers: None }
    }

    /// Up to sixteen vertices, which come after those chosen before.
    #[inline]
    pub fn choose(&mut self, vertices: Range<u32>) {
        self.advance_to(vertices.start);
        self.numbers = None;
        if self.starts.get(self.current + 1).is_some_and(|&next| next < vertices.end) {
            let numbers =
                std::array::from_fn(|lane| self.advance_to((vertices.start + lane as u32).min(vertices.end - 1)));
            self.numbers = Some(Lanes(numbers));
        }
    }

    #[inline]
    fn advance_to(&mut self, vertex: u32) -> u32 {
        while self.starts.get(self.current + 1).is_some_and(|&next| next <= vertex) {
            self.current += 1;
        }
        self.current as u32
    }

    /// Whether it is certain that no chosen vertex reflects specular light on this side.
    #[inline]
    pub fn is_matte(&self, side: usize) -> bool {
        self.numbers.is_none() && self.list[self.current][side].colors[Material::SPECULAR][..3] == [0.0; 3]
    }

    /// `term` is an index into [`Material::colors`].
    #[inline(always)]
    pub fn color<S: Simd>(&self, s: S, side: usize, term: usize) -> [Floats<S>; 4] {
        match &self.numbers {
            Some(numbers) => self.gather(s, numbers, side * WORDS + 4 * term),
            None => each!(0..4, |i| floats(s, self.list[self.current][side].colors[term][i])),
        }
    }

    #[inline(always)]
    pub fn shininess<S: Simd>(&self, s: S, side: usize) -> Floats<S> {
        match &self.numbers {
            Some(numbers) => self.gather(s, numbers, (side + 1) * WORDS - 4)[3],
            None => floats(s, self.list[self.current][side].shininess),
        }
    }

    #[inline(always)]
    pub fn indices<S: Simd>(&self, s: S, side: usize) -> [Floats<S>; 4] {
        match &self.numbers {
            Some(numbers) => self.gather(s, numbers, (side + 1) * WORDS - 4),
            None => each!(0..4, |i| floats(s, self.list[self.current][side].indices[i % 3])),
        }
    }

    #[inline(always)]
    fn gather<S: Simd>(&self, s: S, numbers: &Lanes<u32>, offset: usize) -> [Floats<S>; 4] {
        let starts = numbers.load::<S, Words<S>>(s) * (2 * WORDS as u32) + offset as u32;
        crate::outline!(s, as_floats(gather_clamped(s, bytemuck::cast_slice(self.list), starts)))
    }
}
