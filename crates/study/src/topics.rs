//! The topics and their settings. Ids and setting names are in links, so they never change.

use crate::printed::{
    BACKORDER_COSTS, DISTRIBUTOR_COSTS, GEOMETRIC_RELIABILITIES, TWO_STAGE_BACKORDER_COSTS, TWO_STAGE_RELIABILITIES,
};

pub struct Topic {
    pub id: &'static str,
    pub(crate) subject: Subject,
    pub title: &'static str,
    /// The dissertation's chapter, 0 for a lesson, or [`BENCHMARKS`].
    pub chapter: u8,
    /// A lesson's question, or the figures and tables that an experiment repeats.
    pub about: &'static str,
    pub settings: &'static [Setting],
}

impl Topic {
    pub(crate) fn setting(&self, name: &str) -> Option<&'static Setting> {
        self.settings.iter().find(|setting| setting.name == name)
    }
}

/// Identifies the function that computes a topic. A function pointer here would link the solver into the page, which
/// only lists the topics.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    CriticalRatio,
    MissedDelivery,
    ServiceAndFill,
    NormalFormula,
    StockInAChain,
    Pooling,
    ManySuppliers,
    Batches,
    CustomersLeave,
    StockOrBackup,
    CostCurves,
    Unreliability,
    LeadTimeDemand,
    ServiceTarget,
    ServiceBounds,
    BatchDemand,
    CostAndPenalty,
    GeneralLeadTime,
    GeometricLeadTime,
    GivenLeadTimeDemand,
    TwoStages,
    Instances,
    ExtremeShapes,
    OrderCostBenchmark,
    LostSalesBenchmark,
    TwoSuppliersBenchmark,
}

#[derive(Clone, Copy)]
pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    /// If the default has several values, the setting is a list of up to [`MAX_VALUES`].
    pub default: &'static [f64],
    /// The lowest allowed value. The range is limited so that every run finishes within seconds.
    pub low: f64,
    pub high: f64,
    pub is_whole: bool,
}

/// The value of `Topic::chapter` for a test bed from a source other than the dissertation.
pub const BENCHMARKS: u8 = u8::MAX;
pub const MAX_VALUES: usize = 9;
/// The name of the backlog cap setting. A cap of 0 means exact costs.
pub const BACKLOG_CAP: &str = "backlog_cap";

const fn setting(name: &'static str, label: &'static str, default: &'static [f64], low: f64, high: f64) -> Setting {
    Setting { name, label, default, low, high, is_whole: false }
}

const fn whole(name: &'static str, label: &'static str, default: &'static [f64], low: f64, high: f64) -> Setting {
    Setting { name, label, default, low, high, is_whole: true }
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
    whole(BACKLOG_CAP, "Backlog cap", default, 0.0, 50.0)
}

const MEAN: Setting = setting("mean", "Mean demand", &[20.0], 2.0, 100.0);
const SD: Setting = setting("sd", "Standard deviation", &[6.0], 1.0, 30.0);
const DISTRIBUTOR_COST: Setting = setting("distributor_cost", "Distributor's holding cost", &[0.5], 0.05, 1.2);
const DISTRIBUTOR_COST_LIST: Setting =
    setting("distributor_costs", "Distributor's holding costs", &DISTRIBUTOR_COSTS, 0.05, 1.2);

pub static TOPICS: [Topic; 26] = [
    Topic {
        id: "critical-ratio",
        subject: Subject::CriticalRatio,
        title: "The critical ratio",
        chapter: 0,
        about: "How sure should you be of having enough?",
        settings: &[backorder_cost(&[4.0]), MEAN],
    },
    Topic {
        id: "missed-delivery",
        subject: Subject::MissedDelivery,
        title: "What a missed delivery does",
        chapter: 0,
        about: "How much demand must stock cover when a delivery fails?",
        settings: &[reliability(&[0.9]), MEAN],
    },
    Topic {
        id: "service-and-fill",
        subject: Subject::ServiceAndFill,
        title: "Service level is not fill rate",
        chapter: 0,
        about: "You run short one week in five. Do you let down one customer in five?",
        settings: &[whole("level", "Level to keep", &[26.0], 5.0, 80.0), SD],
    },
    Topic {
        id: "normal-formula",
        subject: Subject::NormalFormula,
        title: "When the normal formula fails",
        chapter: 0,
        about: "The mean and the variance are right. Why is the level wrong?",
        settings: &[reliability(&[0.9]), backorder_cost(&[32.0])],
    },
    Topic {
        id: "stock-in-a-chain",
        subject: Subject::StockInAChain,
        title: "Where in a chain the stock belongs",
        chapter: 0,
        about: "Should the shop or the warehouse guard against a bad supplier?",
        settings: &[DISTRIBUTOR_COST, reliability(&[0.85])],
    },
    Topic {
        id: "batches",
        subject: Subject::Batches,
        title: "Why order in batches",
        chapter: 0,
        about: "Each order has a cost of its own. How often should you order, and how much?",
        settings: &[
            setting("order_cost", "Cost of an order", &[100.0], 20.0, 1000.0),
            setting("mean", "Mean demand", &[10.0], 2.0, 30.0),
        ],
    },
    Topic {
        id: "customers-leave",
        subject: Subject::CustomersLeave,
        title: "When customers leave",
        chapter: 0,
        about: "A shortage costs the same, but the customer does not wait. Do you need more stock, or less?",
        settings: &[
            setting("shortage_cost", "Cost of a shortage", &[4.0], 2.0, 50.0),
            whole("delivery_time", "Lead time", &[3.0], 0.0, 8.0),
        ],
    },
    Topic {
        id: "stock-or-backup",
        subject: Subject::StockOrBackup,
        title: "More stock, or a second supplier?",
        chapter: 0,
        about: "Your supplier is out 1 period in 10. Do you guard against that with stock, or pay for a backup?",
        settings: &[
            setting("outage_length", "Mean length of an outage", &[5.0], 2.0, 12.0),
            setting("premium", "Backup's premium", &[8.0], 1.0, 15.0),
        ],
    },
    Topic {
        id: "pooling",
        subject: Subject::Pooling,
        title: "What a warehouse pools",
        chapter: 0,
        about: "Stock in the warehouse is further from the customer. Why keep any there?",
        settings: &[
            whole("stores", "Stores", &[5.0], 2.0, 20.0),
            setting("reliability", "Supplier reliability", &[0.98], 0.7, 1.0),
        ],
    },
    Topic {
        id: "many-suppliers",
        subject: Subject::ManySuppliers,
        title: "Ten suppliers at 95% are not 95%",
        chapter: 0,
        about: "Each supplier is reliable. Why is the line so often waiting?",
        settings: &[
            whole("parts", "Suppliers", &[10.0], 2.0, 20.0),
            setting("reliability", "Supplier reliability", &[0.95], 0.7, 1.0),
        ],
    },
    Topic {
        id: "cost-curves",
        subject: Subject::CostCurves,
        title: "Cost curves",
        chapter: 2,
        about: "Figs. 2 and 3",
        settings: &[
            MEAN,
            SD,
            reliability(&[0.9]),
            backorder_cost(&[20.0]),
            backorder_cost(&[2.0, 5.0, 10.0, 20.0, 50.0]),
        ],
    },
    Topic {
        id: "unreliability",
        subject: Subject::Unreliability,
        title: "The cost of unreliability",
        chapter: 2,
        about: "Figs. 4 and 5, equation 5",
        settings: &[MEAN, reliability(&[0.5, 0.6, 0.7, 0.8, 0.9, 1.0]), backorder_cost(&BACKORDER_COSTS)],
    },
    Topic {
        id: "lead-time-demand",
        subject: Subject::LeadTimeDemand,
        title: "Shapes of lead-time demand",
        chapter: 2,
        about: "Fig. 6",
        settings: &[MEAN, SD, reliability(&[1.0, 0.9, 0.7, 0.5])],
    },
    Topic {
        id: "service-target",
        subject: Subject::ServiceTarget,
        title: "Three methods against the service target",
        chapter: 2,
        about: "Fig. 7",
        settings: &[MEAN, SD, reliability(&[0.9])],
    },
    Topic {
        id: "service-bounds",
        subject: Subject::ServiceBounds,
        title: "Bounds on the service level",
        chapter: 2,
        about: "Appendix A",
        settings: &[
            MEAN,
            setting("sds", "Standard deviations", &[2.0, 6.0], 1.0, 30.0),
            reliability(&GEOMETRIC_RELIABILITIES),
        ],
    },
    Topic {
        id: "batch-demand",
        subject: Subject::BatchDemand,
        title: "Batch demand",
        chapter: 2,
        about: "Appendix C",
        settings: &[
            whole("quantity", "Batch size", &[10.0], 1.0, 100.0),
            setting("chances", "Chances of a batch", &[0.2, 0.5, 0.8], 0.01, 1.0),
            reliability(&[0.8]),
            backorder_cost(&[20.0]),
        ],
    },
    Topic {
        id: "cost-and-penalty",
        subject: Subject::CostAndPenalty,
        title: "Cost, penalty and fitted distributions",
        chapter: 3,
        about: "Figs. 2 to 4",
        settings: &[MEAN, reliability(&[0.9]), reliability(&GEOMETRIC_RELIABILITIES)],
    },
    Topic {
        id: "geometric-lead-time",
        subject: Subject::GeometricLeadTime,
        title: "Approximations under geometric lead time",
        chapter: 3,
        about: "Table 1 and Appendix A",
        settings: &[
            reliability(&GEOMETRIC_RELIABILITIES),
            backorder_cost(&BACKORDER_COSTS),
            setting("sd", "SD of the gamma demand", &[10.0], 1.0, 30.0),
        ],
    },
    Topic {
        id: "general-lead-time",
        subject: Subject::GeneralLeadTime,
        title: "Approximations under any lead time",
        chapter: 3,
        about: "Table 2 and Fig. 7",
        settings: &[
            MEAN,
            setting("cvs", "CVs of demand", &[0.25, 0.5, 0.75], 0.05, 1.5),
            backorder_cost(&BACKORDER_COSTS),
        ],
    },
    Topic {
        id: "given-lead-time-demand",
        subject: Subject::GivenLeadTimeDemand,
        title: "Approximations of a given lead-time demand",
        chapter: 3,
        about: "Tables 3 to 6",
        settings: &[backorder_cost(&BACKORDER_COSTS)],
    },
    Topic {
        id: "two-stages",
        subject: Subject::TwoStages,
        title: "A retailer and a distributor",
        chapter: 4,
        about: "Figs. 4 to 6 and 8",
        settings: &[DISTRIBUTOR_COST, reliability(&[0.85]), backorder_cost(&[20.0])],
    },
    Topic {
        id: "instances",
        subject: Subject::Instances,
        title: "The 810 instances",
        chapter: 4,
        about: "Tables 2 and 3, Fig. 7",
        settings: &[
            cap(&[0.0]),
            reliability(&TWO_STAGE_RELIABILITIES),
            DISTRIBUTOR_COST_LIST,
            backorder_cost(&TWO_STAGE_BACKORDER_COSTS),
        ],
    },
    Topic {
        id: "extreme-shapes",
        subject: Subject::ExtremeShapes,
        title: "Extreme shapes of demand",
        chapter: 4,
        about: "Tables 4 and 5, Appendix A",
        settings: &[
            cap(&[25.0]),
            reliability(&TWO_STAGE_RELIABILITIES),
            DISTRIBUTOR_COST_LIST,
            backorder_cost(&[20.0]),
        ],
    },
    Topic {
        id: "order-cost-benchmark",
        subject: Subject::OrderCostBenchmark,
        title: "Min and max with an order cost",
        chapter: BENCHMARKS,
        about: "Zheng and Federgruen (1991), Operations Research 39(4)",
        settings: &[setting("order_cost", "Cost of an order", &[64.0], 1.0, 1000.0), backorder_cost(&[9.0])],
    },
    Topic {
        id: "lost-sales-benchmark",
        subject: Subject::LostSalesBenchmark,
        title: "Lost sales",
        chapter: BENCHMARKS,
        about: "Zipkin (2008), Operations Research 56(5); Bijvank, Bhulai and Huh (2015), EJOR 241(2)",
        settings: &[whole("delivery_time", "Longest lead time", &[10.0], 1.0, 10.0)],
    },
    Topic {
        id: "two-suppliers-benchmark",
        subject: Subject::TwoSuppliersBenchmark,
        title: "Two suppliers",
        chapter: BENCHMARKS,
        about: "Böttcher, Asikis and Fragkos (2023), INFORMS Journal on Computing",
        settings: &[whole("delivery_time", "Longest lead time", &[4.0], 2.0, 4.0)],
    },
];

pub fn find(id: &str) -> Option<&'static Topic> {
    TOPICS.iter().find(|topic| topic.id == id)
}
