//! Gives several runs the same standard input, and takes no more of it than the first run reads.

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::pipe::{SpliceFlags, tee};
use std::fs::File;
use std::io::{IsTerminal, PipeReader, PipeWriter, Read, Seek, SeekFrom, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// No more than an empty pipe holds.
const CHUNK: usize = 4096;

/// A file, and where the input starts in it.
pub struct Recorded(File, u64);

impl Recorded {
    pub fn replay(&mut self) -> Result<Stdio> {
        self.0.seek(SeekFrom::Start(self.1))?;
        Ok(self.0.try_clone()?.into())
    }
}

/// Has `run` make the first run. What cannot be read twice is kept at `path`.
pub fn record(path: &Path, run: impl FnOnce(Stdio) -> Result<()>) -> Result<Recorded> {
    let mut source = File::from(std::io::stdin().as_fd().try_clone_to_owned()?);
    if source.metadata()?.is_file() {
        let start = source.stream_position()?;
        return run(Stdio::inherit()).map(|()| Recorded(source, start));
    }
    let copy =
        File::options().read(true).write(true).create_new(true).open(path).with_context(crate::folder::advice)?;
    let ((reader, writer), is_over) = (std::io::pipe()?, AtomicBool::new(false));
    let for_program = reader.try_clone()?.into();
    std::thread::scope(|scope| {
        let relay =
            std::thread::Builder::new().spawn_scoped(scope, || relay(source, &reader, writer, &copy, &is_over))?;
        let outcome = run(for_program);
        is_over.store(true, Relaxed);
        outcome.and(relay.join().unwrap_or(Ok(())).context("cannot keep the standard input for the second run"))
    })?;
    Ok(Recorded(copy, 0))
}

/// Offers the program one chunk at a time. A pipe's chunk is only a copy, and is taken once the program has read it.
fn relay(
    mut source: File,
    reader: &PipeReader,
    mut writer: PipeWriter,
    mut copy: &File,
    is_over: &AtomicBool,
) -> Result<()> {
    let (is_pipe, mut chunk) = (source.metadata()?.file_type().is_fifo(), [0; CHUNK]);
    while !is_over.load(Relaxed) {
        if !is_ready(&source) {
            continue;
        }
        let offered = match is_pipe {
            true => rustix::io::retry_on_intr(|| tee(&source, &writer, CHUNK, SpliceFlags::empty())).unwrap_or(0),
            false => source.read(&mut chunk).unwrap_or(0),
        };
        if offered == 0 {
            break;
        } else if !is_pipe {
            writer.write_all(&chunk[..offered])?;
        }
        let (unread, mut pause) =
            (|| rustix::io::ioctl_fionread(reader).unwrap_or(0) as usize, Duration::from_micros(20));
        while unread() > 0 && !is_over.load(Relaxed) {
            std::thread::sleep(pause);
            pause = (2 * pause).min(Duration::from_millis(10));
        }
        let taken = &mut chunk[..offered.saturating_sub(unread())];
        if is_pipe {
            source.read_exact(taken)?;
        }
        copy.write_all(taken)?;
    }
    Ok(())
}

/// Waits a moment for input.
fn is_ready(source: &File) -> bool {
    const MOMENT: Timespec = Timespec { tv_sec: 0, tv_nsec: 10_000_000 };
    // A background job that read its terminal would be stopped.
    if source.is_terminal() && rustix::termios::tcgetpgrp(source).is_ok_and(|group| group != rustix::process::getpgrp())
    {
        let _ = poll(&mut [], Some(&MOMENT));
        return false;
    }
    poll(&mut [PollFd::new(source, PollFlags::IN)], Some(&MOMENT)).is_ok_and(|ready| ready > 0)
}
