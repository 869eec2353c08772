//! Chooses the SIMD level, and has kernels compiled for each.

use fearless_simd::Level;
use once_cell::sync::Lazy;

const NAMES: [&str; 6] = ["auto", "avx512", "avx2", "sse2", "neon", "scalar"];

/// Each level that the processor has.
#[cfg(test)]
pub fn all_levels() -> impl Iterator<Item = Level> {
    NAMES[1..].iter().filter_map(|name| named(name))
}

/// The level that `FERROGL_SIMD` asks for, or the processor's best.
pub fn level() -> Level {
    static LEVEL: Lazy<Level> = Lazy::new(|| {
        let offered: Vec<&str> = NAMES.into_iter().filter(|name| named(name).is_some()).collect();
        let expected = format!("one that this processor has: {}", offered.join(", "));
        crate::settings::parsed("FERROGL_SIMD", &expected, |name| named(&name.to_ascii_lowercase()))
            .unwrap_or_else(Level::new)
    });
    *LEVEL
}

fn named(name: &str) -> Option<Level> {
    let best = Level::new();
    match name {
        "auto" => Some(best),
        "scalar" => Some(Level::Fallback(fearless_simd::Fallback::new())),
        #[cfg(target_arch = "x86_64")]
        "avx512" => best.as_avx512().map(Level::Avx512),
        #[cfg(target_arch = "x86_64")]
        "avx2" => best.as_avx2().map(Level::Avx2),
        #[cfg(target_arch = "x86_64")]
        "sse2" => best.as_sse2().map(Level::Sse2),
        #[cfg(target_arch = "aarch64")]
        "neon" => best.as_neon().map(Level::Neon),
        _ => None,
    }
}

/// Evaluates `$work` with `$s` bound to the chosen level. Unlike fearless_simd's own, it makes no copy for SSE4.2.
#[macro_export]
macro_rules! dispatch {
    (|$s:ident| $work:expr) => {
        $crate::dispatch!($crate::math::simd::level(), |$s| $work)
    };
    ($level:expr, |$s:ident| $work:expr) => {{
        let level = $level;
        'done: {
            #[cfg(target_arch = "x86_64")]
            if let Some($s) = level.as_avx512() {
                break 'done $crate::outline!($s, $work);
            } else if let Some($s) = level.as_avx2() {
                break 'done $crate::outline!($s, $work);
            } else if let Some($s) = level.as_sse2() {
                break 'done $crate::outline!($s, $work);
            }
            #[cfg(target_arch = "aarch64")]
            if let Some($s) = level.as_neon() {
                break 'done $crate::outline!($s, $work);
            }
            let $s = fearless_simd::Fallback::new();
            $crate::outline!($s, $work)
        }
    }};
}

/// Evaluates `$work` in a function of its own, compiled for the level `$s`.
#[macro_export]
macro_rules! outline {
    ($s:expr, $work:expr) => {{
        // Defined in each caller's module, so that the kernels are not all compiled in one unit, on one core.
        #[inline(never)]
        fn outlined<S: fearless_simd::Simd, R>(s: S, work: impl FnOnce() -> R) -> R {
            s.vectorize(work)
        }
        outlined(
            $s,
            #[inline(always)]
            || $work,
        )
    }};
}

/// For the body of a helper with many callers, which have a type `S`. Below AVX2 they all call one copy: vectors
/// live in memory there anyway, and a copy in each caller would be a third of the build's time.
#[macro_export]
macro_rules! shared {
    ($s:expr, $work:expr) => {
        if const { cfg!(target_arch = "x86_64") && $crate::math::simd::register_lanes::<S>() <= 4 } {
            $crate::outline!($s, $work)
        } else {
            $work
        }
    };
}
