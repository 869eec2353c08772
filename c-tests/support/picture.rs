//! Reads the pictures that ferrogl saves.

use std::io::Cursor;
use std::path::Path;

#[derive(PartialEq)]
pub struct Picture {
    pub size: [usize; 2],
    /// The top row first.
    pub rgb: Vec<u8>,
}

impl Picture {
    /// A PNG or a PPM.
    pub fn read(path: impl AsRef<Path>) -> Self {
        Self::decode(&std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display())))
    }

    pub fn decode(bytes: &[u8]) -> Self {
        if !bytes.starts_with(b"P6") {
            return Self::png_frames(bytes).remove(0);
        }
        let has_record = bytes.starts_with(b"P6\n#");
        let rest = bytes.splitn(2 + usize::from(has_record), |&byte| byte == b'\n').last().unwrap();
        let fields: Vec<&[u8]> = rest.splitn(4, u8::is_ascii_whitespace).collect();
        let size = [0, 1].map(|index| str::from_utf8(fields[index]).unwrap().parse().unwrap());
        assert_eq!(fields[3].len(), 3 * size[0] * size[1]);
        Self { size, rgb: fields[3].to_vec() }
    }

    pub fn png_frames(bytes: &[u8]) -> Vec<Self> {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let count = reader.info().animation_control.map_or(1, |control| control.num_frames);
        let read_frame = |_| {
            let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
            let frame = reader.next_frame(&mut rgb).unwrap();
            assert_eq!(frame.color_type, png::ColorType::Rgb);
            Self { size: [frame.width as usize, frame.height as usize], rgb }
        };
        let frames = (0..count).map(read_frame).collect();
        reader.finish().unwrap();
        frames
    }

    /// From the top left corner.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 3] {
        self.rgb.as_chunks().0[y * self.size[0] + x]
    }
}
