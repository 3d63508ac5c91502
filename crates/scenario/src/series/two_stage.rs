//! Two stages: cost over both levels, and against the penalty that the distributor is charged.

use basestock::TwoStage;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::budget::{Budget, CURVE_POINTS, coarse_first, sort_rising};
use crate::build::{coarse, remember};
use crate::report::Decomposition;
use crate::{Error, SerialScenario, serial};

/// The most levels along each side of the map.
const SIDE: f64 = 48.0;
const PENALTY_STEPS: u32 = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct TwoStageSeries {
    /// A grid around the optimum, on the capped chain if the scenario has caps.
    pub cost_map: Vec<MapCell>,
    /// The distance between the grid's levels, for each stage.
    pub spacing: (u64, u64),
    /// By rising penalty. Empty unless the chain is the dissertation's system.
    pub penalties: Vec<Decomposition>,
    /// The longest step of the grids behind the map, in units. Left out where they are exact to the unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct MapCell {
    pub base_stocks: (u64, u64),
    pub cost: f64,
}

pub fn two_stage_series(scenario: &SerialScenario) -> Result<TwoStageSeries, Error> {
    let (mut chain, _) = scenario.build()?;
    serial::two_stage(scenario, &chain)?;
    let [first, second] = chain.optimal().map_err(|error| scenario.demand.place(error))?.base_stocks()[..] else {
        return Err(Error::new(
            "stages",
            format_args!("must have 2 entries for this call, but has {}", scenario.stages.len()),
        ));
    };
    remember(chain.tables());
    chain.set_chart_resolution(CURVE_POINTS);
    let (mut system, mut step) = (serial::two_stage(scenario, &chain)?, 1);
    let effort =
        system.as_ref().map_or(chain.effort_to_evaluate(&[first, second]), |system| system.effort([first, second]));
    let side = Budget::default().affords(2.0 * effort).sqrt().clamp(3.0, SIDE) as u64;
    let reach = ((first + second) * 11 / 20).max(4);
    let axis = |best: u64| {
        let spacing = (best.min(reach) + reach).div_ceil(side - 1);
        ((best - best.min(reach) / spacing * spacing..=best + reach).step_by(spacing as usize), spacing)
    };
    let ((firsts, first_spacing), (seconds, second_spacing)) = (axis(first), axis(second));

    let cells = firsts.flat_map(|first| seconds.clone().map(move |second| [first, second])).filter_map(|levels| {
        let priced = match &mut system {
            Some(system) => system.evaluate(levels),
            None => chain.evaluate(&levels),
        };
        let priced = priced.ok()?;
        step = step.max(priced.step);
        Some(MapCell { base_stocks: levels.into(), cost: priced.cost })
    });
    let cost_map = cells.collect();
    let penalties = system.map(|system| penalties(system, scenario.stages[1].holding_cost)).unwrap_or_default();
    Ok(TwoStageSeries { cost_map, spacing: (first_spacing, second_spacing), penalties, step: coarse([step]) })
}

fn penalties(mut system: TwoStage, holding_cost: f64) -> Vec<Decomposition> {
    let Ok(best) = system.decentralised() else { return Vec::new() };
    let highest = 3.0 * best.penalty.max(holding_cost);
    let mut budget = Budget::default();
    let others = coarse_first(PENALTY_STEPS).filter_map(|share| {
        budget.spend(4.0 * system.effort(best.base_stocks))?;
        system.with_penalty(highest * (0.03 + 0.97 * share)).ok()
    });
    let mut points: Vec<Decomposition> = others.chain([best]).map(Into::into).collect();
    sort_rising(&mut points, |point| point.implied_penalty);
    points
}
