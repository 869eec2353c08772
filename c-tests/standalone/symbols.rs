//! A program that binds a symbol must go on loading.

use crate::support::{library_folder, plain, stdout, succeed};
use std::collections::BTreeSet;

#[test]
fn the_exports_are_those_of_the_committed_list() {
    let library = library_folder().join("libGL.so.1");
    let printed = stdout(&succeed(plain("nm").args(["-D", "--defined-only", "--format=just-symbols"]).arg(library)));
    let [exported, listed] =
        [&printed, include_str!("../../packaging/symbols.txt")].map(|text| BTreeSet::from_iter(text.lines()));
    assert!(listed.is_subset(&exported), "no longer exported: {:?}", &listed - &exported);
    assert!(exported.is_subset(&listed), "`make symbols` would add: {:?}", &exported - &listed);
}
