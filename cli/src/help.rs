//! The man page and the shells' completions, both made from the command line's definition.

use clap::Command;
use clap_mangen::Man;
use std::process::ExitCode;

pub fn print_completions(shell: clap_complete::Shell, mut command: Command) -> ExitCode {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "ferrogl", &mut script);
    crate::stdout::finish(&script, 0)
}

pub fn print_manual(command: Command) -> ExitCode {
    crate::stdout::finish(&manual(command.disable_help_subcommand(true)).expect("a vector takes any text"), 0)
}

/// One page, with a section for each verb.
fn manual(mut command: Command) -> std::io::Result<Vec<u8>> {
    command.build();
    let (whole, mut page) = (Man::new(command.clone()), Vec::new());
    for render in [Man::render_title, Man::render_name_section, Man::render_synopsis_section] {
        render(&whole, &mut page)?;
    }
    for verb in command.get_subcommands().filter(|verb| !verb.is_hide_set()) {
        let (part, mut text) = (Man::new(verb.clone()), Vec::new());
        for render in [Man::render_synopsis_section, Man::render_description_section, Man::render_options_section] {
            render(&part, &mut text)?;
        }
        let text = String::from_utf8_lossy(&text).replace(".SH ", ".SS ");
        page.extend(format!(".SH \"FERROGL {}\"\n{text}", verb.get_name().to_uppercase()).bytes());
    }
    page.extend(include_bytes!("manual.roff"));
    Ok(page)
}
