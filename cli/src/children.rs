//! Waits for a child, and ends it with all its descendants when time is up or the command is stopped.
//!
//! The child stays in the caller's process group, so that the terminal and job control treat it as they would without
//! the command. The command adopts orphans instead, and so finds even those that have left the group.

use crate::signals;
use rustix::process::{self, Pid, Signal, WaitOptions, kill_process};
use std::io::Result;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};

/// How long a program has to act on a signal that stops the command.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug)]
pub enum Ending {
    Status(ExitStatus),
    Timeout(Duration),
}

impl Ending {
    pub fn is_success(self) -> bool {
        matches!(self, Self::Status(status) if status.success())
    }
}

/// The child gets the signal even if the command is killed outright.
#[allow(unsafe_code)]
pub fn signal_when_orphaned(command: &mut Command, signal: Signal) {
    // SAFETY: the closure makes one system call.
    unsafe { command.pre_exec(move || Ok(process::set_parent_process_death_signal(Some(signal))?)) };
}

/// `meanwhile` is called every few milliseconds.
pub fn supervise(mut command: Command, timeout: Option<Duration>, mut meanwhile: impl FnMut()) -> Result<Ending> {
    let _ = process::set_child_subreaper(Some(process::getpid()));
    let bystanders = own_children();
    signal_when_orphaned(&mut command, Signal::KILL);
    let child = Pid::from_child(&command.spawn()?);
    // It holds our copies of the child's pipes.
    drop(command);
    let (start, mut stopped) = (Instant::now(), None);
    let ending = loop {
        match process::wait(WaitOptions::NOHANG)? {
            Some((ended, status)) if ended == child => break Ending::Status(ExitStatus::from_raw(status.as_raw())),
            Some(_) => continue,
            None => {}
        }
        signals::take_undelivered().inspect(|&signal| _ = kill_process(child, signal));
        let is_overdue =
            signals::stop_if_interrupted().is_err() && stopped.get_or_insert_with(Instant::now).elapsed() > GRACE;
        if let Some(limit) = timeout.filter(|&limit| start.elapsed() > limit).or(is_overdue.then_some(GRACE)) {
            kill_and_reap(child);
            break Ending::Timeout(limit);
        }
        meanwhile();
        std::thread::sleep((start.elapsed() / 20).clamp(Duration::from_micros(500), Duration::from_millis(40)));
    };
    // After a success, a child such as an encoder may still be at its work.
    if !ending.is_success() || signals::stop_if_interrupted().is_err() {
        // Each one's children become ours as it dies.
        while own_children().into_iter().filter(|pid| !bystanders.contains(pid) && kill_and_reap(*pid)).count() > 0 {}
    }
    Ok(ending)
}

fn kill_and_reap(child: Pid) -> bool {
    kill_process(child, Signal::KILL).is_ok() && process::waitpid(Some(child), WaitOptions::empty()).is_ok()
}

/// A process's `stat` reads `PID (NAME) STATE PARENT ...`.
fn own_children() -> Vec<Pid> {
    let own = std::process::id().to_string();
    let child = |entry: std::fs::DirEntry| {
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = std::fs::read(entry.path().join("stat")).ok()?;
        (String::from_utf8_lossy(&stat).rsplit_once(") ")?.1.split(' ').nth(1)? == own).then_some(pid)
    };
    std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
}
