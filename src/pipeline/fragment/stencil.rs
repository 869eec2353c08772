//! The stencil test, and its actions.

use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::channels;
use crate::pipeline::types::{Comparison, StencilAction, StencilTest};

/// A stencil test's three actions, done at once in three bytes of a word. Each field is one step, in this order.
#[derive(Clone, Copy)]
struct Actions {
    and: u32,
    xor: u32,
    add_wrapping: u32,
    add: u32,
    subtract: u32,
}

impl Actions {
    #[inline]
    fn of(test: &StencilTest) -> Self {
        let [a, b, c] = test.actions.map(|action| match action {
            StencilAction::Keep => [255, 0, 0, 0, 0],
            StencilAction::Zero => [0; 5],
            StencilAction::Replace => [0, test.reference, 0, 0, 0],
            StencilAction::Invert => [255, 255, 0, 0, 0],
            StencilAction::IncrementWrapping => [255, 0, 1, 0, 0],
            StencilAction::DecrementWrapping => [255, 0, 255, 0, 0],
            StencilAction::Increment => [255, 0, 0, 1, 0],
            StencilAction::Decrement => [255, 0, 0, 0, 1],
        });
        let [and, xor, add_wrapping, add, subtract] =
            std::array::from_fn(|step| u32::from_le_bytes([a[step], b[step], c[step], 0]));
        Self { and, xor, add_wrapping, add, subtract }
    }

    /// From the lowest byte, the values after a failed stencil test, a failed depth test, and a pass.
    #[inline(always)]
    fn on<S: Simd>(&self, old: Words<S>) -> Words<S> {
        let [wrapping, add, subtract] =
            each!([self.add_wrapping, self.add, self.subtract], |step| words(old.simd, step));
        let wrapped = (channels::grey(old) & self.and ^ self.xor).to_bytes() + wrapping.to_bytes();
        channels::subtract(channels::add(wrapped.bitcast(), add), subtract)
    }
}

/// The tests of both faces, ready for a loop over the queue.
pub struct Stencil {
    tests: [StencilTest; 2],
    actions: [Actions; 2],
    pub compares: bool,
    pub writes: bool,
}

impl Stencil {
    #[inline]
    pub fn new(tests: [StencilTest; 2]) -> Self {
        Self {
            tests,
            actions: [Actions::of(&tests[0]), Actions::of(&tests[1])],
            compares: tests.iter().any(|test| test.comparison != Comparison::new(true, true, true)),
            writes: tests.iter().any(|test| test.write_mask != 0 && test.actions != [StencilAction::Keep; 3]),
        }
    }

    #[inline(always)]
    pub fn passes<S: Simd>(&self, face: usize, stored: Words<S>) -> Mask<S> {
        let (test, mask) = (&self.tests[face], u32::from(self.tests[face].compare_mask));
        test.comparison.passes(words(stored.simd, u32::from(test.reference) & mask), stored & mask)
    }

    /// The masks are of what came to the test, what passed it, and what passed the depth test too.
    #[inline(always)]
    pub fn updated<S: Simd>(
        &self,
        face: usize,
        old: Words<S>,
        [is_present, passes, passes_both]: [Mask<S>; 3],
    ) -> Words<S> {
        let all = self.actions[face].on(old);
        let new = passes_both.select(all >> 16, passes.select(all >> 8, is_present.select(all, old)));
        channels::masked(self.tests[face].write_mask.into(), new, old)
    }
}
