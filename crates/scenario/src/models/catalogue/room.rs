//! Grows WebAssembly's memory in few steps.
//!
//! Its allocator grows by 64 kB at a time, and each step can make JavaScript collect all of its own memory. Beside a
//! large catalogue that takes many times as long as the solving.

const BYTES_FOR_EACH_ITEM: usize = 256;
const LARGEST_STEP: usize = 16 << 20;

/// Leaves room for more items, in proportion to those that are `done`. It costs nothing while there is room.
pub fn keep_room(done: usize) {
    let mut block = Vec::<u8>::new();
    let room = done.saturating_mul(BYTES_FOR_EACH_ITEM).min(LARGEST_STEP);
    if cfg!(target_arch = "wasm32") && block.try_reserve_exact(room).is_ok() {
        std::hint::black_box(&block);
    }
}
