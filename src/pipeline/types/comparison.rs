//! The eight functions of the alpha, stencil, depth and shadow tests.

use crate::math::simd::*;

/// Fails where the difference plus `shift`, which wraps, is above `max`: the same three steps for any function.
#[derive(Clone, Copy, PartialEq)]
pub struct Comparison {
    shift: i32,
    max: i32,
}

impl Comparison {
    /// For values of up to 24 bits.
    pub fn new(if_less: bool, if_equal: bool, if_greater: bool) -> Self {
        const FAR: i32 = 1 << 24;
        let (min, max) = match (if_less, if_equal, if_greater) {
            (false, false, false) => (FAR, FAR),
            (true, false, true) => (1, -1),
            _ => (
                if if_less { -FAR } else { i32::from(!if_equal) },
                if if_greater { FAR } else { -i32::from(!if_equal) },
            ),
        };
        let shift = i32::MIN.wrapping_sub(min);
        Self { shift, max: max.wrapping_add(shift) }
    }

    #[inline(always)]
    pub fn passes<S: Simd>(self, incoming: Words<S>, stored: Words<S>) -> Mask<S> {
        ((incoming - stored).bitcast::<Ints<S>>() + self.shift).simd_le(self.max)
    }

    /// Whether it is less, with or without equal.
    pub fn keeps_nearer(self) -> bool {
        self == Self::new(true, false, false) || self == Self::new(true, true, false)
    }

    /// Whether a fragment that fails now would also fail after other fragments have passed and been stored.
    pub fn only_tightens(self) -> bool {
        self != Self::new(true, false, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::DEPTH_MAX;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn each_function_passes_just_the_orders_that_it_names(a in 0..=DEPTH_MAX, b in 0..=DEPTH_MAX, passing: [bool; 3]) {
            for (incoming, stored) in [(a, b), (a, a), (0, DEPTH_MAX), (DEPTH_MAX, 0)] {
                let comparison = Comparison::new(passing[0], passing[1], passing[2]);
                let passes = crate::dispatch!(|s| comparison.passes(words(s, incoming), words(s, stored)).all_true());
                prop_assert_eq!(passes, passing[(incoming.cmp(&stored) as isize + 1) as usize]);
            }
        }
    }
}
