//! Pictures in files. Any PNG or PPM is read, by its content; the name decides which is written.

mod netpbm;
mod samples;

pub use samples::{Picture, Rgb};

use anyhow::{Context, Result, bail, ensure};
use ferrogl::window::record::{KEYWORD, Record, RecordError};
use samples::{check_size, to_byte, wide_samples};
use std::io::{Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// What a file says that it was drawn with, if it does.
pub type FoundRecord = Option<Result<Record, RecordError>>;

#[derive(Clone, Copy)]
pub enum Format {
    Png,
    Ppm,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|ending| ending.to_ascii_lowercase()) {
            Some(ending) if ending == "png" => Ok(Self::Png),
            Some(ending) if ending == "ppm" || ending == "pnm" => Ok(Self::Ppm),
            _ => bail!("cannot write {}: the name must end in .png or .ppm", path.display()),
        }
    }
}

impl Picture {
    pub fn read(path: &Path) -> Result<Self> {
        Self::read_as(path, path.display())
    }

    /// `name` is what a message calls the file.
    pub fn read_as(path: &Path, name: impl std::fmt::Display) -> Result<Self> {
        Self::read_with_record(path, name).map(|(picture, _)| picture)
    }

    pub fn read_with_record(path: &Path, name: impl std::fmt::Display) -> Result<(Self, FoundRecord)> {
        let decode = |bytes: Vec<u8>| match bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => decode_png(&bytes).context("the PNG is damaged"),
            [b'P', b'2' | b'3' | b'5' | b'6', ..] => decode_netpbm(&bytes),
            [0xEF, 0xBB, 0xBF, b'P', b'2' | b'3', ..] => decode_netpbm(&bytes[3..]),
            [] => bail!("the file is empty"),
            _ if bytes.starts_with(b"version https://git-lfs") => bail!("it is a Git LFS pointer; run `git lfs pull`"),
            _ => bail!("it is neither PNG nor PPM"),
        };
        let picture = std::fs::read(path).map_err(anyhow::Error::from).and_then(decode);
        picture.with_context(|| format!("cannot read {name}"))
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        self.encode_png(None)
    }

    fn encode_png(&self, record: Option<Record>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        record.map_or(Ok(()), |record| encoder.add_text_chunk(KEYWORD.into(), record.text()))?;
        encoder.write_header()?.write_image_data(self.pixels.as_flattened())?;
        Ok(bytes)
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        self.write_with_record(path, None)
    }

    pub fn write_with_record(&self, path: &Path, record: Option<Record>) -> Result<()> {
        let bytes = match Format::of(path)? {
            Format::Png => self.encode_png(record)?,
            Format::Ppm => {
                let comment = record.map(|record| format!("# {}\n", record.comment())).unwrap_or_default();
                [format!("P6\n{comment}{} {}\n255\n", self.width, self.height).as_bytes(), self.pixels.as_flattened()]
                    .concat()
            }
        };
        replace(path, &bytes).with_context(|| format!("cannot write {}", path.display()))
    }

    /// Left to right, on grey.
    pub fn side_by_side(panels: &[&Self]) -> Self {
        const GAP: usize = 8;
        let width = panels.iter().map(|panel| panel.width + GAP).sum::<usize>() - GAP;
        let height = panels.iter().map(|panel| panel.height).max().unwrap_or_default();
        let (mut pixels, mut left) = (vec![[128; 3]; width * height], 0);
        for panel in panels {
            for (row, line) in pixels.chunks_mut(width).zip(panel.pixels.chunks(panel.width)) {
                row[left..left + panel.width].copy_from_slice(line);
            }
            left += panel.width + GAP;
        }
        Self { width, height, pixels }
    }
}

pub fn has_name_of_one(path: &Path) -> bool {
    Format::of(path).is_ok()
}

/// Fails now, before a long run, if a picture could not be written later.
pub fn check_writable(path: &Path) -> Result<()> {
    Format::of(path).and_then(|_| check_place(path))
}

/// The same for a file of any kind.
pub fn check_place(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "cannot write {}: it is a folder", path.display());
    if path.exists() && !path.is_file() {
        return Ok(());
    }
    draft_beside(path).map(drop).with_context(|| format!("cannot write {}", path.display()))
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

fn draft_beside(path: &Path) -> Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."));
    ensure!(folder.is_dir(), "there is no folder {}", folder.display());
    let permissions = path.metadata().map_or(PermissionsExt::from_mode(0o666), |old| old.permissions());
    let draft = tempfile::Builder::new().prefix(".ferrogl-").permissions(permissions).tempfile_in(folder);
    Ok(draft.map_err(crate::folder::without_path)?)
}

/// The file is either as it was, or whole. A symbolic link stays one.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let path = path.canonicalize().unwrap_or(path.to_owned());
    if path.exists() && !path.is_file() {
        return Ok(std::fs::write(path, bytes)?);
    }
    let mut draft = draft_beside(&path)?;
    // The draft's own errors would name it.
    draft.as_file_mut().write_all(bytes)?;
    draft.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

fn decode_netpbm(bytes: &[u8]) -> Result<(Picture, FoundRecord)> {
    // A person's comment may start with the same word.
    let is_record = |text: &&str| text.contains("format=") || text.contains("gl-version=");
    let record = netpbm::comments(bytes).find_map(|comment| {
        String::from_utf8_lossy(comment).trim().strip_prefix(KEYWORD).filter(is_record).map(Record::parse)
    });
    Ok((netpbm::decode(bytes)?, record))
}

fn decode_png(bytes: &[u8]) -> Result<(Picture, FoundRecord)> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info()?;
    let size = [reader.info().width as usize, reader.info().height as usize];
    check_size(size)?;
    let mut samples = vec![0; reader.output_buffer_size().context("it is too large")?];
    let frame = reader.next_frame(&mut samples)?;
    ensure!([frame.width as usize, frame.height as usize] == size, "its first frame is not whole");
    if frame.bit_depth == png::BitDepth::Sixteen {
        samples = wide_samples(&samples).map(|sample| to_byte(sample, 0xFFFF)).collect();
    }
    Ok((Picture::from_samples(size, frame.color_type.samples(), &samples), png_record(bytes, &mut reader)))
}

fn png_record(bytes: &[u8], reader: &mut png::Reader<Cursor<&[u8]>>) -> FoundRecord {
    // An editor may have moved the text behind the pixels. What is amiss there does not harm them.
    let _ = reader.finish();
    match reader.info().uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == KEYWORD) {
        Some(chunk) => Some(Record::parse(&chunk.text)),
        // The decoder drops a chunk whose checksum is wrong.
        None => memchr::memmem::find(bytes, format!("tEXt{KEYWORD}\0").as_bytes()).map(|_| Err(RecordError::Damaged)),
    }
}
