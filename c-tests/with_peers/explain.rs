//! The page of `ferrogl explain` in Chromium, and a GLX program's explanation.

use crate::support::command::Shell;
use crate::support::{plain, stdout, succeed};
use serde_json::{Value, json};

/// Opens the page with `explain/visitor.js` at its end, and gives what that saw.
fn visit(shell: &Shell, link: &str) -> Value {
    let page = String::from_utf8(shell.read("page.html")).unwrap();
    let visitor = format!("<script>{}</script></body>", include_str!("explain/visitor.js"));
    shell.write("visited.html", page.replace("</body>", &visitor));
    let mut chromium = plain("chromium");
    chromium.args(["--headless", "--no-sandbox", "--disable-gpu", "--window-size=1280,800", "--dump-dom"]);
    // The page needs no network, and the browser gets none.
    chromium.args(["--disable-background-networking", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"]);
    chromium.arg(format!("--user-data-dir={}", shell.file("profile").display()));
    let dom = stdout(&succeed(chromium.arg(format!("file://{}{link}", shell.file("visited.html").display()))));
    let seen = dom.split_once("<xmp>").and_then(|(_, rest)| rest.split_once("</xmp>"));
    serde_json::from_str(seen.expect("the visitor did not finish").0).unwrap()
}

#[test]
fn the_page_shows_each_space_and_follows_the_mouse() {
    let shell = Shell::default().with("../examples/cube.c");
    shell.expect(0, "explain --html page.html -- ./cube");
    let seen = visit(&shell, "#space=ndc");
    assert_eq!((&seen["title"], &seen["picture"]), (&json!("Cube"), &json!([640, 480])));
    assert_eq!(seen["first_space"], "Normalized device coordinates");
    assert_eq!(seen["distinct_views"], 6);
    assert_eq!(seen["has_frustum"], json!([false, true, true, true, true, true]));
    assert_eq!(seen["turns"], true);
    assert_eq!(seen["draws"], json!(["#1 glutSolidCube(1)", "#2 glBegin(GL_LINES)"]));
    assert_eq!((&seen["errors"], &seen["fetched"]), (&json!([]), &json!(0)));
}

#[test]
fn markup_in_a_title_or_a_label_stays_text() {
    let (shell, markup) = (Shell::default().with("standalone/explain/scenes.c"), "</script><!--<i>&amp;{data}</i>");
    shell.expect(0, &format!("explain --html page.html -- ./scenes '{markup}'"));
    let seen = visit(&shell, "");
    assert_eq!((&seen["title"], &seen["italics"], &seen["errors"]), (&json!(markup), &json!(0), &json!([])));
    assert_eq!(seen["draws"][0], format!("#1 glutBitmapCharacter \"{markup}\""));
}

#[test]
fn the_page_survives_a_broken_matrix_and_shows_its_finding() {
    let shell = Shell::default().with("standalone/explain/faults.c");
    for (fault, title) in [("nan", "A matrix holds NaN or infinity"), ("zero-near", "The near plane is at or below 0")]
    {
        shell.expect(0, &format!("explain --html page.html -- ./faults {fault}"));
        let seen = visit(&shell, "");
        assert_eq!((&seen["findings"], &seen["errors"]), (&json!([title]), &json!([])));
    }
}

#[test]
fn a_glx_program_is_explained_at_its_chosen_swap() {
    let shell = Shell::default().with("with_peers/command/glx_spinner.c");
    let report = shell.report(0, "explain --strict --frame 3 -- ./glx_spinner");
    assert_eq!((&report["frame"], &report["draw_count"]), (&json!(3), &json!(1)));
    assert!(report["total"]["fragments"]["drawn"].as_u64() > Some(100));
}
