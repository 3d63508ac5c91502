//! Chapter 4's figures for a retailer and a distributor.

use basestock::{Decomposition, Demand, TwoStage};

use super::*;
use crate::report::Style;
use crate::run::Run;

/// Draws both levels and the cost as one input of `chain` moves through `values`.
pub fn sweep(
    run: &mut Run,
    title: &str,
    caption: &str,
    x: (&str, Scale),
    values: &[f64],
    chain: &dyn Fn(f64) -> Outcome<Chain>,
) -> Outcome {
    let optima: Vec<_> = values.iter().map(|&value| Ok((value, chain(value)?.optimal()?))).collect::<Outcome<_>>()?;
    let level =
        |stage: usize| optima.iter().map(|(value, best)| (*value, best.stages[stage].base_stock as f64)).collect();
    run.figure(title, caption, x, ("Units, and cost per period", Scale::Plain))
        .line("Retailer", level(0))
        .line("Distributor", level(1))
        .add("Cost", Style::Reference, optima.iter().map(|(value, best)| (*value, best.cost)).collect());
    Ok(())
}

pub fn run(run: &mut Run) -> Outcome {
    let (own_cost, alpha, b) = (run.one("distributor_cost"), run.one("reliability"), run.one("backorder_cost"));
    let demands = betas(&[[2.62, 2.62, 20.0], [2.0, 3.0, 25.0]])?;
    let demand: &Demand = &demands[0].1;
    let x = ("Distributor's holding cost", Scale::Plain);
    sweep(
        run,
        "Fig. 4: against the distributor's holding cost",
        "Stock moves to the retailer.",
        x,
        &spread(0.1, 0.9, 32),
        &|cost| chain(demand, alpha, cost, b),
    )?;
    for (part, cost) in [("a", own_cost), ("b", 0.9)] {
        let title = format!("Fig. 5{part}: against reliability, at h₂ = {cost}");
        sweep(run, &title, "The distributor takes up the risk.", RELIABILITY, &spread(0.7, 0.95, 25), &|alpha| {
            chain(demand, alpha, cost, b)
        })?;
    }
    for (part, cost) in [("a", own_cost), ("b", 0.9)] {
        let title = format!("Fig. 6{part}: against the backorder cost, at h₂ = {cost}");
        sweep(run, &title, "Both levels rise.", ("Backorder cost", Scale::Plain), &spread(10.0, 40.0, 30), &|b| {
            chain(demand, alpha, cost, b)
        })?;
    }

    let mut system = TwoStage::new(chain(&demands[1].1, alpha, own_cost, b)?, None)?;
    let best = system.decentralised()?;
    let points: Vec<_> = spread(0.1, 3.0, 58)
        .iter()
        .filter_map(|share| system.with_penalty(share * best.penalty.max(own_cost)).ok())
        .collect();
    let line = |cost: fn(&Decomposition) -> f64| points.iter().map(|point| (point.penalty, cost(point))).collect();
    run.figure(
        "Fig. 8: costs against the implied penalty",
        "For Beta(2, 3) demand, with the transfer payment.",
        ("Implied penalty", Scale::Plain),
        COST,
    )
    .line("Retailer", line(|point| point.retailer_cost))
    .line("Distributor", line(|point| point.distributor_cost))
    .add("Total", Style::Reference, line(|point| point.retailer_cost + point.distributor_cost))
    .add("Lowest", Style::Marks, vec![(best.penalty, best.retailer_cost + best.distributor_cost)]);
    run.inputs("Demand in one period", "Units", &demands);
    let levels = chain(demand, alpha, own_cost, b)?.optimal()?.base_stocks();
    run.report.finding = format!(
        "For Beta(2.62, 2.62) demand, the retailer keeps {} units and the distributor {}.",
        levels[0], levels[1]
    );
    run.note("Every point is an exact optimum, without backlog caps. Fig. 7 is with the 810 instances.");
    Ok(())
}
