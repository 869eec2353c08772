//! An expected picture, and what its record says about how to run the program.

use crate::mode::Mode;
use crate::picture::Picture;
use anyhow::{Result, bail};
use ferrogl::version::GlVersion;
use ferrogl::window::record::{Record, RecordError};
use std::path::Path;

pub struct Golden<'a> {
    pub path: &'a Path,
    pub picture: Picture,
    pub record: Option<Record>,
}

impl<'a> Golden<'a> {
    /// A user who names the version needs no record, so one that cannot be followed is then passed over.
    pub fn read(path: &'a Path, chosen: Mode) -> Result<Self> {
        let name = path.display();
        let (picture, record) = Picture::read_with_record(path, &name)?;
        let advice = "name a version with --gl-version, or draw it anew with --update";
        let record = match record.transpose() {
            Ok(record) => record,
            Err(_) if chosen.names_version() => None,
            Err(RecordError::Newer(what)) => {
                bail!("{name} is from a newer ferrogl, and this one has no {what}; use that ferrogl, {advice}")
            }
            Err(RecordError::Damaged) => bail!("the record of what {name} was drawn with is damaged; {advice}"),
        };
        Ok(Self { path, picture, record })
    }

    pub fn mode(&self, chosen: Mode) -> Mode {
        self.record.map_or(chosen, |record| chosen.or(record))
    }

    /// Whether the first release may have drawn it, and the user leaves that open.
    pub fn may_be_from_first_release(&self, chosen: Mode) -> bool {
        self.record.is_none() && !chosen.names_version() && !chosen.outcome().antialiases
    }
}

/// The latest version, with the antialiasing of the golden that is to be replaced, if that can be read.
pub fn mode_for_update(path: &Path, chosen: Mode) -> Mode {
    let record = path.is_file().then(|| Picture::read_with_record(path, "").ok()?.1?.ok()).flatten();
    record.map_or(chosen, |record| chosen.or(Record { version: GlVersion::LATEST, ..record }))
}
