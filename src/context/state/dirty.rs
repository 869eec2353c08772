//! What a change of state makes out of date.

use crate::context::Outcome;

bitflags::bitflags! {
    /// The things that the next draw has to derive anew.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Dirty: u8 {
        /// The modelview matrix has changed, or the batch is a new one.
        const SPAN = 1;
        const VERTEX = 1 << 1;
        const RASTER = 1 << 2;
        /// The buffers that draws go to.
        const TARGET = 1 << 3;
        const VERTEX_AND_RASTER = Self::VERTEX.bits() | Self::RASTER.bits();
    }
}

impl Default for Dirty {
    fn default() -> Self {
        Self::all()
    }
}

impl Dirty {
    /// The last step of a rule. To set what is there already marks nothing, and so costs nothing later.
    #[inline]
    pub fn change<T: PartialEq>(&mut self, affected: Self, part: &mut T, value: T) -> Outcome {
        if *part != value {
            *part = value;
            *self |= affected;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_new_value_marks_anything() {
        let (mut dirty, mut width) = (Dirty::empty(), 1);
        dirty.change(Dirty::RASTER, &mut width, 1).unwrap();
        assert_eq!(dirty, Dirty::empty());
        dirty.change(Dirty::RASTER, &mut width, 2).unwrap();
        assert_eq!((dirty, width), (Dirty::RASTER, 2));
    }
}
