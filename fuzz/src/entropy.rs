//! Makes values of a fuzzer's bytes: mostly sensible ones, so that calls get far, and often the worst.

pub struct Entropy<'a>(pub &'a [u8]);

const WORST_INTEGERS: [i32; 16] = [
    -1,
    -2,
    -70,
    255,
    256,
    8193,
    16385,
    65535,
    65536,
    1 << 25,
    1 << 30,
    -(1 << 30),
    i32::MAX,
    i32::MAX - 1,
    i32::MIN,
    i32::MIN + 1,
];

const WORST_REALS: [f64; 16] = [
    f64::NAN,
    f64::INFINITY,
    0.0,
    1e-45,
    1e-39,
    5e-324,
    1e-20,
    1e-7,
    1e4,
    65536.0,
    16777216.0,
    2147483648.0,
    1e19,
    1e30,
    f32::MAX as f64,
    f64::MAX,
];

impl Entropy<'_> {
    pub fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    /// Zero once the bytes are spent.
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn bits(&mut self) -> u32 {
        u32::from_le_bytes([(); 4].map(|()| self.byte()))
    }

    pub fn below(&mut self, end: usize) -> usize {
        let high = if end > 256 { self.byte() } else { 0 };
        usize::from(u16::from_be_bytes([high, self.byte()])) % end
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Mostly below `end`.
    pub fn integer(&mut self, end: usize) -> i32 {
        if self.one_in(12) { self.pick(&WORST_INTEGERS) } else { self.below(end) as i32 }
    }

    /// For a count of things that must exist: below `end`, or negative.
    pub fn count(&mut self, end: usize) -> i32 {
        if self.one_in(24) { self.pick(&[-1, i32::MIN]) } else { self.below(end) as i32 }
    }

    /// Mostly one of `choices`.
    pub fn among(&mut self, choices: &[u32]) -> u32 {
        if self.one_in(24) { self.integer(0x9000) as u32 } else { self.pick(choices) }
    }

    /// Mostly one of the `count` enums from `first` on.
    pub fn from(&mut self, first: u32, count: usize) -> u32 {
        first.wrapping_add(if self.one_in(2) { 0 } else { self.integer(count) as u32 })
    }

    pub fn double(&mut self) -> f64 {
        match self.below(16) {
            0..4 => self.pick(&[1.0, 0.0, -1.0, 0.5]),
            4..13 => f64::from(self.byte() as i8) / 64.0,
            13 => f32::from_bits(self.bits()).into(),
            _ => self.pick(&WORST_REALS) * self.pick(&[1.0, -1.0]),
        }
    }

    pub fn float(&mut self) -> f32 {
        self.double() as f32
    }

    pub fn floats<const N: usize>(&mut self) -> [f32; N] {
        [(); N].map(|()| self.float())
    }

    pub fn doubles<const N: usize>(&mut self) -> [f64; N] {
        [(); N].map(|()| self.double())
    }
}
