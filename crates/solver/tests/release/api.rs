//! A program written against release 0.1.0. It must keep compiling, so add to it and change nothing.
#![allow(clippy::type_complexity, reason = "each signature is spelt out as it was released")]

use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use basestock::*;

type Checked<T> = Result<T, Error>;

macro_rules! fields {
    ($type:ty: $($field:ident: $field_type:ty),*) => {
        $(const _: fn($type) -> $field_type = |value| value.$field;)*
    };
}

macro_rules! implement {
    ([$($bound:tt)*]: $($type:ty),*) => {
        const _: () = {
            const fn check<T: $($bound)* + Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
            $(check::<$type>();)*
        };
    };
}

implement!([Sized]: Approximation, Chain, Simulation, SingleSite, Stage, TwoStage);
implement!([PartialEq]: ChainPerformance, Demand, DemandFit, Search, Supply, SupplyFit);
implement!([Copy + PartialEq]: ClosedForm, Decomposition, Estimate, FitRule, Goal, Moments, OutageFit, Performance);
implement!([Copy + PartialEq]: Period, Replay, Sample, Saving, ServiceBounds, StagePerformance, Summary, Unreliability);
implement!([Copy + Eq]: ErrorKind, Family, Method, Rounding);
implement!([Default]: Rounding, Tables);
implement!([Eq + Display + std::error::Error]: Error);

const _: fn(Method, &SingleSite, u64) -> Checked<Approximation> = Approximation::fit;
const _: fn(&mut Approximation, u64) -> Checked<u64> = Approximation::step;
const _: fn(&Approximation) -> &[(&'static str, f64)] = Approximation::parameters;
const _: fn(&mut Approximation, f64, Rounding) -> Checked<u64> = Approximation::level;
const _: fn(&mut Approximation, u64) -> Checked<f64> = Approximation::cumulative;

const _: fn(Demand, &[(Supply, f64)], Goal) -> Checked<Chain> = Chain::new;
const _: fn(&Chain) -> &Demand = Chain::demand;
const _: fn(&Chain) -> Vec<(&Supply, f64)> = |chain| Chain::stages(chain).collect();
const _: fn(&Chain) -> Goal = Chain::goal;
const _: fn(&mut Chain) -> Checked<ChainPerformance> = Chain::optimal;
const _: fn(&mut Chain, &[u64]) -> Checked<ChainPerformance> = Chain::evaluate;
const _: fn(&Chain, usize, &ChainPerformance) -> Checked<f64> = Chain::saving_if_flawless;
const _: fn(&ChainPerformance) -> Vec<u64> = ChainPerformance::base_stocks;
const _: fn(&ChainPerformance, &ChainPerformance) -> Option<f64> = ChainPerformance::percent_over;
fields!(ChainPerformance: stages: Vec<StagePerformance>, cost: f64, pipeline_cost: f64, backorder_cost: f64,
    service_level: f64, fill_rate: f64, lost_share: f64, step: u64);
fields!(StagePerformance: base_stock: u64, echelon_base_stock: u64, on_hand: f64, backorders: f64, cost: f64);

const _: fn(Chain, Option<[u64; 2]>) -> Checked<TwoStage> = TwoStage::new;
const _: fn(&mut TwoStage, [u64; 2]) -> Checked<ChainPerformance> = TwoStage::evaluate;
const _: fn(&mut TwoStage, [u64; 2]) -> Checked<Search> = TwoStage::descend;
const _: fn(&mut TwoStage) -> Checked<Search> = TwoStage::search_exhaustively;
const _: fn(&mut TwoStage) -> Checked<Decomposition> = TwoStage::by_regression;
const _: fn(&mut TwoStage) -> Checked<Decomposition> = TwoStage::decentralised;
const _: fn(&mut TwoStage, f64) -> Checked<Decomposition> = TwoStage::with_penalty;
const _: fn(&TwoStage, u64) -> Checked<(f64, Option<f64>)> = TwoStage::penalties_for;
fields!(Search: base_stocks: [u64; 2], cost: f64, evaluations: usize, path: Vec<[u64; 2]>);
fields!(Decomposition: base_stocks: [u64; 2], penalty: f64, penalty_range: (f64, Option<f64>),
    distributor_fill_rate: f64, retailer_cost: f64, distributor_cost: f64, transfer_payment: f64);

const _: [fn(f64) -> Checked<Demand>; 3] = [Demand::poisson, Demand::geometric, Demand::constant];
const _: [fn(f64, f64) -> Checked<Demand>; 6] =
    [Demand::normal, Demand::gamma, Demand::lognormal, Demand::negative_binomial, Demand::uniform, Demand::batch];
const _: fn(f64, f64, f64) -> Checked<Demand> = Demand::beta;
const _: fn(&[f64], &[f64]) -> Checked<Demand> = Demand::table;
const _: fn(&[f64]) -> Checked<Demand> = Demand::history;
const _: fn(Vec<(f64, Demand)>) -> Checked<Demand> = Demand::mixture;
const _: fn(&Demand) -> Moments = Demand::moments;
const _: fn(&Demand) -> Option<f64> = Demand::unrounded_mean;
const _: fn(&Demand, u64) -> f64 = Demand::cumulative;
const _: fn(&Demand, f64) -> u64 = Demand::exceeded;

const _: fn(f64, f64) -> Checked<Supply> = Supply::bernoulli;
const _: fn(f64, f64, f64) -> Checked<Supply> = Supply::markov;
const _: fn(&[f64], &[f64]) -> Checked<Supply> = Supply::lead_time_table;
const _: fn(&Supply) -> Moments = Supply::periods_covered;

const _: [fn(f64) -> Checked<Goal>; 4] =
    [Goal::min_cost, Goal::service_level, Goal::fill_rate, Goal::cycle_service_level];
const _: fn(Goal) -> f64 = Goal::backorder_cost;

const _: fn(&Error) -> ErrorKind = Error::kind;
const _: [fn(&Error) -> &str; 2] = [Error::field, Error::cause];

const _: fn(&Moments) -> f64 = Moments::sd;
const _: fn(&Moments) -> Option<f64> = Moments::skewness;
fields!(Moments: mean: f64, variance: f64, third: f64);

const _: fn() -> FitRule = FitRule::unweighted;
const _: fn(f64) -> Checked<FitRule> = FitRule::weighted;
const _: fn(&[&[f64]]) -> FitRule = FitRule::chosen_for;
const _: fn(FitRule, Family) -> FitRule = FitRule::with_family;
const _: fn(&FitRule) -> Option<f64> = FitRule::half_life;
const _: fn(&FitRule, &[f64], f64) -> Checked<Option<DemandFit<Demand>>> = FitRule::fit;
const _: fn(&[f64], u32) -> Checked<SupplyFit> = SupplyFit::from_delivery_times;
const _: fn(&[bool], f64, u32) -> Checked<SupplyFit> = SupplyFit::from_outcomes;
const _: fn(u64, u32, u32, f64, f64, &[f64]) -> Checked<Replay> = replay;
fields!(DemandFit: demand: Demand, family: Family, mean: f64, sd: f64, half_life: Option<f64>, plain: Sample,
    weighted: Sample, is_short: bool, trend: Option<f64>, autocorrelation: Option<f64>);
fields!(Sample: mean: f64, sd: f64, effective_observations: f64);
fields!(SupplyFit: periods: Vec<f64>, probabilities: Vec<f64>, bernoulli: OutageFit, markov: OutageFit,
    reliability_interval: (f64, f64));
fields!(OutageFit: lead_time: f64, failure_probability: f64, recovery_probability: f64, distance: f64,
    is_plausible: bool);
fields!(Replay: periods: usize, cost: f64, on_hand: f64, backorders: f64, service_level: f64,
    cycle_service_level: Option<f64>, demand: f64, fill_rate: Option<f64>);

const _: fn(Supply, f64, u64) -> Checked<Stage> = Stage::new;
const _: fn(&SingleSite, u64) -> Checked<Stage> = Stage::of_site;
const _: fn(&Demand, &[Stage], f64, u64) -> Checked<Simulation> = Simulation::new;
const _: fn(&mut Simulation) -> Period = Simulation::step;
const _: fn(&Simulation) -> Option<Summary> = Simulation::summary;
const _: fn(&Simulation) -> Vec<(u64, bool)> = |simulation| Simulation::stages(simulation).collect();
fields!(Period: ordered: u64, received: u64, missed: bool, demand: u64, on_hand: u64, backorders: u64, cost: f64);
fields!(Estimate: mean: f64, interval: Option<(f64, f64)>);
fields!(Summary: periods: u64, cost: Estimate, service_level: Estimate, cycle_service_level: Option<Estimate>,
    fill_rate: Option<Estimate>, few_shortages: bool);

const _: fn(Demand, Supply, f64, Goal) -> Checked<SingleSite> = SingleSite::new;
const _: fn(SingleSite, u64) -> Checked<SingleSite> = SingleSite::with_review_period;
const _: fn(&SingleSite, Supply) -> Checked<SingleSite> = SingleSite::with_supply;
const _: fn(&mut SingleSite, Goal) -> Checked<()> = SingleSite::set_goal;
const _: fn(&SingleSite) -> &Demand = SingleSite::demand;
const _: fn(&SingleSite) -> &Supply = SingleSite::supply;
const _: fn(&SingleSite) -> u64 = SingleSite::review_period;
const _: fn(&SingleSite) -> Goal = SingleSite::goal;
const _: [fn(&SingleSite) -> Moments; 2] = [SingleSite::periods_covered, SingleSite::lead_time_demand];
const _: [fn(&SingleSite) -> Option<f64>; 2] = [SingleSite::critical_ratio, SingleSite::implied_backorder_cost];
const _: fn(&mut SingleSite, u64) -> Checked<(f64, Option<f64>)> = SingleSite::backorder_costs_for;
const _: [fn(&mut SingleSite) -> Checked<Performance>; 2] = [SingleSite::optimal, SingleSite::normal_formula];
const _: fn(&mut SingleSite, u64) -> Checked<Performance> = SingleSite::evaluate;
const _: fn(&mut SingleSite, f64) -> Checked<u64> = SingleSite::level_for_service;
const _: [fn(&mut SingleSite, u64) -> Checked<f64>; 2] = [SingleSite::probability, SingleSite::cumulative];
const _: fn(&mut SingleSite) -> Checked<Option<u64>> = SingleSite::tied_up_to;
const _: fn(&mut SingleSite) -> Checked<Option<ServiceBounds>> = SingleSite::service_bounds;
const _: fn(&SingleSite) -> Option<ClosedForm> = SingleSite::closed_form;
const _: fn(&mut SingleSite, Supply) -> Checked<Saving> = SingleSite::saving_with;
const _: fn(&mut SingleSite) -> Checked<Unreliability> = SingleSite::unreliability;
const _: fn(&Performance, &Performance) -> Option<f64> = Performance::percent_over;
const _: fn(u64, f64, f64, f64) -> Checked<u64> = order_quantity;
fields!(Performance: base_stock: u64, cost: f64, holding_cost: f64, backorder_cost: f64, on_hand: f64, backorders: f64,
    safety_stock: f64, service_level: f64, cycle_service_level: f64, fill_rate: f64, fill_rate_bound: f64, step: u64);
fields!(ClosedForm: batch_quantity: Option<u64>, no_demand: f64, divisor: f64, scale: f64, decay: f64, base_stock: u64,
    service_level: f64, on_hand: f64, backorders: f64);
fields!(ServiceBounds: lower: f64, upper: f64, upper_from_demand: f64);
fields!(Saving: optimal: Performance, per_period: f64, per_unit: f64);
fields!(Unreliability: saving: Saving, percent: Option<f64>, regression_percent: Option<f64>);

// Hidden from the documentation, and used by the other crates.
const _: fn(&SingleSite, f64, Rounding, u64, usize) -> Vec<u64> = Approximation::bootstrap_levels;
const _: fn(&mut Approximation, u32) = Approximation::set_chart_resolution;
const _: fn(&mut Chain, u32) = Chain::set_chart_resolution;
const _: fn(&Chain) -> Tables = Chain::tables;
const _: fn(&mut Chain, &Tables) = Chain::reuse;
const _: fn(&Chain) -> f64 = Chain::effort;
const _: fn(&Chain, &[u64]) -> f64 = Chain::effort_to_evaluate;
const _: fn(&Chain) -> Checked<()> = Chain::check_goal;
const _: fn(&Chain, &[u64]) -> Checked<()> = Chain::check_levels;
const _: fn(&TwoStage, [u64; 2]) -> f64 = TwoStage::effort;
const _: fn(&TwoStage) -> bool = TwoStage::regression_applies;
const _: fn(&FitRule, &[f64], f64) -> Checked<Option<DemandFit<()>>> = FitRule::estimate;
const _: fn(Sample, u32, u32, f64, Goal) -> Checked<u64> = Sample::normal_formula_level;
const _: fn(&[Stage], u64) -> Checked<()> = Simulation::check_length;
const _: fn(&mut SingleSite, u32) = SingleSite::set_chart_resolution;
const _: fn(&SingleSite) -> Tables = SingleSite::tables;
const _: fn(&mut SingleSite, &Tables) = SingleSite::reuse;
const _: fn(&SingleSite) -> f64 = SingleSite::effort;
const _: fn(&SingleSite) -> u64 = SingleSite::normal_formula_level;
const _: fn(&SingleSite) -> Checked<()> = SingleSite::check_goal;
const _: fn(&SingleSite, u64) -> Checked<()> = SingleSite::check_level;

#[test]
fn variants_keep_their_numbers() {
    let kinds = [ErrorKind::Invalid, ErrorKind::NoDemand, ErrorKind::TooLarge, ErrorKind::NoFit];
    assert_eq!(kinds.map(|kind| kind as u8), [0, 1, 2, 3]);
    let families = [Family::NegativeBinomial, Family::Gamma, Family::Poisson, Family::Normal];
    assert_eq!(families.map(|family| family as u8), [0, 1, 2, 3]);
    let methods = [
        Method::Normal,
        Method::Gamma,
        Method::ConvexCombination,
        Method::PoissonGeometric,
        Method::UniformGeometric,
        Method::NormalGeometric,
        Method::GammaGeometric,
        Method::Bootstrap,
        Method::Simulation,
    ];
    assert_eq!(methods.map(|method| method as u8), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!([Rounding::Up, Rounding::Nearest].map(|rounding| rounding as u8), [0, 1]);
    assert_eq!(Rounding::default(), Rounding::Up);
}

#[test]
fn no_limit_narrows() {
    #[track_caller]
    fn assert_at_least<T: PartialOrd + Debug>(limit: T, released: T) {
        assert!(limit >= released, "{limit:?} is below {released:?}");
    }
    assert_at_least::<f64>(limits::MAX_DEMAND, 1e9);
    assert_at_least::<u64>(limits::MAX_EXACT_LEVEL, 2_000_000);
    assert_at_least::<f64>(-limits::MIN_RELIABILITY, -0.001);
    assert_at_least::<f64>(limits::MAX_SERVICE, 0.999_999);
    assert_at_least::<f64>(limits::MAX_LEAD_TIME, 3660.0);
    assert_at_least::<usize>(limits::MAX_MIXTURE_PARTS, 100);
    assert_at_least::<usize>(limits::MAX_OBSERVATIONS, 1_000_000);
    assert_at_least::<usize>(limits::MAX_STAGES, 50);
    assert_at_least::<u64>(limits::MAX_BACKLOG_CAP, 500);
    assert_at_least::<f64>(limits::MAX_AMOUNT, 1e15);
}
