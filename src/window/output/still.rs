//! One picture as PNG or PPM.

use crate::window::picture::Picture;
use crate::window::record::{KEYWORD, Record};
use std::io::{self, Write};

pub fn write_png(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = png_encoder(picture.size(), out)?.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    write_rgb(picture, &mut stream)?;
    stream.finish()?;
    Ok(writer.finish()?)
}

pub fn write_ppm(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let [width, height] = picture.size();
    // Many readers know no comments, so only a run that uses what the first release lacked gets one.
    let comment =
        if crate::version::is_set() { format!("# {}\n", Record::of_this_run().comment()) } else { String::new() };
    write!(out, "P6\n{comment}{width} {height}\n255\n")?;
    write_rgb(picture, out)
}

/// Set for speed: for a program that draws one frame, saving it is much of the run.
pub fn png_encoder<W: Write>([width, height]: [usize; 2], out: W) -> io::Result<png::Encoder<'static, W>> {
    let mut encoder = png::Encoder::new(out, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_filter(png::Filter::Up);
    encoder.add_text_chunk(KEYWORD.into(), Record::of_this_run().text())?;
    Ok(encoder)
}

/// Three bytes a pixel, a row at a time.
pub fn write_rgb(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let mut packed = vec![[0; 3]; picture.size()[0]];
    for row in picture.rows() {
        for (rgb, &[red, green, blue, _]) in packed.iter_mut().zip(row) {
            *rgb = [red, green, blue];
        }
        out.write_all(packed.as_flattened())?;
    }
    Ok(())
}
