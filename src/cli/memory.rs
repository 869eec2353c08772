//! Ends the command with a message when its memory runs out, where Rust would abort.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const MESSAGE: &str = "there is too little memory; raise the limit, or use a smaller picture";

/// Made ahead, while there is room.
static REPORT: OnceLock<String> = OnceLock::new();

pub fn watch(verb: &str, as_json: bool) {
    REPORT.get_or_init(|| if as_json { crate::report::error_as_json(verb, MESSAGE) } else { String::new() });
    ferrogl::heap::WHEN_EXHAUSTED.get_or_init(|| give_up);
}

fn give_up() -> ! {
    static IS_SAID: AtomicBool = AtomicBool::new(false);
    // To remove a folder takes memory too, and may lead back here.
    if !IS_SAID.swap(true, Relaxed) {
        ["ferrogl: ", MESSAGE, "\n"].iter().for_each(|part| _ = rustix::io::write(std::io::stderr(), part.as_bytes()));
        crate::stdout::finish(REPORT.get().map_or(&[], String::as_bytes), 2);
        crate::folder::remove_all();
    }
    std::process::exit(2)
}
