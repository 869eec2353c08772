//! Input scripts: the bytes as they are, and with the language's words in place of the high ones.

use ferrogl::window::script::parse;

const WORDS: &str = "type |key |keydown |keyup |click |mousedown |mouseup |move |drag |wheel |resize |menu |wait |save |\
    window |close|;|;|\n|\r| | |\"|\\|#|+|ctrl+|shift+|alt+|left|right|middle|up|down|f1|f13|space|ms|s| frames|x|.png|\
    0 |1 |-1 |40 60 |16384 |16385 |10000 |2147483647 |-2147483648 |4294967296 |1e308|nan|inf|é|€|\u{feff}|\u{2003}";

pub fn run(bytes: &[u8]) {
    let words: Vec<&str> = WORDS.split('|').collect();
    let word = |&byte: &u8| match byte {
        b' '..=b'~' => char::from(byte).to_string(),
        _ => words[usize::from(byte) % words.len()].to_owned(),
    };
    let statement = |bytes: &[u8]| -> String {
        let verb = bytes.first().map(|&byte| words[usize::from(byte) % 16].to_owned());
        verb.into_iter().chain(bytes.iter().skip(1).map(word)).collect()
    };
    let whole = [String::from_utf8_lossy(bytes).into_owned(), bytes.iter().map(word).collect()];
    for script in whole.into_iter().chain(bytes.split(|byte| byte % 8 == 0).map(statement)) {
        if let Err(error) = parse(&script) {
            assert!(error.line >= 1 && error.to_string().contains(&error.cause));
        }
    }
}
