//! The packed form of an item's report.

use basestock_scenario::Demand;
use basestock_scenario::report::{ItemFit, ItemForecast, ItemReport, Level, Order, OrderWorking, Pricing, SolvedItem};

use super::packed::{Packed, packed_fields};

const FLAGS: [&str; 7] =
    ["never_sold", "short_history", "trend", "autocorrelation", "stopped", "outlier", "no_recent_sales"];

/// What another worker solved.
pub struct SentPart {
    /// Of the files that it could not use. One that has changed on disk can be read by one worker and not the next.
    pub warnings: Vec<String>,
    pub items: Vec<ItemReport>,
}

packed_fields!(SentPart: warnings, items);
packed_fields!(SolvedItem: name, location, step, optimal, normal_formula, fit, forecast, what_if, saving, stock_value,
    order, warnings);
packed_fields!(Level: base_stock, cost, holding_cost, backorder_cost, on_hand, backorders, safety_stock, service_level,
    cycle_service_level, fill_rate, fill_rate_bound, excess_percent, method, cost_error, reorder_point, largest_order,
    orders_per_period, typical_order, ordering_cost, lost_sales, lost_sale_cost);
packed_fields!(ItemFit: demand, mean, sd, half_life, flags);
packed_fields!(ItemForecast: mean, low, high, index, level, trend, periods_covered, expected_demand, aim, outliers,
    before_launch, working);
packed_fields!(OrderWorking: demand_before_arrival, lost_before_arrival, arriving_later, stock_at_arrival,
    demand_after_arrival, safety_stock, shortfall);
packed_fields!(Order: inventory_position, quantity);

impl Packed for ItemReport {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        bytes.push(self.solved().is_some().into());
        match self {
            Self::Solved(solved) => solved.write(bytes),
            Self::Unavailable { name, location, unavailable } => {
                name.write(bytes)?;
                location.write(bytes)?;
                unavailable.write(bytes)
            }
        }
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        if u8::read(bytes)? == 1 {
            return Some(Self::Solved(Box::new(Packed::read(bytes)?)));
        }
        Some(Self::Unavailable {
            name: Packed::read(bytes)?,
            location: Packed::read(bytes)?,
            unavailable: Packed::read(bytes)?,
        })
    }
}

/// A flag.
impl Packed for &'static str {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        FLAGS.iter().position(|flag| flag == self)?.write(bytes)
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        FLAGS.get(usize::read(bytes)?).copied()
    }
}

impl Packed for Pricing {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        match self {
            Self::Exact => 0_u8,
            Self::Simulated => 1,
        }
        .write(bytes)
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        [Self::Exact, Self::Simulated].get(usize::from(u8::read(bytes)?)).copied()
    }
}

/// Only the kinds that a fit gives.
impl Packed for Demand {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        let (kind, mean, sd): (u8, f64, f64) = if let Self::NegativeBinomial { mean, sd } = *self {
            (0, mean, sd)
        } else if let Self::Gamma { mean, sd } = *self {
            (1, mean, sd)
        } else if let Self::Normal { mean, sd } = *self {
            (2, mean, sd)
        } else if let Self::Poisson { mean } = *self {
            (3, mean, 0.0)
        } else if let Self::Constant { value } = *self {
            (4, value, 0.0)
        } else {
            return None;
        };
        kind.write(bytes)?;
        mean.write(bytes)?;
        sd.write(bytes)
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let kind = u8::read(bytes)?;
        let mean = f64::read(bytes)?;
        let sd = f64::read(bytes)?;
        match kind {
            0 => Some(Self::NegativeBinomial { mean, sd }),
            1 => Some(Self::Gamma { mean, sd }),
            2 => Some(Self::Normal { mean, sd }),
            3 => Some(Self::Poisson { mean }),
            4 => Some(Self::Constant { value: mean }),
            _ => None,
        }
    }
}
