//! The shipments on their way to one stage.

use alloc::collections::VecDeque;

use crate::probability::random::Random;
use crate::supply::Supply;

/// A drawn lead time is held for this many times the gap between the longest and the shortest.
const SPELL_PER_GAP: u64 = 8;

/// Shipments arrive in the order that they left. Lead times drawn anew for each would overtake one another, which the
/// model rules out, so one draw holds for a spell.
#[derive(Clone, Debug)]
pub struct Link {
    supply: Supply,
    random: Random,
    /// One shipment a period, the oldest first, that is not yet due.
    travelling: VecDeque<u64>,
    due: u64,
    in_transit: u64,
    working: bool,
    lead_time: u64,
    spell_left: u64,
}

impl Link {
    pub fn new(supply: Supply, random: Random) -> Self {
        let lead_time = supply.nominal.lowest();
        let travelling = VecDeque::new();
        Self { supply, random, travelling, due: 0, in_transit: 0, working: true, lead_time, spell_left: 0 }
    }

    pub fn lead_time(&self) -> u64 {
        self.lead_time
    }

    pub fn in_transit(&self) -> u64 {
        self.in_transit
    }

    /// About how many periods it takes the link to forget its state.
    pub fn memory(&self) -> u64 {
        let outage = if self.supply.failure > 0.0 { (2.0 / self.supply.recovery) as u64 } else { 0 };
        self.supply.nominal.highest() + outage + self.spell()
    }

    fn spell(&self) -> u64 {
        (SPELL_PER_GAP * (self.supply.nominal.highest() - self.supply.nominal.lowest())).max(1)
    }

    /// Counts a period of the spell, or starts the next spell. Returns by how much the lead time grew.
    pub fn continue_spell(&mut self) -> u64 {
        let before = self.lead_time;
        if self.spell_left == 0 {
            self.spell_left = self.spell();
            self.lead_time = self.supply.nominal.invert(self.random.uniform());
        }
        self.spell_left -= 1;
        self.lead_time.saturating_sub(before)
    }

    pub fn ship(&mut self, units: u64) {
        self.travelling.push_back(units);
        self.in_transit += units;
    }

    /// Returns the units that arrive this period, and whether any that were due did not.
    pub fn deliver(&mut self) -> (u64, bool) {
        while self.travelling.len() as u64 >= self.lead_time {
            self.due += self.travelling.pop_front().unwrap_or(0);
        }
        let draw = self.random.uniform();
        self.working = if self.working { draw >= self.supply.failure } else { draw < self.supply.recovery };
        let units = if self.working { core::mem::take(&mut self.due) } else { 0 };
        self.in_transit -= units;
        (units, self.due > 0)
    }
}
