//! Parts the command's own words from the program's, so that `--` is needed only where a word could be either's.

use clap::Command;
use clap::error::ContextKind;
use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;

/// Gives the same words with the program's options, and all its words after them, behind a `--`.
pub fn part(mut command: Command, words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    command.build();
    let mut words = words.into_iter();
    let (mut ours, mut theirs) = (Vec::from_iter(words.next()), Vec::new());
    let (mut verb, mut has_program) = (None::<&Command>, false);
    while let Some(word) = words.next() {
        let is_option = word.len() > 1 && word.as_bytes().starts_with(b"-");
        match verb {
            _ if word == "--" => {
                theirs.extend(words);
                break;
            }
            None => {
                verb = command.find_subcommand(&word);
                ours.push(word);
            }
            Some(verb) if is_option => match values_to_come(verb, &word.to_string_lossy()) {
                None if has_program && !is_misspelt(verb, &word) => theirs.push(word),
                count => ours.extend([word].into_iter().chain(words.by_ref().take(count.unwrap_or(0)))),
            },
            Some(_) if theirs.is_empty() => {
                has_program = true;
                ours.push(word);
            }
            Some(_) => theirs.push(word),
        }
    }
    ours.extend((!theirs.is_empty()).then(|| "--".into()));
    ours.extend(theirs);
    ours
}

/// How many more words an option of the verb takes, if it is one.
fn values_to_come(verb: &Command, word: &str) -> Option<usize> {
    let (name, has_value) = word.split_once('=').map_or((word, false), |(name, _)| (name, true));
    verb.get_arguments().find_map(|option| {
        let mut longs = option.get_long().into_iter().chain(option.get_all_aliases().into_iter().flatten());
        let attached = option.get_short().and_then(|letter| name.strip_prefix('-')?.strip_prefix(letter));
        let takes_value = option.get_action().takes_values();
        match attached {
            // `-ocube.png` is ours, and `-opaque` is not.
            Some(value) if takes_value && value.contains('.') => Some(0),
            _ => (attached == Some("") || longs.any(|long| name.strip_prefix("--") == Some(long)))
                .then_some(usize::from(takes_value && !has_value)),
        }
    })
}

/// To pass `--expct` on would turn a check into a run that always succeeds.
fn is_misspelt(verb: &Command, word: &OsString) -> bool {
    let refusal = verb.clone().no_binary_name(true).try_get_matches_from([word]).err();
    word.as_bytes().starts_with(b"--") && refusal.is_some_and(|error| error.get(ContextKind::SuggestedArg).is_some())
}
