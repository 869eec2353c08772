//! The parser of input scripts.

use ferrogl::window::input::Key;
use ferrogl::window::script::{Step, parse};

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
    let script =
        "key ctrl+left f1 space; click 1 2 shift+right; wheel up; wait 5ms; wait 1s; wait 2 frames; resize 3x4; close";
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
