//! A chart in an embedded exercise must not point at the answer.

use super::plot::{Plot, Tone};
use crate::embed::{self, Hidden};

pub fn is_on() -> bool {
    embed::hides(Hidden::Answer)
}

/// The plot to draw. In an exercise, this removes the marks, shading and colours that would reveal the best level, and
/// the figures of the data table and the read-out, which would print it.
pub fn as_shown(mut plot: Plot) -> Plot {
    if is_on() {
        plot.marks.clear();
        plot.bands.clear();
        plot.rows.clear();
        for bar in plot.bars.iter_mut().filter(|bar| bar.tone == Tone::Warm) {
            bar.tone = Tone::Accent;
        }
    }
    plot
}
