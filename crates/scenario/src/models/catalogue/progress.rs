//! Tells how far a pass over the items has come.

/// Progress is reported about this many times, but after no more than this many items: one may be simulated at length.
const REPORTS: usize = 500;
const LARGEST_BATCH: usize = 16;

pub fn report_progress(progress: &dyn Fn(f64), done: usize, count: usize) {
    if done.is_multiple_of((count / REPORTS).clamp(1, LARGEST_BATCH)) {
        progress(done as f64 / count as f64);
    }
}

/// The progress of a step that takes the whole work `from` one share `to` another.
pub fn stretch(progress: &dyn Fn(f64), from: f64, to: f64) -> impl Fn(f64) {
    move |share| progress(from + (to - from) * share)
}
