//! The page: one file with its style, its script, the picture and the trace.

use super::text;
use crate::picture::Picture;
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

pub fn build(trace: &Value, picture: Option<&Picture>, chosen: Option<u64>) -> Result<String> {
    let mut data = trace.clone();
    (data["summary"], data["pixel_lines"]) = (json!(text::summary(trace)), json!(text::pixel(&trace["pixel"])));
    data["chosen"] = json!(chosen);
    for list in ["tree", "draws", "findings", "remarks"] {
        for call in data[list].as_array_mut().into_iter().flatten() {
            call["place"] = text::place(call).into();
            if list == "draws" {
                (call["label"], call["fate_lines"]) = (text::label(call).into(), text::fate(&call["fate"]).into());
            }
        }
    }
    if let Some(picture) = picture {
        data["picture"] = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(picture.to_png()?)).into();
    }
    // With no `<`, nothing from the program can end the element. The script only ever sets it as text.
    let data = data.to_string().replace('<', "\\u003c");
    Ok(format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        data = data,
        script = concat!(include_str!("spaces.js"), include_str!("page.js")),
    ))
}
