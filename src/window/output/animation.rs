//! Animated GIF and PNG. Frames are encoded as they come, into a nameless file, so memory does not grow with them.

use super::still;
use crate::math::float_mode;
use crate::window::file;
use crate::window::output_name::PictureFormat;
use crate::window::picture::{FRAME_TIME, Picture};
use crate::window::process::without_write_signals;
use crate::window::record::Record;
use std::fs::File;
use std::io::{self, Seek};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::time::Duration;

/// Of 1 to 30: the share of pixels that the palette is learnt from.
const PALETTE_SPEED: i32 = 20;
/// Browsers slow a GIF with shorter frames down to a tenth of a second.
const SHORTEST_GIF_CENTISECONDS: u128 = 2;

enum Encoder {
    Gif(gif::Encoder<File>),
    Apng(png::Writer<File>),
}

pub struct Animation {
    encoder: Encoder,
    spool: File,
    /// A frame is encoded when the next one tells how long it lasted. The first frame gives all their size.
    waiting: Picture,
    waiting_since: Duration,
    last_delay: Duration,
    encoded: u32,
}

impl Animation {
    pub fn start(path: &Path, format: PictureFormat, first: &Picture, time: Duration) -> io::Result<Self> {
        let spool = file::nameless_beside(path)?;
        let [width, height] = first.size();
        let encoder = without_write_signals(|| {
            if format != PictureFormat::Gif {
                return Ok(Encoder::Apng(start_apng(first.size(), u32::MAX, spool.try_clone()?)?));
            }
            let started = gif::Encoder::new(spool.try_clone()?, width as u16, height as u16, &[]);
            let mut encoder = started.map_err(io::Error::other)?;
            encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
            let comment = Record::of_this_run().comment();
            encoder
                .write_raw_extension(gif::Extension::Comment.into(), &[comment.as_bytes()])
                .map_err(io::Error::other)?;
            Ok(Encoder::Gif(encoder))
        })?;
        Ok(Self { encoder, spool, waiting: first.clone(), waiting_since: time, last_delay: FRAME_TIME, encoded: 0 })
    }

    pub fn add(&mut self, picture: &Picture, time: Duration) -> io::Result<()> {
        self.last_delay = time.saturating_sub(self.waiting_since);
        self.encode_waiting()?;
        if picture.size() != self.waiting.size() {
            self.waiting = Picture::filled(self.waiting.size(), [0; 4]);
        }
        self.waiting.paste(picture, [0, 0]);
        self.waiting_since = time;
        Ok(())
    }

    pub fn finish(mut self, path: &Path) -> io::Result<()> {
        self.encode_waiting()?;
        without_write_signals(|| match self.encoder {
            Encoder::Gif(encoder) => encoder.into_inner().map(drop).map_err(io::Error::other),
            Encoder::Apng(writer) => {
                writer.finish()?;
                // The header counts the frames, so it is written again.
                const END_CHUNK_BYTES: usize = 12;
                let mut empty = Vec::new();
                drop(start_apng(self.waiting.size(), self.encoded, &mut empty)?);
                self.spool.write_all_at(&empty[..empty.len() - END_CHUNK_BYTES], 0)
            }
        })?;
        self.spool.rewind()?;
        file::write_whole(path, |out| io::copy(&mut self.spool, out).map(drop))
    }

    fn encode_waiting(&mut self) -> io::Result<()> {
        let [width, height] = self.waiting.size();
        let mut rgb = Vec::new();
        rgb.try_reserve_exact(3 * width * height)?;
        still::write_rgb(&self.waiting, &mut rgb)?;
        self.encoded += 1;
        let micros = self.last_delay.as_micros();
        without_write_signals(|| match &mut self.encoder {
            Encoder::Gif(encoder) => {
                let quantize = || gif::Frame::from_rgb_speed(width as u16, height as u16, &rgb, PALETTE_SPEED);
                let mut frame = float_mode::with_default(quantize);
                frame.delay = ((micros + 5_000) / 10_000).clamp(SHORTEST_GIF_CENTISECONDS, u16::MAX.into()) as u16;
                encoder.write_frame(&frame).map_err(io::Error::other)
            }
            Encoder::Apng(writer) => {
                // Both a sixtieth of a second and a millisecond are whole numbers of these.
                const TICKS_A_SECOND: u16 = 3000;
                let ticks = (micros * u128::from(TICKS_A_SECOND) + 500_000) / 1_000_000;
                writer.set_frame_delay(ticks.clamp(1, u16::MAX.into()) as u16, TICKS_A_SECOND)?;
                Ok(writer.write_image_data(&rgb)?)
            }
        })
    }
}

fn start_apng<W: io::Write>(size: [usize; 2], frames: u32, out: W) -> io::Result<png::Writer<W>> {
    let mut encoder = still::png_encoder(size, out)?;
    encoder.set_animated(frames, 0)?;
    Ok(encoder.write_header()?)
}
