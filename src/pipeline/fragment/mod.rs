//! From covered pixels to stored colours: texturing, fog, tests, blending.
//!
//! Blocks of 4x4 fragments wait in a queue. Each stage that the state needs is one tight loop over that queue, so a
//! branch on the state is taken once for many blocks, and no combination of states is a slow path. Each loop keeps
//! the order of the blocks, which may overlap. A long chain of arithmetic is cut into several loops, since the
//! processor then works on more blocks at once.

mod axis_aligned;
mod blend;
mod colors;
mod combine;
mod fog;
mod masks;
mod per_fragment_tests;
mod stages;
mod stencil;
mod texturing;
mod varyings;

pub use stages::FragmentStages;
