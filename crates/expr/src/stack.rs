//! Recursion of any depth, on any thread.

use std::cell::Cell;

use simplify_number::meter;

const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;

thread_local! {
    /// Addresses at which the stack is known to have room: the lowest, and how far they reach.
    /// They spare nearly every call the question to `stacker`.
    static ROOM: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Forgets the room of a segment when that is freed.
struct Segment;

impl Drop for Segment {
    fn drop(&mut self) {
        ROOM.set((0, 0));
    }
}

fn stack_address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

/// Runs one level of a recursion, on a fresh stack segment if the current one is nearly full.
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    meter::charge(20);
    let (lowest, reach) = ROOM.get();
    if stack_address().wrapping_sub(lowest) < reach || has_room() {
        level()
    } else {
        on_new_segment(level)
    }
}

fn has_room() -> bool {
    let spare = stacker::remaining_stack().and_then(|left| left.checked_sub(RED_ZONE));
    // The frames above this one are on the same stack, at least for a page or so.
    ROOM.set(spare.map_or((0, 0), |spare| (stack_address().saturating_sub(spare), spare + 1024)));
    spare.is_some()
}

fn on_new_segment<R>(level: impl FnOnce() -> R) -> R {
    let _segment = Segment;
    stacker::grow(SEGMENT, level)
}
