//! The topics and their settings. Ids and setting names are in links, so they never change.

use crate::printed::{
    BACKORDER_COSTS, DISTRIBUTOR_COSTS, GEOMETRIC_RELIABILITIES, TWO_STAGE_BACKORDER_COSTS, TWO_STAGE_RELIABILITIES,
};

pub struct Topic {
    pub id: &'static str,
    pub title: &'static str,
    /// The dissertation's chapter, or 0 for a lesson.
    pub chapter: u8,
    /// A lesson's question, or the figures and tables that an experiment repeats.
    pub about: &'static str,
    pub settings: &'static [Setting],
}

#[derive(Clone, Copy)]
pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    /// A setting with several values is a list of up to [`MAX_VALUES`].
    pub default: &'static [f64],
    /// The range keeps every run within seconds.
    pub low: f64,
    pub high: f64,
}

pub const MAX_VALUES: usize = 9;
/// The setting that is 0 for exact costs.
pub const BACKLOG_CAP: &str = "backlog_cap";

const fn setting(name: &'static str, label: &'static str, default: &'static [f64], low: f64, high: f64) -> Setting {
    Setting { name, label, default, low, high }
}

const fn reliability(default: &'static [f64]) -> Setting {
    if default.len() == 1 {
        setting("reliability", "Supplier reliability", default, 0.3, 1.0)
    } else {
        setting("reliabilities", "Reliabilities", default, 0.3, 1.0)
    }
}

const fn backorder_cost(default: &'static [f64]) -> Setting {
    if default.len() == 1 {
        setting("backorder_cost", "Backorder cost", default, 0.5, 1000.0)
    } else {
        setting("backorder_costs", "Backorder costs", default, 0.5, 1000.0)
    }
}

const fn cap(default: &'static [f64]) -> Setting {
    setting(BACKLOG_CAP, "Backlog cap", default, 0.0, 50.0)
}

const MEAN: Setting = setting("mean", "Mean demand", &[20.0], 2.0, 100.0);
const SD: Setting = setting("sd", "Standard deviation", &[6.0], 1.0, 30.0);
const DISTRIBUTOR_COST: Setting = setting("distributor_cost", "Distributor's holding cost", &[0.5], 0.05, 1.2);
const GRID: [Setting; 2] = [
    reliability(&TWO_STAGE_RELIABILITIES),
    setting("distributor_costs", "Distributor's holding costs", &DISTRIBUTOR_COSTS, 0.05, 1.2),
];

const fn topic(
    chapter: u8,
    id: &'static str,
    title: &'static str,
    about: &'static str,
    settings: &'static [Setting],
) -> Topic {
    Topic { id, title, chapter, about, settings }
}

pub static TOPICS: [Topic; 18] = [
    topic(
        0,
        "critical-ratio",
        "The critical ratio",
        "How sure should you be of having enough?",
        &[backorder_cost(&[4.0]), MEAN],
    ),
    topic(
        0,
        "missed-delivery",
        "What a missed delivery does",
        "How much demand must stock cover when a delivery fails?",
        &[reliability(&[0.9]), MEAN],
    ),
    topic(
        0,
        "service-and-fill",
        "Service level is not fill rate",
        "You run short one week in five. Do you let down one customer in five?",
        &[setting("level", "Level to keep", &[26.0], 5.0, 80.0), SD],
    ),
    topic(
        0,
        "normal-formula",
        "When the normal formula fails",
        "The mean and the variance are right. Why is the level wrong?",
        &[reliability(&[0.9]), backorder_cost(&[32.0])],
    ),
    topic(
        0,
        "stock-in-a-chain",
        "Where in a chain the stock belongs",
        "Should the shop or the warehouse guard against a bad supplier?",
        &[DISTRIBUTOR_COST, reliability(&[0.85])],
    ),
    topic(
        2,
        "cost-curves",
        "Cost curves",
        "Figs. 2 and 3",
        &[MEAN, SD, reliability(&[0.9]), backorder_cost(&[20.0]), backorder_cost(&[2.0, 5.0, 10.0, 20.0, 50.0])],
    ),
    topic(
        2,
        "unreliability",
        "The cost of unreliability",
        "Figs. 4 and 5, equation 5",
        &[MEAN, reliability(&[0.5, 0.6, 0.7, 0.8, 0.9, 1.0]), backorder_cost(&BACKORDER_COSTS)],
    ),
    topic(
        2,
        "lead-time-demand",
        "Shapes of lead-time demand",
        "Fig. 6",
        &[MEAN, SD, reliability(&[1.0, 0.9, 0.7, 0.5])],
    ),
    topic(2, "service-target", "Three methods against the service target", "Fig. 7", &[MEAN, SD, reliability(&[0.9])]),
    topic(
        2,
        "service-bounds",
        "Bounds on the service level",
        "Appendix A",
        &[MEAN, setting("sds", "Standard deviations", &[2.0, 6.0], 1.0, 30.0), reliability(&GEOMETRIC_RELIABILITIES)],
    ),
    topic(
        2,
        "batch-demand",
        "Batch demand",
        "Appendix C",
        &[
            setting("quantity", "Batch size", &[10.0], 1.0, 100.0),
            setting("chances", "Chances of a batch", &[0.2, 0.5, 0.8], 0.01, 1.0),
            reliability(&[0.8]),
            backorder_cost(&[20.0]),
        ],
    ),
    topic(
        3,
        "cost-and-penalty",
        "Cost, penalty and fitted distributions",
        "Figs. 2 to 4",
        &[MEAN, reliability(&[0.9]), reliability(&GEOMETRIC_RELIABILITIES)],
    ),
    topic(
        3,
        "geometric-lead-time",
        "Approximations under geometric lead time",
        "Table 1 and Appendix A",
        &[
            reliability(&GEOMETRIC_RELIABILITIES),
            backorder_cost(&BACKORDER_COSTS),
            setting("sd", "SD of the gamma demand", &[10.0], 1.0, 30.0),
        ],
    ),
    topic(
        3,
        "general-lead-time",
        "Approximations under any lead time",
        "Table 2 and Fig. 7",
        &[MEAN, setting("cvs", "CVs of demand", &[0.25, 0.5, 0.75], 0.05, 1.5), backorder_cost(&BACKORDER_COSTS)],
    ),
    topic(
        3,
        "given-lead-time-demand",
        "Approximations of a given lead-time demand",
        "Tables 3 to 6",
        &[backorder_cost(&BACKORDER_COSTS)],
    ),
    topic(
        4,
        "two-stages",
        "A retailer and a distributor",
        "Figs. 4 to 6 and 8",
        &[DISTRIBUTOR_COST, reliability(&[0.85]), backorder_cost(&[20.0])],
    ),
    topic(
        4,
        "instances",
        "The 810 instances",
        "Tables 2 and 3, Fig. 7",
        &[cap(&[0.0]), GRID[0], GRID[1], backorder_cost(&TWO_STAGE_BACKORDER_COSTS)],
    ),
    topic(
        4,
        "extreme-shapes",
        "Extreme shapes of demand",
        "Tables 4 and 5, Appendix A",
        &[cap(&[25.0]), GRID[0], GRID[1], backorder_cost(&[20.0])],
    ),
];

pub fn find(id: &str) -> Option<&'static Topic> {
    TOPICS.iter().find(|topic| topic.id == id)
}
