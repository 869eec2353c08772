//! Decides whether two pictures show the same thing.
//!
//! OpenGL leaves the last bits of a colour and the last pixel of an edge to the implementation. So a pixel agrees when
//! each channel is near the range that the other picture's 3x3 neighbourhood spans, both ways round. What remains
//! between two right pictures is a few scattered pixels, while a misplaced object leaves a solid patch.

use crate::picture::{Picture, Rgb};
use crate::report::counted;
use serde_json::{Value, json};

/// How far outside the neighbourhood's range a channel may lie.
const SLACK: u8 = 8;
const MAX_PERCENT: f64 = 2.0;
/// A patch fails with this many pixels that are further off than `PLAIN_TO_SEE`, or with a solid square of any.
const PATCH_PIXELS: usize = 8;
const PLAIN_TO_SEE: u8 = 40;
const SOLID_SIDE: usize = 5;

#[derive(clap::Args, Clone, Copy)]
pub struct Tolerance {
    /// Forgive nothing: every pixel must be the same
    #[arg(long)]
    exact: bool,

    /// Let this share of the drawn pixels disagree, even in one place [default: 2, if they are scattered]
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent, conflicts_with = "exact")]
    tolerance: Option<f64>,
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim_end_matches('%').parse().ok().filter(|percent| (0.0..=100.0).contains(percent));
    percent.ok_or("expected a number from 0 to 100")
}

/// Inclusive, from the top left corner.
#[derive(Clone, Copy)]
struct Bounds {
    left: usize,
    top: usize,
    right: usize,
    bottom: usize,
}

impl Bounds {
    fn of(indices: impl Iterator<Item = usize>, width: usize) -> Option<Self> {
        let points =
            indices.map(|at| Self { left: at % width, right: at % width, top: at / width, bottom: at / width });
        points.reduce(|a, b| Self {
            left: a.left.min(b.left),
            top: a.top.min(b.top),
            right: a.right.max(b.right),
            bottom: a.bottom.max(b.bottom),
        })
    }

    fn to_json(self) -> Value {
        json!({ "left": self.left, "top": self.top, "right": self.right, "bottom": self.bottom })
    }
}

impl std::fmt::Display for Bounds {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "x {}..{}, y {}..{}", self.left, self.right, self.top, self.bottom)
    }
}

pub struct Difference {
    pub matches: bool,
    /// Unlike the expected picture's corner, in either picture.
    pub drawn: usize,
    pub disagreeing: usize,
    unequal: usize,
    sizes: [[usize; 2]; 2],
    bounds: Option<Bounds>,
    /// The largest that fails.
    patch: Option<Bounds>,
    /// How far off each pixel is, or 0 where it agrees. Empty if the sizes differ.
    errors: Vec<u8>,
}

/// The indices of the pixels within `reach` of one.
fn around(picture: &Picture, at: usize, reach: usize) -> impl Iterator<Item = usize> + use<> {
    let (width, height) = (picture.width, picture.height);
    let span = move |middle: usize, size: usize| middle.saturating_sub(reach)..size.min(middle + reach + 1);
    span(at / width, height).flat_map(move |y| span(at % width, width).map(move |x| y * width + x))
}

fn distance_outside(color: Rgb, other: &Picture, at: usize) -> u8 {
    let outside = |channel: usize| {
        let near = around(other, at, 1).map(|at| other.pixels[at][channel]);
        let (low, high) = near.fold((255, 0), |(low, high): (u8, u8), value| (low.min(value), high.max(value)));
        color[channel].abs_diff(color[channel].clamp(low, high))
    };
    (0..3).map(outside).max().unwrap_or_default()
}

impl Difference {
    pub fn between(expected: &Picture, actual: &Picture, Tolerance { exact, tolerance }: Tolerance) -> Self {
        let sizes = [expected, actual].map(|picture| [picture.width, picture.height]);
        if sizes[0] != sizes[1] {
            let all = expected.pixels.len().max(actual.pixels.len());
            let (bounds, patch, errors) = (None, None, Vec::new());
            return Self { matches: false, drawn: all, disagreeing: all, unequal: all, sizes, bounds, patch, errors };
        }
        let pairs = expected.pixels.iter().zip(&actual.pixels);
        let error = |(at, (&a, &b)): (usize, (&Rgb, &Rgb))| match (a == b, exact) {
            (true, _) => 0,
            (false, true) => u8::MAX,
            (false, false) => {
                let distance = distance_outside(a, actual, at).max(distance_outside(b, expected, at));
                if distance > SLACK { distance } else { 0 }
            }
        };
        let errors: Vec<u8> = pairs.clone().enumerate().map(error).collect();
        let wrong = (0..errors.len()).filter(|&at| errors[at] > 0);
        let drawn = pairs.clone().filter(|&(a, b)| [a, b] != [&expected.pixels[0]; 2]).count();
        let (disagreeing, bounds) = (wrong.clone().count(), Bounds::of(wrong, expected.width));
        let patch = if exact || tolerance.is_some() { None } else { failing_patch(expected, &errors) };
        let allowed = if exact { 0.0 } else { tolerance.unwrap_or(MAX_PERCENT) / 100.0 * drawn as f64 };
        let matches = disagreeing as f64 <= allowed && patch.is_none();
        Self {
            matches,
            drawn,
            disagreeing,
            unequal: pairs.filter(|(a, b)| a != b).count(),
            sizes,
            bounds,
            patch,
            errors,
        }
    }

    pub fn percent(&self) -> f64 {
        100.0 * self.disagreeing as f64 / self.drawn.max(1) as f64
    }

    pub fn describe(&self) -> String {
        let [[width, height], [other_width, other_height]] = self.sizes;
        if self.sizes[0] != self.sizes[1] {
            return format!("the sizes differ: {width}x{height} and {other_width}x{other_height}");
        }
        let Some(bounds) = self.bounds else {
            return match self.unequal {
                0 => "every pixel is the same".to_owned(),
                count => format!("{} off by no more than OpenGL allows", counted(count, "pixel")),
            };
        };
        let patch = self.patch.map(|patch| format!("; the largest patch is at {patch}")).unwrap_or_default();
        let share = format!("{:.2}% of {} drawn", self.percent(), self.drawn);
        let verb = if self.disagreeing == 1 { "differs" } else { "differ" };
        format!("{} {verb} ({share}), within {bounds} from the top left{patch}", counted(self.disagreeing, "pixel"))
    }

    pub fn to_json(&self) -> Value {
        json!({
            "matches": self.matches,
            "expected_size": self.sizes[0],
            "actual_size": self.sizes[1],
            "drawn_pixels": self.drawn,
            "differing_pixels": self.disagreeing,
            "differing_percent": self.percent(),
            "unequal_pixels": self.unequal,
            "bounds": self.bounds.map(Bounds::to_json),
            "patch": self.patch.map(Bounds::to_json),
        })
    }

    /// Expected, actual, and the expected picture in dim grey with what disagrees in red.
    pub fn illustrate(&self, expected: &Picture, actual: &Picture) -> Picture {
        let mark = |(at, color): (usize, &Rgb)| match self.errors.get(at) {
            Some(0) => [color.iter().map(|channel| channel / 8).sum(); 3],
            _ => [255, 0, 0],
        };
        let marked = Picture { pixels: expected.pixels.iter().enumerate().map(mark).collect(), ..*expected };
        Picture::side_by_side(&[expected, actual, &marked])
    }
}

fn failing_patch(picture: &Picture, errors: &[u8]) -> Option<Bounds> {
    let is_solid =
        |&at: &usize| around(picture, at, SOLID_SIDE / 2).filter(|&at| errors[at] > 0).count() == SOLID_SIDE.pow(2);
    let mut is_left: Vec<bool> = errors.iter().map(|&error| error > 0).collect();
    let mut largest = Vec::new();
    for start in 0..errors.len() {
        if !std::mem::take(&mut is_left[start]) {
            continue;
        }
        let (mut patch, mut next) = (vec![start], 0);
        while let Some(&at) = patch.get(next) {
            patch.extend(around(picture, at, 1).filter(|&near| std::mem::take(&mut is_left[near])));
            next += 1;
        }
        let plain = patch.iter().filter(|&&at| errors[at] > PLAIN_TO_SEE).count();
        // A level or upright sliver, thinner than a pixel, is drawn whole or not at all.
        let is_sliver = Bounds::of(patch.iter().copied(), picture.width)
            .is_some_and(|bounds| bounds.left == bounds.right || bounds.top == bounds.bottom);
        if patch.len() > largest.len() && !is_sliver && (plain >= PATCH_PIXELS || patch.iter().any(is_solid)) {
            largest = patch;
        }
    }
    Bounds::of(largest.into_iter(), picture.width)
}
