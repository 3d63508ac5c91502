//! The dissertation's experiments, published benchmarks and lessons, each computed afresh by the solver.

mod axes;
mod benchmarks;
mod cases;
mod comparison;
mod curves;
mod experiments;
mod fits;
mod lesson_on_backups;
mod lessons;
mod lessons_on_networks;
mod lessons_on_terms;
mod printed;
pub mod report;
mod run;
mod statistics;
pub mod topics;

use basestock_scenario::{Error, StudyScenario};

use self::experiments::{chapter_2, chapter_3, chapter_4, comparisons, test_beds, unreliability};
use self::report::StudyReport;
use self::run::Run;
use self::topics::Subject;

/// Runs a topic. `on_progress` gets the share that is done.
pub fn study(scenario: &StudyScenario, on_progress: &dyn Fn(f64)) -> Result<StudyReport, Error> {
    let mut run = Run::new(scenario, on_progress)?;
    let compute = match run.topic.subject {
        Subject::CriticalRatio => lessons::critical_ratio,
        Subject::MissedDelivery => lessons::missed_delivery,
        Subject::ServiceAndFill => lessons::service_and_fill,
        Subject::NormalFormula => lessons::normal_formula,
        Subject::StockInAChain => lessons::stock_in_a_chain,
        Subject::Pooling => lessons_on_networks::pooling,
        Subject::ManySuppliers => lessons_on_networks::many_suppliers,
        Subject::Batches => lessons_on_terms::batches,
        Subject::CustomersLeave => lessons_on_terms::customers_leave,
        Subject::StockOrBackup => lesson_on_backups::stock_or_backup,
        Subject::CostCurves => chapter_2::cost_curves,
        Subject::Unreliability => unreliability::run,
        Subject::LeadTimeDemand => chapter_2::lead_time_demand,
        Subject::ServiceTarget => chapter_2::service_target,
        Subject::ServiceBounds => chapter_2::service_bounds,
        Subject::BatchDemand => chapter_2::batch_demand,
        Subject::CostAndPenalty => chapter_3::cost_and_penalty,
        Subject::GeneralLeadTime => chapter_3::general_lead_time,
        Subject::GeometricLeadTime => comparisons::geometric_lead_time,
        Subject::GivenLeadTimeDemand => comparisons::given_lead_time_demand,
        Subject::TwoStages => chapter_4::run,
        Subject::Instances => test_beds::all_instances,
        Subject::ExtremeShapes => test_beds::extreme_shapes,
        Subject::OrderCostBenchmark => benchmarks::order_cost::run,
        Subject::LostSalesBenchmark => benchmarks::lost_sales::run,
        Subject::TwoSuppliersBenchmark => benchmarks::two_suppliers::run,
    };
    compute(&mut run).map_err(|error| {
        Error::new("settings", format_args!("give a case whose {} {}", error.field(), error.cause()))
    })?;
    Ok(run.report)
}
