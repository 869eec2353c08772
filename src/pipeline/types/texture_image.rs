//! One mipmap level of one face, laid out for filtering.
//!
//! Each texel is stored beside the one above it, so that four words in a row are the 2x2 square of a bilinear sample.
//! A border of one texel all round holds what lies beyond each edge, so that no square needs wrapping.

#[derive(Clone)]
pub struct TextureImage {
    /// Without the border.
    pub size: [usize; 3],
    /// Only a volume has a border in front and behind.
    pub is_volume: bool,
    pub words: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    Repeat,
    Mirror,
    Clamp,
    ClampToEdge,
    ClampToBorder,
}

/// A texel's place. The border is at -1 and at the size.
pub type TexelPosition = [isize; 3];

impl TextureImage {
    /// All zero. `None` if there is no memory for it.
    pub fn new(size: [usize; 3], is_volume: bool) -> Option<Self> {
        let slices = if is_volume { size[2] + 2 } else { 1 };
        let words = crate::heap::zeroed(2 * (size[0] + 2) * (size[1] + 2) * slices + 4)?;
        Some(Self { size, is_volume, words })
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    /// Words from one row to the next, and from one slice to the next.
    #[inline(always)]
    pub fn strides(&self) -> [usize; 2] {
        let row = 2 * (self.size[0] + 2);
        [row, row * (self.size[1] + 2)]
    }

    fn index(&self, [x, y, z]: TexelPosition) -> usize {
        let [row, slice] = self.strides();
        2 * (x + 1) as usize + row * (y + 1) as usize + slice * (z + isize::from(self.is_volume)) as usize
    }

    pub fn read_row(&self, start: TexelPosition, texels: &mut [u32]) {
        let stored = &self.words[self.index(start)..][..2 * texels.len()];
        texels.iter_mut().zip(stored.as_chunks::<2>().0).for_each(|(texel, pair)| *texel = pair[0]);
    }

    pub fn write_row(&mut self, start: TexelPosition, texels: &[u32]) {
        let index = self.index(start);
        let below = (start[1] >= 0).then(|| index - self.strides()[0] + 1);
        for first in [Some(index), below].into_iter().flatten() {
            let stored = self.words[first..][..2 * texels.len()].as_chunks_mut::<2>().0;
            stored.iter_mut().zip(texels).for_each(|(pair, texel)| pair[0] = *texel);
        }
    }

    /// Rows that lie one above the other, from `start` up.
    pub fn write_rows<'a>(&mut self, [x, bottom, z]: TexelPosition, rows: impl Iterator<Item = &'a [u32]>) {
        let mut rows = (bottom..).zip(rows).peekable();
        while let Some((y, row)) = rows.next() {
            if y == bottom || rows.peek().is_none() {
                self.write_row([x, y, z], row);
            }
            if let Some((_, above)) = rows.peek() {
                let index = self.index([x, y, z]);
                let stored = self.words[index..][..2 * row.len()].as_chunks_mut().0;
                stored
                    .iter_mut()
                    .zip(row.iter().zip(*above))
                    .for_each(|(pair, (&texel, &above))| *pair = [texel, above]);
            }
        }
    }

    /// Fills the border for these ways of wrapping. `outside` gives the texels that are not copies.
    pub fn fill_border(&mut self, wraps: [Wrap; 3], outside: impl Fn(TexelPosition) -> u32) {
        let size = self.size.map(|side| side as isize);
        let is_inside = |place: TexelPosition, axis: usize| (0..size[axis]).contains(&place[axis]);
        let border = isize::from(self.is_volume);
        for (z, y) in (-border..size[2] + border).flat_map(|z| (-1..=size[1]).map(move |y| (z, y))) {
            let has_interior = is_inside([0, y, z], 1) && is_inside([0, y, z], 2);
            for x in (-1..=size[0]).step_by(if has_interior { self.size[0] + 1 } else { 1 }) {
                let source: TexelPosition = std::array::from_fn(|axis| match (wraps[axis], [x, y, z][axis]) {
                    (Wrap::Repeat, at) => at.rem_euclid(size[axis]),
                    (Wrap::ClampToEdge | Wrap::Mirror, at) => at.clamp(0, size[axis] - 1),
                    (Wrap::Clamp | Wrap::ClampToBorder, at) => at,
                });
                let texel = if (0..3).all(|axis| is_inside(source, axis)) {
                    self.words[self.index(source)]
                } else {
                    outside(source)
                };
                self.write_row([x, y, z], &[texel]);
            }
        }
    }
}
