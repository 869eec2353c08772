//! Files that appear whole or not at all.

use super::process;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// A pipe or a device, which is written to and not replaced. So is a descriptor's name, such as `/dev/stdout`.
pub fn is_stream(path: &Path) -> bool {
    let names_descriptor =
        ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name));
    names_descriptor || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

pub fn check_writable(path: &Path) -> io::Result<()> {
    if path.is_dir() {
        Err(ErrorKind::IsADirectory.into())
    } else if is_stream(path) {
        Ok(())
    } else {
        let path = behind_links(path);
        if path.exists() {
            process::check_writable(&path)?;
        }
        process::check_writable(&path.with_file_name("."))
    }
}

/// A file that was at `path` stays as it is unless all goes well.
pub fn write_whole(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file| {
        process::without_write_signals(|| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            content(&mut out)?;
            out.flush()
        })
    };
    if is_stream(path) {
        return fill(File::options().append(true).open(path)?);
    }
    let path = behind_links(path);
    let (file, temporary) = create_beside(&path)?;
    if let Ok(replaced) = fs::metadata(&path) {
        // Some file systems have no permissions, and a picture is still wanted there.
        let _ = file.set_permissions(replaced.permissions());
    }
    fill(file).and_then(|()| fs::rename(&temporary, &path)).inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// A file with no name, so that nothing is left however the program ends.
pub fn nameless_beside(path: &Path) -> io::Result<File> {
    let neighbour = if is_stream(path) { std::env::temp_dir().join("ferrogl") } else { behind_links(path) };
    let (file, name) = create_beside(&neighbour)?;
    fs::remove_file(name)?;
    Ok(file)
}

fn create_beside(path: &Path) -> io::Result<(File, PathBuf)> {
    let mut attempt = 0;
    loop {
        let name = path.with_file_name(format!(".ferrogl-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && attempt < 100 => attempt += 1,
            outcome => return outcome.map(|file| (file, name)),
        }
    }
}

fn behind_links(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
