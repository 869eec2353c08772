//! The fuzzers as ordinary tests, on seeded bytes. A fault aborts, so they have a process of their own.

fn with_seeds(run: fn(&[u8]), count: u64, longest: u64) {
    crate::abort_on_any_panic();
    for seed in 0..count {
        let mut state = seed;
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            state >> 33
        };
        let bytes: Vec<u8> = (0..next() % longest).map(|_| (next() >> 20) as u8).collect();
        run(&bytes);
    }
}

#[test]
fn gl_survives_hostile_calls() {
    with_seeds(crate::gl::run, 6000, 3000);
}

#[test]
fn the_tessellator_survives_hostile_polygons() {
    with_seeds(crate::tessellator::run, 4000, 300);
}

#[test]
fn nurbs_survive_hostile_splines() {
    with_seeds(crate::nurbs::run, 300, 300);
}

#[test]
fn the_parser_survives_hostile_scripts() {
    with_seeds(crate::script::run, 10_000, 200);
}
