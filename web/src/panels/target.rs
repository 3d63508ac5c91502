//! A level's service against a service goal.

use basestock_scenario::Goal;
use basestock_scenario::report::Level;

use crate::format::{digits, share};

/// A service goal's measure and target, and the service that a level achieves.
#[derive(Clone, Copy)]
pub struct Service {
    pub name: &'static str,
    pub target: f64,
    pub reached: f64,
    pub is_missed: bool,
}

impl Service {
    /// Returns `None` under a cost goal. `is_known_to_meet` overrides the comparison, because rounding error can put
    /// the service of a level that meets the goal just below the target.
    pub fn of(goal: Goal, level: Level, is_known_to_meet: bool) -> Option<Self> {
        let (name, target, reached) = match goal {
            Goal::MinCost { .. } => return None,
            Goal::ServiceLevel { target } => ("service level", target, level.service_level),
            Goal::FillRate { target } => ("fill rate", target, level.fill_rate),
            Goal::ReplenishmentCycleService { target } => ("cycle service", target, level.replenishment_cycle_service?),
            Goal::CycleServiceLevel { target } => ("review-period service", target, level.cycle_service_level),
        };
        Some(Self { name, target, reached, is_missed: !is_known_to_meet && reached < target })
    }

    /// Formats the achieved service, with extra digits if a miss would otherwise round to the target.
    pub fn reached_text(self) -> String {
        let usual = share(self.reached);
        if !self.is_missed || usual != share(self.target) {
            return usual;
        }
        let in_percent = |value: f64, count| digits(100.0 * value, count);
        let differs = |&count: &i32| in_percent(self.reached, count) != in_percent(self.target, count);
        in_percent(self.reached, (4..14).find(differs).unwrap_or(14)) + "%"
    }

    /// Such as "a fill rate of 93.1%, not 95%".
    pub fn in_words(self) -> String {
        let reached = format!("a {} of {}", self.name, self.reached_text());
        if self.is_missed { format!("{reached}, not {}%", digits(100.0 * self.target, 10)) } else { reached }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_miss_does_not_read_as_the_target() {
        let words =
            |reached| Service { name: "fill rate", target: 0.95, reached, is_missed: reached < 0.95 }.in_words();
        assert_eq!(words(0.949_98), "a fill rate of 94.998%, not 95%");
        assert_eq!(words(0.931), "a fill rate of 93.1%, not 95%");
        assert_eq!(words(0.95), "a fill rate of 95%");
    }
}
