//! How long a run takes, worked out before it starts.

use alloc::format;

use super::simulator::WARM_UP_MEMORIES;
use super::stage::Stage;
use crate::error::{Error, ErrorKind};
use crate::probability::random::Random;
use crate::supply::Link;

/// Periods times stages: several seconds in a browser.
const MAX_STAGE_PERIODS: f64 = 5.1e8;

/// Fails at once where counting `periods`, with the uncounted ones that they need, would take too long.
pub fn check_length(stages: &[Stage], periods: u64) -> Result<(), Error> {
    let mut warm_up = 0;
    let mut per_period = 1.0;
    let mut downstream = 0;
    for stage in stages {
        let link = Link::new(stage.supply.clone(), Random::new(0));
        warm_up += WARM_UP_MEMORIES * link.memory();
        per_period += link.settling(downstream);
        downstream += link.lag();
    }
    let most = (MAX_STAGE_PERIODS / stages.len() as f64 - warm_up as f64) / per_period;
    if most < 1.0 {
        let cause = format!("would take {warm_up} periods to leave their starting state, which is too long to run");
        return Err(Error::new(ErrorKind::TooLarge, "stages", cause));
    }
    if periods as f64 > most {
        let cause = format!("must be at most {} for these stages to run in seconds, but is {periods}", most as u64);
        return Err(Error::new(ErrorKind::TooLarge, "periods", cause));
    }
    Ok(())
}
