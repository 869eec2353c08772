//! The language of `FERROGL_INPUT`, which docs/running.md describes. Parsing touches nothing but its text.

use super::input::{Button, Key, Modifiers, Point, WHEEL_DOWN, WHEEL_UP};
use super::output_name::PictureFormat;
use crate::context::MAX_SURFACE_SIZE;
use std::path::PathBuf;
use std::time::Duration;

pub const MAX_SCRIPT_BYTES: usize = 1 << 20;
const MAX_STEPS: usize = 1 << 21;
const MAX_WHEEL_NOTCHES: u32 = 10_000;
const LONGEST_WAIT: Duration = Duration::from_secs(24 * 3600);

/// One thing that a user does. A statement is one or more of them.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Key {
        key: Key,
        is_down: bool,
        modifiers: Modifiers,
    },
    /// Without a position the pointer stays where it is.
    Button {
        button: Button,
        is_down: bool,
        at: Option<Point>,
        modifiers: Modifiers,
    },
    Move {
        to: Point,
        modifiers: Modifiers,
    },
    Resize([usize; 2]),
    Menu(String),
    Wait(Duration),
    Save(PathBuf),
    /// Later steps go to the window of this number.
    Window(i32),
    Close,
}

#[derive(Debug, PartialEq)]
pub struct ScriptError {
    pub line: usize,
    pub statement: String,
    pub cause: String,
}

impl std::fmt::Display for ScriptError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "line {}, `{}`: {}", self.line, self.statement, self.cause)
    }
}

impl std::error::Error for ScriptError {}

pub fn parse(script: &str) -> Result<Vec<Step>, ScriptError> {
    let error = |line, text: &str, cause| ScriptError { line, statement: text.chars().take(60).collect(), cause };
    if script.len() > MAX_SCRIPT_BYTES {
        return Err(error(1, script, format!("a script has at most {MAX_SCRIPT_BYTES} bytes")));
    }
    let mut steps = Vec::new();
    let lines = script.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    for (index, line) in lines.enumerate() {
        for text in statements(line).take_while(|text| !text.starts_with('#')) {
            steps.extend(statement(text).map_err(|cause| error(index + 1, text, cause))?);
            if steps.len() > MAX_STEPS {
                return Err(error(index + 1, text, format!("a script has at most {MAX_STEPS} events")));
            }
        }
    }
    Ok(steps)
}

/// Parts a line at each `;` that is neither escaped nor in a quoted argument.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let (mut is_escaped, mut is_quoted, mut previous) = (false, false, ' ');
    let mut quotes_left = line.matches('"').count();
    let ends_statement = move |character: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        quotes_left -= usize::from(character == '"');
        match character {
            _ if was_escaped => {}
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted && previous.is_whitespace() && quotes_left > 0,
            _ => {}
        }
        previous = character;
        character == ';' && !was_escaped && !is_quoted
    };
    line.split(ends_statement).map(str::trim).filter(|text| !text.is_empty())
}

fn statement(text: &str) -> Result<Vec<Step>, String> {
    let (verb, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let rest = rest.trim();
    let one = |step| Ok(vec![step]);
    match verb.to_ascii_lowercase().as_str() {
        "type" => typed(&argument(rest, "the text to type")?),
        "key" => keys(rest, &[true, false]),
        "keydown" => keys(rest, &[true]),
        "keyup" => keys(rest, &[false]),
        "click" => Pointer::parse(rest)?.press(&[true, false]),
        "mousedown" => Pointer::parse(rest)?.press(&[true]),
        "mouseup" => Pointer::parse(rest)?.press(&[false]),
        "move" => Pointer::parse(rest)?.go(),
        "drag" => Pointer::parse(rest)?.drag(),
        "wheel" => Pointer::parse(rest)?.wheel(),
        "resize" => one(Step::Resize(parse_size(rest).ok_or("expected a width and a height from 1 to 16384")?)),
        "menu" => one(Step::Menu(argument(rest, "the label of a menu entry")?)),
        "wait" => one(Step::Wait(duration(rest).ok_or("expected a time up to a day, such as 500ms, 2s or 30 frames")?)),
        "save" => {
            let path = PathBuf::from(argument(rest, "a file name")?);
            PictureFormat::of(&path).ok_or(PictureFormat::EXPECTED)?;
            one(Step::Save(path))
        }
        "window" => one(Step::Window(rest.parse().ok().filter(|&id| id > 0).ok_or("expected a window's number")?)),
        "close" if rest.is_empty() => one(Step::Close),
        "close" => Err("expected nothing after close".into()),
        _ => Err("expected type, key, keydown, keyup, click, mousedown, mouseup, move, drag, wheel, resize, menu, \
                  wait, save, window or close"
            .into()),
    }
}

/// The rest of a statement as text, without its quotes and escapes.
fn argument(text: &str, what: &str) -> Result<String, String> {
    let text = text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(text);
    let mut characters = text.chars();
    let mut plain = String::new();
    while let Some(character) = characters.next() {
        plain.push(match (character == '\\').then(|| characters.next()) {
            None | Some(None) => character,
            Some(Some('n' | 'r')) => '\r',
            Some(Some('t')) => '\t',
            Some(Some('e')) => '\x1b',
            Some(Some(escaped @ ('\\' | ';' | '"' | ' '))) => escaped,
            Some(Some(other)) => return Err(format!("\\{other} is no escape; a backslash is written \\\\")),
        });
    }
    if plain.is_empty() { Err(format!("expected {what}")) } else { Ok(plain) }
}

fn duration(text: &str) -> Option<Duration> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let seconds_in_unit = match unit.to_ascii_lowercase().as_str() {
        "ms" => 1e-3,
        "s" => 1.0,
        "frame" | "frames" => 1.0 / 60.0,
        _ => return None,
    };
    let seconds = number.trim().parse::<f64>().ok()? * seconds_in_unit;
    Duration::try_from_secs_f64(seconds).ok().filter(|&time| time <= LONGEST_WAIT)
}

fn typed(text: &str) -> Result<Vec<Step>, String> {
    let mut steps = Vec::new();
    for character in text.chars() {
        let (key, modifiers) = character_key(character, Modifiers::default())?;
        steps.extend([true, false].map(|is_down| Step::Key { key, is_down, modifiers }));
    }
    Ok(steps)
}

fn keys(names: &str, motions: &[bool]) -> Result<Vec<Step>, String> {
    let mut steps = Vec::new();
    for word in argument(names, "a key, such as a, left, f1 or ctrl+s")?.split_whitespace() {
        let (modifiers, name) = split_modifiers(word);
        let mut characters = name.chars();
        let (key, modifiers) = match (characters.next(), characters.next()) {
            (Some(character), None) => character_key(character, modifiers)?,
            _ => (named_key(name).ok_or_else(|| format!("there is no key named {name}"))?, modifiers),
        };
        steps.extend(motions.iter().map(|&is_down| Step::Key { key, is_down, modifiers }));
    }
    if steps.is_empty() { Err("expected a key; the space bar is named space".into()) } else { Ok(steps) }
}

/// What a US keyboard reports for a character and the modifiers held with it.
fn character_key(character: char, held: Modifiers) -> Result<(Key, Modifiers), String> {
    const UNSHIFTED: &[u8] = b"`1234567890-=[]\\;',./";
    const SHIFTED: &[u8] = b"~!@#$%^&*()_+{}|:\"<>?";
    let mut byte = u8::try_from(character).map_err(|_| format!("{character} is not in Latin-1, as GLUT's keys are"))?;
    if held.contains(Modifiers::SHIFT) {
        byte = UNSHIFTED.iter().position(|&plain| plain == byte).map_or(byte.to_ascii_uppercase(), |at| SHIFTED[at]);
    }
    let needs_shift = byte.is_ascii_uppercase() || SHIFTED.contains(&byte);
    if held.contains(Modifiers::CTRL) && (b'@'..=b'~').contains(&byte) {
        byte &= 0x1f;
    }
    Ok((Key::Character(byte), if needs_shift { held | Modifiers::SHIFT } else { held }))
}

fn named_key(name: &str) -> Option<Key> {
    Some(match name.to_ascii_lowercase().replace(['_', '-'], "").as_str() {
        "left" => Key::Left,
        "up" => Key::Up,
        "right" => Key::Right,
        "down" => Key::Down,
        "pageup" => Key::PageUp,
        "pagedown" => Key::PageDown,
        "home" => Key::Home,
        "end" => Key::End,
        "insert" => Key::Insert,
        "shift" => Key::LeftShift,
        "ctrl" => Key::LeftCtrl,
        "alt" => Key::LeftAlt,
        "super" => Key::LeftSuper,
        "backspace" => Key::Character(8),
        "tab" => Key::Character(b'\t'),
        "enter" | "return" => Key::Character(b'\r'),
        "escape" | "esc" => Key::Character(27),
        "space" => Key::Character(b' '),
        "delete" => Key::Character(127),
        other => Key::Function(other.strip_prefix('f')?.parse().ok().filter(|number| (1..=12).contains(number))?),
    })
}

fn named_modifier(name: &str) -> Option<Modifiers> {
    match name.to_ascii_lowercase().as_str() {
        "shift" => Some(Modifiers::SHIFT),
        "ctrl" | "control" => Some(Modifiers::CTRL),
        "alt" => Some(Modifiers::ALT),
        "super" => Some(Modifiers::SUPER),
        _ => None,
    }
}

/// `ctrl+alt+x` gives two modifiers and `x`.
fn split_modifiers(mut word: &str) -> (Modifiers, &str) {
    let mut held = Modifiers::default();
    while let Some((modifier, rest)) = word.split_once('+').and_then(|(name, rest)| Some((named_modifier(name)?, rest)))
    {
        (held, word) = (held | modifier, rest);
    }
    (held, word)
}

/// The arguments of a pointer statement. The words may stand before or after the numbers.
#[derive(Default)]
struct Pointer {
    numbers: Vec<i32>,
    button: Option<Button>,
    modifiers: Modifiers,
}

impl Pointer {
    fn parse(text: &str) -> Result<Self, String> {
        let mut found = Self::default();
        for word in text.split([' ', '\t', ',']).filter(|word| !word.is_empty()) {
            let (held, name) = split_modifiers(word);
            found.modifiers |= held;
            let buttons = ["left", "middle", "right", "up", "down"];
            if let Ok(number) = name.parse::<i16>() {
                found.numbers.push(number.into());
            } else if let Some(modifier) = named_modifier(name) {
                found.modifiers |= modifier;
            } else if let (Some(button), None) =
                (buttons.iter().position(|button| button.eq_ignore_ascii_case(name)), found.button)
            {
                found.button = Some(button as Button);
            } else {
                return Err(format!("expected whole numbers up to 32767, one button and modifiers, not {word}"));
            }
        }
        Ok(found)
    }

    fn step(&self, button: Button, is_down: bool, at: Option<Point>) -> Step {
        Step::Button { button, is_down, at, modifiers: self.modifiers }
    }

    fn press(self, motions: &[bool]) -> Result<Vec<Step>, String> {
        let at = Point::try_from(&self.numbers[..]).ok();
        if at.is_none() && !self.numbers.is_empty() || self.button >= Some(WHEEL_UP) {
            return Err("expected X Y, and left, middle or right".into());
        }
        Ok(motions.iter().map(|&is_down| self.step(self.button.unwrap_or(0), is_down, at)).collect())
    }

    fn go(self) -> Result<Vec<Step>, String> {
        let to = Point::try_from(&self.numbers[..]).ok().filter(|_| self.button.is_none()).ok_or("expected X Y")?;
        Ok(vec![Step::Move { to, modifiers: self.modifiers }])
    }

    fn drag(self) -> Result<Vec<Step>, String> {
        let (button, (points, odd)) = (self.button.unwrap_or(0), self.numbers.as_chunks());
        if points.len() < 2 || !odd.is_empty() || button >= WHEEL_UP {
            return Err("expected X Y for each of two or more points, and left, middle or right".into());
        }
        let mut steps = vec![self.step(button, true, Some(points[0]))];
        steps.extend(points[1..].iter().map(|&to| Step::Move { to, modifiers: self.modifiers }));
        steps.push(self.step(button, false, None));
        Ok(steps)
    }

    fn wheel(self) -> Result<Vec<Step>, String> {
        let expected = || format!("expected up, down or up to {MAX_WHEEL_NOTCHES} notches, and then perhaps X Y");
        let (notches, at) = match (self.button, &self.numbers[..]) {
            (Some(..WHEEL_UP), _) => return Err(expected()),
            (Some(_), []) => (1, None),
            (Some(_), &[x, y]) => (1, Some([x, y])),
            (_, &[notches]) => (notches, None),
            (_, &[notches, x, y]) => (notches, Some([x, y])),
            _ => return Err(expected()),
        };
        if notches.unsigned_abs() > MAX_WHEEL_NOTCHES {
            return Err(expected());
        }
        let button = if (self.button == Some(WHEEL_DOWN)) == (notches < 0) { WHEEL_UP } else { WHEEL_DOWN };
        Ok((0..notches.abs()).flat_map(|_| [true, false].map(|is_down| self.step(button, is_down, at))).collect())
    }
}

/// `800x600` or `800 600`.
pub fn parse_size(text: &str) -> Option<[usize; 2]> {
    let (width, height) = text.split_once(['x', 'X']).or_else(|| text.split_once(char::is_whitespace))?;
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_SURFACE_SIZE).contains(side));
    Some([side(width)?, side(height)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(script: &str) -> Vec<u8> {
        let pressed = |step| match step {
            Step::Key { key: Key::Character(code), is_down: true, .. } => Some(code),
            _ => None,
        };
        parse(script).unwrap().into_iter().filter_map(pressed).collect()
    }

    #[test]
    fn text_may_be_quoted_or_escaped() {
        assert_eq!(typed(r#"type a b; type " c;"; type \;\\\n\e; type é#"#), b"a b c;;\\\r\x1b\xe9#");
        assert_eq!(typed(r#"type "; key + ctrl++ space"#), b"\"++ ");
    }

    #[test]
    fn a_script_reads_the_same_from_any_editor() {
        let plain = parse("type a;click 1 2;wait 1s;resize 8 9").unwrap();
        assert_eq!(
            parse("\u{feff}# start; here\r\n TYPE\ta \r\n\r\nclick left 1, 2;;\rwait 1000 ms; resize 8x9 ; # end\n"),
            Ok(plain)
        );
    }

    #[test]
    fn letter_case_matters_only_in_text_and_single_keys() {
        let script = "key ctrl+left f1 space; click 1 2 shift+right; wheel up; wait 5ms; wait 1s; wait 2 frames; resize 3x4; close";
        assert_eq!(parse(&script.to_uppercase()).unwrap(), parse(script).unwrap());
        assert_eq!(typed("TYPE aB; KEY c D"), b"aBcD");
    }

    #[test]
    fn an_error_names_its_line_and_statement() {
        let wrong = "type|type \\q|type →|key|key f13|key hyper+a|click 1|click 1 2 3|click 1e9 2|click left right 1 2|move|drag 1 2|\
            drag 1 2 3 4 5|wheel|wheel left|wheel 20000|resize 0 5|resize 5|menu|wait|wait 5|wait -1s|wait nans|wait 1e30s|\
            save|save a.jpg|window 0|close 2|jump";
        for statement in wrong.split('|') {
            let error = parse(&format!("type a\ntype b; {statement}")).expect_err(statement);
            assert_eq!((error.line, &error.statement[..]), (2, statement));
        }
    }

    #[test]
    fn a_script_is_bounded_in_bytes_and_in_events() {
        assert!(parse(&"type a\n".repeat(100_000)).is_ok());
        assert!(parse(&"type a\n".repeat(200_000)).unwrap_err().cause.contains("bytes"));
        assert!(parse(&"wheel 10000\n".repeat(200)).unwrap_err().cause.contains("events"));
    }
}
