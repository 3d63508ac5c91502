//! Decides what the empty cells of a grid mean. A pivot table leaves a cell empty where nothing sold, and taking those
//! as missing would overstate demand several times over.

use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::series::Series;
use crate::options::Blanks;

/// Without a choice, the file is refused if at least this share of the cells after the items' first sales are empty.
const COMMON_SHARE: f64 = 0.2;
/// It also takes this many empty cells between two sales, since a series that just ends is more likely discontinued.
const MIN_BETWEEN_SALES: usize = 3;

/// The series and the period of each empty cell. A cell such as `NA` says that it is missing, and is not among them.
#[derive(Default)]
pub struct EmptyCells(Vec<(u32, u32)>);

impl EmptyCells {
    pub fn add(&mut self, series: usize, period: usize) {
        self.0.push((series as u32, period as u32));
    }

    /// Counts the cells that may be zeros, and fails if they are so many that the user must decide.
    pub fn check(&self, all: &[Series], context: &mut Context) -> Result<()> {
        let has_zeros = || all.iter().any(|series| series.quantities.contains(&0.0));
        if self.0.is_empty() || context.reads_flags || !context.columns.uses_all_evidence() || has_zeros() {
            return Ok(());
        }
        let is_known = |units: &f64| units.is_finite();
        let spans: Vec<_> = all
            .iter()
            .map(|series| series.quantities.iter().position(is_known).zip(series.quantities.iter().rposition(is_known)))
            .collect();
        // A table may have columns for months that are still to come.
        let end = spans.iter().flatten().map(|&(_, last)| last).max().unwrap_or(0);
        let mut between_sales = 0;
        for &(series, period) in &self.0 {
            let Some((first, last)) = spans[series as usize] else { continue };
            context.doubtful_blanks += usize::from((first..=end).contains(&(period as usize)));
            between_sales += usize::from((first..=last).contains(&(period as usize)));
        }
        let cells: usize = spans.iter().flatten().map(|&(first, _)| end + 1 - first).sum();
        let are_common =
            between_sales >= MIN_BETWEEN_SALES && context.doubtful_blanks as f64 >= COMMON_SHARE * cells as f64;
        if context.options.blanks.is_some() || !are_common {
            return Ok(());
        }
        let count = self.0.len();
        Err(error(
            "blanks",
            format!("The table has {count} blank cells and no zeros. Choose whether a blank is zero or missing."),
        ))
    }
}

pub fn note(choice: Option<Blanks>) -> &'static str {
    if choice == Some(Blanks::Zero) {
        "Blank cells, taken as zero"
    } else {
        "Blank cells, taken as missing and not as zero"
    }
}
