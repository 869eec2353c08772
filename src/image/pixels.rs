//! An image of our own, with one value for each pixel.

/// A whole image in rows from the bottom, and slices from the front.
#[derive(Clone, Default)]
pub struct Pixels<T> {
    pub size: [usize; 3],
    pub values: Vec<T>,
}

impl<T: bytemuck::Zeroable + Copy> Pixels<T> {
    /// All zero. `None` if there is no memory for it.
    pub fn new(size: [usize; 3]) -> Option<Self> {
        let count = size[0].checked_mul(size[1])?.checked_mul(size[2])?;
        Some(Self { size, values: crate::heap::zeroed(count)? })
    }

    /// `None` if there is no memory for the result.
    pub fn map<U: bytemuck::Zeroable + Copy>(&self, convert: impl Fn(T) -> U) -> Option<Pixels<U>> {
        let mut result = Pixels::new(self.size)?;
        result.values.iter_mut().zip(&self.values).for_each(|(to, &from)| *to = convert(from));
        Some(result)
    }

    /// `None` if there is no memory for it.
    pub fn copy(&self) -> Option<Self> {
        Some(Self { size: self.size, values: crate::heap::collected(self.values.iter().copied())? })
    }

    pub fn rows(&self) -> impl Iterator<Item = &[T]> {
        self.values.chunks_exact(self.size[0].max(1))
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        self.values.chunks_exact_mut(self.size[0].max(1))
    }
}
