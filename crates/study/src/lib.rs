//! The dissertation's experiments and five lessons, each computed afresh by the solver.

mod experiments;
mod lessons;
mod printed;
pub mod report;
mod run;
mod statistics;
pub mod topics;

use basestock_scenario::{Error, StudyScenario};

use self::experiments::{chapter_2, chapter_3, chapter_4, comparisons, instances, unreliability};
use self::report::StudyReport;
use self::run::Run;

/// Runs a topic. `on_progress` gets the share that is done.
pub fn study(scenario: &StudyScenario, on_progress: &dyn Fn(f64)) -> Result<StudyReport, Error> {
    let mut run = Run::new(scenario, on_progress)?;
    let compute = match run.topic.id {
        "critical-ratio" => lessons::critical_ratio,
        "missed-delivery" => lessons::missed_delivery,
        "service-and-fill" => lessons::service_and_fill,
        "normal-formula" => lessons::normal_formula,
        "stock-in-a-chain" => lessons::stock_in_a_chain,
        "cost-curves" => chapter_2::cost_curves,
        "unreliability" => unreliability::run,
        "lead-time-demand" => chapter_2::lead_time_demand,
        "service-target" => chapter_2::service_target,
        "service-bounds" => chapter_2::service_bounds,
        "batch-demand" => chapter_2::batch_demand,
        "cost-and-penalty" => chapter_3::cost_and_penalty,
        "general-lead-time" => chapter_3::general_lead_time,
        "geometric-lead-time" => comparisons::geometric_lead_time,
        "given-lead-time-demand" => comparisons::given_lead_time_demand,
        "two-stages" => chapter_4::run,
        "instances" => instances::all_instances,
        _ => instances::extreme_shapes,
    };
    compute(&mut run).map_err(|error| {
        Error::new("settings", format_args!("give a case whose {} {}", error.field(), error.cause()))
    })?;
    Ok(run.report)
}
