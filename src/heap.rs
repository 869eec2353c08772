//! Keeps a lack of memory from ending the host, as a failed allocation in Rust otherwise does.
//!
//! Some memory is held in reserve, and the shared library's `malloc` lets it go when there is no other. That carries
//! the small allocations, whose sum is bounded. Whatever a program can grow without bound asks here first, and is
//! refused while the reserve cannot be made whole again.
#![allow(unsafe_code)]

use std::ptr::null_mut;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};
use std::sync::atomic::{AtomicIsize, AtomicPtr};

/// In all, more than the renderer holds at once. The blocks are never touched, so they cost only addresses.
const BLOCKS: usize = 16;
const BLOCK_BYTES: usize = 2 << 20;

static RESERVE: [AtomicPtr<libc::c_void>; BLOCKS] = [const { AtomicPtr::new(null_mut()) }; BLOCKS];
static MISSING_BLOCKS: AtomicIsize = AtomicIsize::new(BLOCKS as isize);

/// Gives a block of the reserve back to the heap. False if none is left.
#[cold]
pub(crate) fn release_block() -> bool {
    let Some(block) = RESERVE.iter().map(|slot| slot.swap(null_mut(), AcqRel)).find(|block| !block.is_null()) else {
        return false;
    };
    MISSING_BLOCKS.fetch_add(1, Relaxed);
    // SAFETY: the block came from `refill`, and the swap made it ours alone.
    unsafe { libc::free(block) };
    true
}

/// Returns how many blocks are still missing.
#[cold]
fn refill() -> isize {
    for slot in RESERVE.iter().filter(|slot| slot.load(Relaxed).is_null()) {
        // Not `malloc`, which would free one block to make another.
        // SAFETY: the alignment is a power of two that divides the size.
        let block = unsafe { libc::aligned_alloc(align_of::<usize>(), BLOCK_BYTES) };
        if block.is_null() {
            break;
        } else if slot.compare_exchange(null_mut(), block, AcqRel, Relaxed).is_ok() {
            MISSING_BLOCKS.fetch_sub(1, Relaxed);
        } else {
            // SAFETY: the block was just made, and is stored nowhere.
            unsafe { libc::free(block) };
        }
    }
    MISSING_BLOCKS.load(Relaxed)
}

#[inline]
fn lacks_at_most(blocks: usize) -> bool {
    MISSING_BLOCKS.load(Relaxed) <= blocks as isize || refill() <= blocks as isize
}

/// Whether another small object may be made. The first call sets the reserve aside.
#[inline]
pub fn has_room() -> bool {
    lacks_at_most(0)
}

/// Framebuffers may take half the reserve, so that a context still draws when its objects have filled the memory.
pub fn has_room_to_draw() -> bool {
    lacks_at_most(BLOCKS / 2)
}

/// Whether work that cannot fail part way may allocate this much.
pub fn has_room_for(bytes: usize) -> bool {
    if bytes < BLOCK_BYTES { has_room() } else { std::hint::black_box(with_capacity::<u8>(bytes)).is_some() }
}

/// What was made, unless it took from the reserve.
fn if_affordable<T>(made: Option<T>) -> Option<T> {
    let is_affordable = has_room();
    made.filter(|_| is_affordable).or_else(|| {
        refill();
        None
    })
}

pub fn zeroed<T: bytemuck::Zeroable>(len: usize) -> Option<Vec<T>> {
    if_affordable(bytemuck::try_zeroed_vec(len).ok())
}

pub fn with_capacity<T>(capacity: usize) -> Option<Vec<T>> {
    let mut items = Vec::new();
    if_affordable(items.try_reserve_exact(capacity).ok().map(|()| items))
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Option<Vec<T>> {
    let mut all = with_capacity(items.len())?;
    all.extend(items);
    Some(all)
}

/// After a refusal the caller should drop `items`, which may hold a part of the reserve.
#[inline]
pub fn make_room<T>(items: &mut Vec<T>, more: usize) -> bool {
    items.try_reserve(more).is_ok() && has_room()
}
