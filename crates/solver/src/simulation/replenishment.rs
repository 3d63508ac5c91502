//! Follows the replenishment cycles of one location, each of which runs from one delivery to the next.

#[derive(Clone, Copy, Debug, Default)]
pub struct ReplenishmentCycle {
    /// Whether the last period began with a delivery.
    pub has_ended: bool,
    /// Whether that delivery ended a cycle with a shortage.
    pub has_ended_short: bool,
    /// Whether the cycle under way has had a shortage.
    is_short: bool,
}

impl ReplenishmentCycle {
    pub fn under_way(is_short: bool) -> Self {
        Self { is_short, ..Self::default() }
    }

    /// Starts a period, with or without a delivery.
    #[inline(always)]
    pub fn receive(&mut self, is_delivered: bool) {
        self.has_ended = is_delivered;
        self.has_ended_short = is_delivered & self.is_short;
        self.is_short &= !is_delivered;
    }

    /// Ends a period, with or without a shortage.
    #[inline(always)]
    pub fn sell(&mut self, is_short: bool) {
        self.is_short |= is_short;
    }
}
