//! Game mode: a window of its own that fills the screen. A real screen's mode is never changed.

use super::enums::*;
use super::state::{self, GameMode, Glut, Id};
use super::{report, windows};

/// `WxH:depth@rate`, of which any part may be left out.
pub fn describe(text: &str) {
    let parse = || {
        let number = |text: &str| text.trim().parse::<i32>().ok();
        let (rest, refresh_rate) =
            text.split_once('@').map_or(Some((text, None)), |(rest, rate)| Some((rest, Some(number(rate)?))))?;
        let (size, depth) =
            rest.split_once(':').map_or(Some((rest, None)), |(size, depth)| Some((size, Some(number(depth)?))))?;
        let size =
            if size.is_empty() { None } else { Some(crate::window::script::parse_size(size)?.map(|side| side as i32)) };
        Some(GameMode { window: 0, size, depth, refresh_rate })
    };
    match parse() {
        Some(mode) => state::with(|glut| glut.game_mode = GameMode { window: glut.game_mode.window, ..mode }),
        None => report::warn(&format!("glutGameModeString: expected WxH:depth@rate, not {text}")),
    }
}

pub fn enter() -> Id {
    windows::create_with("glutEnterGameMode", |glut| {
        glut.leave_game_mode();
        let id = glut.open_window(0, Some([0; 2]), glut.game_size(), c"GLUT game mode")?;
        glut.game_mode.window = id;
        if glut.connection().is_some() {
            glut.set_full_screen(id, true);
        }
        Ok(id)
    })
}

impl Glut {
    pub fn leave_game_mode(&mut self) {
        let id = std::mem::take(&mut self.game_mode.window);
        if id != 0 {
            self.destroy_window(id);
        }
    }

    /// A virtual screen takes any size.
    fn game_size(&self) -> [i32; 2] {
        self.game_mode.size.filter(|_| self.connection().is_none()).unwrap_or(self.screen_size())
    }

    pub fn game_mode_value(&self, name: i32) -> Option<i32> {
        let is_active = self.windows.contains(self.game_mode.window);
        Some(match name {
            GLUT_GAME_MODE_ACTIVE => is_active.into(),
            GLUT_GAME_MODE_POSSIBLE => 1,
            GLUT_GAME_MODE_WIDTH => self.game_size()[0],
            GLUT_GAME_MODE_HEIGHT => self.game_size()[1],
            GLUT_GAME_MODE_PIXEL_DEPTH => self.game_mode.depth.unwrap_or(24),
            GLUT_GAME_MODE_REFRESH_RATE => self.game_mode.refresh_rate.unwrap_or(60),
            GLUT_GAME_MODE_DISPLAY_CHANGED => (is_active && self.game_size() != self.screen_size()).into(),
            _ => return None,
        })
    }
}
