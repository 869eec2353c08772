//! A temporary folder whose path the loader and the library take literally.

use anyhow::{Context, Result, ensure};
use parking_lot::Mutex;
use rustix::fs::{StatVfsMountFlags, statvfs};
use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// What parts the loader's lists, or is expanded in them or in `FERROGL_OUTPUT`.
const SPECIAL: &[u8] = b" :;$%";

static OPEN: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// It goes away with this value.
pub struct Folder {
    real: tempfile::TempDir,
    path: PathBuf,
    _descriptor: File,
}

impl Folder {
    pub fn new() -> Result<Self> {
        crate::signals::catch();
        let real = tempfile::Builder::new().prefix("ferrogl-").tempdir_in(std::path::absolute(std::env::temp_dir())?);
        let real = real.map_err(without_path).with_context(advice)?;
        let forbids_code = statvfs(real.path()).is_ok_and(|found| found.f_flag.contains(StatVfsMountFlags::NOEXEC));
        ensure!(!forbids_code, "{}: it is mounted noexec", advice());
        let descriptor = File::open(real.path()).with_context(advice)?;
        let path = match real.path().as_os_str().as_bytes().iter().any(|byte| SPECIAL.contains(byte)) {
            true => format!("/proc/{}/fd/{}", std::process::id(), descriptor.as_raw_fd()).into(),
            false => real.path().to_owned(),
        };
        ensure!(Path::is_dir(&path), "{}: without /proc its name may have no space and none of :;$%", advice());
        OPEN.lock().push(real.path().into());
        Ok(Self { real, path, _descriptor: descriptor })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn file(&self, name: impl AsRef<Path>) -> PathBuf {
        self.path.join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
        let path = self.file(name);
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.and_then(|()| std::fs::write(path, bytes)).with_context(advice)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        OPEN.lock().retain(|path| path != self.real.path());
    }
}

/// The crate's errors name the file that it tried to make, which the user has never heard of.
pub fn without_path(error: std::io::Error) -> std::io::Error {
    std::io::Error::new(error.kind(), error.to_string().split(" at path ").next().unwrap_or_default())
}

pub fn advice() -> String {
    format!("cannot use {} for temporary files (TMPDIR chooses another folder)", std::env::temp_dir().display())
}

/// For an end that runs no destructors.
pub fn remove_all() {
    OPEN.try_lock().iter().flat_map(|open| open.iter()).for_each(|path| drop(std::fs::remove_dir_all(path)));
}
