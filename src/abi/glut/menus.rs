//! Menus.

use super::fonts::bitmap_font;
use super::handlers::{plain, with_data};
use crate::abi::pointers::Text;
use crate::glut::menu;
use crate::glut::state::{Action, MenuEntry, initialized};
use std::ffi::{c_int, c_void};

fn put_entry(call: &str, number: Option<c_int>, label: Text, action: Action) {
    let label = label.get().to_bytes().to_vec();
    initialized(call, |glut| glut.menus.put_entry(number, MenuEntry { label, action }));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCreateMenu(callback: Option<extern "C-unwind" fn(c_int)>) -> c_int {
    initialized("glutCreateMenu", |glut| glut.create_menu(plain(callback)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCreateMenuUcall(
    callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    data: *mut c_void,
) -> c_int {
    initialized("glutCreateMenuUcall", |glut| glut.create_menu(with_data(callback, data)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDestroyMenu(menu: c_int) {
    menu::destroy(menu);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetMenu() -> c_int {
    initialized("glutGetMenu", |glut| glut.menus.current)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetMenu(menu: c_int) {
    initialized("glutSetMenu", |glut| glut.menus.select(menu));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutAddMenuEntry(label: Text, value: c_int) {
    put_entry("glutAddMenuEntry", None, label, Action::Choose(value))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutAddSubMenu(label: Text, submenu: c_int) {
    put_entry("glutAddSubMenu", None, label, Action::Open(submenu))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutChangeToMenuEntry(item: c_int, label: Text, value: c_int) {
    put_entry("glutChangeToMenuEntry", Some(item), label, Action::Choose(value))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutChangeToSubMenu(item: c_int, label: Text, submenu: c_int) {
    put_entry("glutChangeToSubMenu", Some(item), label, Action::Open(submenu))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutRemoveMenuItem(item: c_int) {
    initialized("glutRemoveMenuItem", |glut| glut.menus.remove_entry(item));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutAttachMenu(button: c_int) {
    initialized("glutAttachMenu", |glut| glut.attach_menu(button, true));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDetachMenu(button: c_int) {
    initialized("glutDetachMenu", |glut| glut.attach_menu(button, false));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetMenuFont(menu: c_int, font: *mut c_void) {
    if let Some(font) = bitmap_font(font, "glutSetMenuFont") {
        initialized("glutSetMenuFont", |glut| glut.menus.all.get_mut(&menu).map(|menu| menu.font = font));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetMenuData() -> *mut c_void {
    initialized("glutGetMenuData", |glut| glut.menus.menu().map_or(0, |menu| menu.data)) as *mut c_void
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetMenuData(data: *mut c_void) {
    initialized("glutSetMenuData", |glut| glut.menus.menu().map(|menu| menu.data = data as usize));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMenuStateFunc(callback: Option<extern "C-unwind" fn(c_int)>) {
    initialized("glutMenuStateFunc", |glut| glut.menus.on_state = plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMenuStatusFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {
    initialized("glutMenuStatusFunc", |glut| glut.menus.on_status = plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMenuStatusFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    initialized("glutMenuStatusFuncUcall", |glut| glut.menus.on_status = with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMenuDestroyFunc(callback: Option<extern "C-unwind" fn()>) {
    initialized("glutMenuDestroyFunc", |glut| glut.menus.menu().map(|menu| menu.on_destroy = plain(callback)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMenuDestroyFuncUcall(
    callback: Option<extern "C-unwind" fn(*mut c_void)>,
    data: *mut c_void,
) {
    initialized("glutMenuDestroyFuncUcall", |glut| {
        glut.menus.menu().map(|menu| menu.on_destroy = with_data(callback, data))
    });
}
