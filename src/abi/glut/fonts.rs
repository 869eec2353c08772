//! GLUT's fonts. A font's handle is the address of a variable, whose value means nothing.
#![allow(non_upper_case_globals)]

use crate::abi::pointers::Text;
use crate::context::types::*;
use crate::explain::as_text;
use crate::glut::fonts::{BitmapFont, StrokeFont};
use std::ffi::{c_int, c_uchar, c_void};

#[unsafe(no_mangle)]
pub static mut glutBitmap8By13: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmap9By15: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmapHelvetica10: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmapHelvetica12: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmapHelvetica18: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmapTimesRoman10: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutBitmapTimesRoman24: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutStrokeRoman: *mut c_void = std::ptr::null_mut();
#[unsafe(no_mangle)]
pub static mut glutStrokeMonoRoman: *mut c_void = std::ptr::null_mut();

/// The font of a handle. `call` is named in the message if there is none.
pub fn bitmap_font(handle: *mut c_void, call: &str) -> Option<BitmapFont> {
    let fonts = [
        (&raw mut glutBitmap8By13, BitmapFont::Fixed8By13),
        (&raw mut glutBitmap9By15, BitmapFont::Fixed9By15),
        (&raw mut glutBitmapHelvetica10, BitmapFont::Helvetica10),
        (&raw mut glutBitmapHelvetica12, BitmapFont::Helvetica12),
        (&raw mut glutBitmapHelvetica18, BitmapFont::Helvetica18),
        (&raw mut glutBitmapTimesRoman10, BitmapFont::TimesRoman10),
        (&raw mut glutBitmapTimesRoman24, BitmapFont::TimesRoman24),
    ];
    find_font(&fonts, handle, call, "bitmap")
}

fn stroke_font(handle: *mut c_void, call: &str) -> Option<StrokeFont> {
    let fonts = [(&raw mut glutStrokeRoman, StrokeFont::Roman), (&raw mut glutStrokeMonoRoman, StrokeFont::MonoRoman)];
    find_font(&fonts, handle, call, "stroke")
}

fn find_font<F: Copy>(fonts: &[(*mut *mut c_void, F)], handle: *mut c_void, call: &str, kind: &str) -> Option<F> {
    let found = fonts.iter().find(|(address, _)| address.cast() == handle);
    if found.is_none() {
        crate::say!("{call}: {handle:?} is not one of GLUT's {kind} fonts");
    }
    found.map(|&(_, font)| font)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutBitmapCharacter(font: *mut c_void, character: c_int) {
    if let Some(font) = bitmap_font(font, "glutBitmapCharacter") {
        as_text("glutBitmapCharacter", &[character as u8], || font.draw_character(character));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutBitmapString(font: *mut c_void, text: Text<c_uchar>) {
    if let Some(font) = bitmap_font(font, "glutBitmapString") {
        let text = text.get().to_bytes();
        as_text("glutBitmapString", text, || font.draw_text(text));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutBitmapWidth(font: *mut c_void, character: c_int) -> c_int {
    bitmap_font(font, "glutBitmapWidth").map_or(0, |font| font.width(character))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutBitmapLength(font: *mut c_void, text: Text<c_uchar>) -> c_int {
    bitmap_font(font, "glutBitmapLength").map_or(0, |font| font.length(text.get().to_bytes()))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutBitmapHeight(font: *mut c_void) -> c_int {
    bitmap_font(font, "glutBitmapHeight").map_or(0, BitmapFont::height)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeCharacter(font: *mut c_void, character: c_int) {
    if let Some(font) = stroke_font(font, "glutStrokeCharacter") {
        as_text("glutStrokeCharacter", &[character as u8], || font.draw_character(character));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeString(font: *mut c_void, text: Text<c_uchar>) {
    if let Some(font) = stroke_font(font, "glutStrokeString") {
        let text = text.get().to_bytes();
        as_text("glutStrokeString", text, || font.draw_text(text));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeWidthf(font: *mut c_void, character: c_int) -> GLfloat {
    stroke_font(font, "glutStrokeWidthf").map_or(0.0, |font| font.width(character))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeLengthf(font: *mut c_void, text: Text<c_uchar>) -> GLfloat {
    stroke_font(font, "glutStrokeLengthf").map_or(0.0, |font| font.length(text.get().to_bytes()))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeHeight(font: *mut c_void) -> GLfloat {
    stroke_font(font, "glutStrokeHeight").map_or(0.0, StrokeFont::height)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeWidth(font: *mut c_void, character: c_int) -> c_int {
    (glutStrokeWidthf(font, character) + 0.5) as c_int
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutStrokeLength(font: *mut c_void, text: Text<c_uchar>) -> c_int {
    (glutStrokeLengthf(font, text) + 0.5) as c_int
}
