//! Reads PPM and PGM, binary or plain, at any depth.

use super::samples::{Picture, check_size, to_byte, wide_samples};
use anyhow::{Context, Result, ensure};

struct Numbers<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Numbers<'_> {
    fn take_while(&mut self, is_taken: impl Fn(u8) -> bool) -> &[u8] {
        let start = self.at;
        self.at += self.bytes[start..].iter().take_while(|&&byte| is_taken(byte)).count();
        &self.bytes[start..self.at]
    }

    fn skip_comment(&mut self) -> bool {
        self.bytes.get(self.at) == Some(&b'#') && !self.take_while(|byte| byte != b'\n' && byte != b'\r').is_empty()
    }

    fn next(&mut self, what: &str) -> Result<usize> {
        while !self.take_while(|byte| byte.is_ascii_whitespace()).is_empty() || self.skip_comment() {}
        let number = String::from_utf8_lossy(self.take_while(|byte| byte.is_ascii_digit())).parse().ok();
        let line = || 1 + self.bytes[..self.at].iter().filter(|&&byte| byte == b'\n').count();
        number.with_context(|| format!("line {}: expected {what}", line()))
    }
}

/// The comments before the width, each without its `#`.
pub fn comments(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = bytes[2..].split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    lines.filter(|line| !line.is_empty()).map_while(|line| line.strip_prefix(b"#"))
}

pub fn decode(bytes: &[u8]) -> Result<Picture> {
    let (is_plain, channels) = (bytes[1] < b'4', if matches!(bytes[1], b'3' | b'6') { 3 } else { 1 });
    let mut numbers = Numbers { bytes, at: 2 };
    let size = [numbers.next("the width")?, numbers.next("the height")?];
    check_size(size)?;
    let largest = numbers.next("the largest value")?;
    ensure!((1..=0xFFFF).contains(&largest), "the largest value is {largest}, and must be from 1 to 65535");
    let scaled = |sample: usize| {
        ensure!(sample <= largest, "a sample is {sample}, above the largest value {largest}");
        Ok(to_byte(sample, largest))
    };
    let count = size[0] * size[1] * channels;
    let samples: Result<Vec<u8>> = if is_plain {
        (0..count).map(|_| scaled(numbers.next("another sample")?)).collect()
    } else {
        numbers.skip_comment();
        let (rest, length) = (&bytes[numbers.at..], if largest > 0xFF { 2 * count } else { count });
        // One byte of white space ends the header, or two where it was written as text on Windows.
        let start = if rest.starts_with(b"\r\n") && rest.len() > length + 1 { 2 } else { 1 };
        let data = rest.get(start..start + length).context("the file ends before its last pixel")?;
        if largest > 0xFF {
            wide_samples(data).map(scaled).collect()
        } else {
            data.iter().map(|&byte| scaled(byte.into())).collect()
        }
    };
    Ok(Picture::from_samples(size, channels, &samples?))
}
