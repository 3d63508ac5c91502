//! What may be asked of an item besides the level that meets its goal.

use basestock::LevelFigures;

#[derive(Default)]
pub struct Asked<'a> {
    /// A mean demand to take in place of the item's own.
    pub expected: Option<f64>,
    /// Gives the level to take. It may go uncalled for an item without demand.
    pub choose: Option<Choose<'a>>,
}

pub type Choose<'a> = &'a mut dyn FnMut(Choice) -> u64;

/// What there is to choose from. The min keeps its distance from the level.
pub struct Choice<'a> {
    pub for_goal: u64,
    /// The figures of a lower level do not hold.
    pub lowest: u64,
    /// Units in a period, on average.
    pub demand: f64,
    pub is_simulated: bool,
    /// Nothing for a level that is too high to work out.
    pub figures: &'a mut dyn FnMut(u64) -> Option<LevelFigures>,
}

impl<'a> Asked<'a> {
    pub fn choosing(choose: Choose<'a>) -> Self {
        Self { expected: None, choose: Some(choose) }
    }
}
