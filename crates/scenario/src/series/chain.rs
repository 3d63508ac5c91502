//! A chain's exact optimum as one thing about it changes.

use std::cell::Cell;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::bins::{Bin, demand_bins};
use super::budget::{Budget, CURVE_POINTS, coarse_first, sort_rising};
use super::reliability::{reliabilities, reliability, with_reliability};
use crate::build::{coarse, remember};
use crate::read::Field;
use crate::{Error, Goal, Input, SerialScenario};

const STEPS: u32 = 32;

/// Backlog caps are ignored. Each curve rises in `value`, and has fewer points for a large case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ChainSeries {
    pub demand: Vec<Bin>,
    /// The stage whose holding cost and inbound reliability are varied, counted from 0.
    pub stage: usize,
    /// A large case may leave links out.
    pub links: Vec<LinkSaving>,
    pub holding_cost: Vec<ChainPoint>,
    pub reliability: Vec<ChainPoint>,
    /// Against the backorder cost, or the service target.
    pub goal: Vec<ChainPoint>,
    /// Past about 4,000 units the curves are solved on a grid. This is its longest step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
}

/// What making the link into a stage flawless saves per period.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct LinkSaving {
    pub stage: usize,
    pub saving: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ChainPoint {
    pub value: f64,
    /// Whether this is the scenario's own value.
    pub is_own: bool,
    pub base_stocks: Vec<u64>,
    pub cost: f64,
}

/// `options` holds `stage`.
pub fn chain_series(scenario: &SerialScenario, options: impl Input) -> Result<ChainSeries, Error> {
    let (mut chain, _) = scenario.build()?;
    let options = Field::new(options, "options");
    options.only(&["stage"])?;
    let stage = options.get("stage").whole(0, scenario.stages.len() as u64 - 1)? as usize;
    let optimal = chain.optimal().map_err(|error| scenario.demand.place(error))?;

    let own_tables = chain.tables();
    remember(own_tables.clone());

    let (mut budget, effort, step) = (Budget::default(), chain.effort(), Cell::new(optimal.step));
    let links = (0..scenario.stages.len()).filter_map(|stage| {
        budget.spend(effort)?;
        Some(LinkSaving { stage, saving: chain.saving_if_flawless(stage, &optimal).ok()? })
    });
    let sweep = |own: f64, values: &mut dyn Iterator<Item = f64>, change: &dyn Fn(&mut SerialScenario, f64)| {
        let mut budget = Budget::default();
        let others = values.filter(|value| (value / own - 1.0).abs() > 1e-9).filter_map(|value| {
            let mut changed = scenario.clone();
            change(&mut changed, value);
            let mut chain = changed.build_on(chain.demand().clone()).ok()?;
            chain.set_chart_resolution(CURVE_POINTS);
            let best = budget.spend(3.0 * chain.effort()).and_then(|()| chain.optimal().ok());
            remember(chain.tables());
            let best = best?;
            step.set(best.step.max(step.get()));
            Some(ChainPoint { value, is_own: false, base_stocks: best.base_stocks(), cost: best.cost })
        });
        let mut points: Vec<_> = others.collect();
        points.push(ChainPoint { value: own, is_own: true, base_stocks: optimal.base_stocks(), cost: optimal.cost });
        sort_rising(&mut points, |point| point.value);
        points
    };

    let own = &scenario.stages[stage];
    let dearest = scenario.stages[stage.saturating_sub(1)].holding_cost.max(own.holding_cost)
        * if stage == 0 { 2.0 } else { 1.0 };
    let mut costs = coarse_first(STEPS).map(|share| dearest * (0.04 + 0.96 * share));
    let own_reliability = reliability(&own.supply);
    let own_goal = goal_value(&mut scenario.goal.clone()).to_owned();
    let mut goals = coarse_first(STEPS).map(|share| match scenario.goal {
        Goal::MinCost { backorder_cost } => backorder_cost * 8f64.powf(2.0 * share - 1.0),
        _ => 1.0 - 0.5 * 0.002_f64.powf(share),
    });
    let series = ChainSeries {
        links: links.collect(),
        demand: demand_bins(chain.demand()),
        stage,
        holding_cost: sweep(own.holding_cost, &mut costs, &|chain, cost| chain.stages[stage].holding_cost = cost),
        reliability: sweep(own_reliability, &mut reliabilities(own_reliability, STEPS), &|chain, reliability| {
            chain.stages[stage].supply = with_reliability(&own.supply, reliability);
        }),
        goal: sweep(own_goal, &mut goals, &|chain, value| *goal_value(&mut chain.goal) = value),
        step: coarse([step.get()]),
    };
    remember(own_tables);
    Ok(series)
}

fn goal_value(goal: &mut Goal) -> &mut f64 {
    match goal {
        Goal::MinCost { backorder_cost: value }
        | Goal::ServiceLevel { target: value }
        | Goal::FillRate { target: value }
        | Goal::CycleServiceLevel { target: value } => value,
    }
}
