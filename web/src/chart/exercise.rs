//! A chart in an embedded exercise must not point at the answer.

use super::plot::{Plot, Tone};
use crate::embed::{self, Hidden};

pub fn is_on() -> bool {
    embed::hides(Hidden::Answer)
}

/// In an exercise it loses its marks, and the shading and colours that change at the level.
pub fn as_shown(mut plot: Plot) -> Plot {
    if is_on() {
        plot.marks.clear();
        plot.bands.clear();
        for bar in plot.bars.iter_mut().filter(|bar| bar.tone == Tone::Warm) {
            bar.tone = Tone::Accent;
        }
    }
    plot
}
