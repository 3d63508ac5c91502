//! Chapter 3's tables of what each approximation costs.

use basestock::{Demand, Method, Rounding};

use super::*;
use crate::printed::{BACKORDER_COSTS, GEOMETRIC_LEAD_TIME, GEOMETRIC_RELIABILITIES, GIVEN_LEAD_TIME_DEMAND};
use crate::run::{Comparison, Run};
use crate::statistics::mean;

const RANDOM: &str = "one random run";
const RIGHT_SKEWED: [[f64; 2]; 10] = [
    [2.0, 4.0],
    [2.0, 8.0],
    [2.0, 12.0],
    [2.0, 16.0],
    [4.0, 6.0],
    [4.0, 10.0],
    [4.0, 14.0],
    [4.0, 18.0],
    [1.0, 3.0],
    [1.5, 8.0],
];

pub fn geometric_lead_time(run: &mut Run) -> Outcome {
    let (reliabilities, costs, sd) = (run.list("reliabilities"), run.list("backorder_costs"), run.one("sd"));
    let demands = [
        ("Poisson(20)".to_owned(), Demand::poisson(20.0)?),
        ("Uniform(0, 40)".to_owned(), Demand::uniform(0.0, 40.0)?),
        ("Normal(20, 5)".to_owned(), Demand::normal(20.0, 5.0)?),
        (format!("Gamma(20, {sd})"), Demand::gamma(20.0, sd)?),
    ];
    let (mut agreeing, mut printed) = (0, 0);
    for (index, (title, (name, demand))) in
        ["Table 1", "Appendix A.1", "Appendix A.2", "Appendix A.3"].into_iter().zip(&demands).enumerate()
    {
        run.progress(index, demands.len());
        let (mut comparison, mut lines) = (Comparison::default(), Vec::new());
        for (method_index, method) in [Method::Normal, Method::Gamma, Method::Bootstrap].into_iter().enumerate() {
            for &reliability in &reliabilities {
                let extras = extra_costs(&mut site(demand, reliability, 1.0)?, method, &costs, Rounding::Up, run.seed);
                for (&cost, &ours) in costs.iter().zip(&extras) {
                    let cell = || {
                        Some(
                            GEOMETRIC_LEAD_TIME.get(index)?[place(&GEOMETRIC_RELIABILITIES, reliability)?]
                                [method_index][place(&BACKORDER_COSTS, cost)?],
                        )
                    };
                    comparison.add(
                        &[&method_name(method), &reliability, &cost],
                        ours,
                        cell(),
                        2,
                        if method == Method::Bootstrap { RANDOM } else { "cause unknown" },
                    );
                }
                lines.extend((reliability == reliabilities[0]).then(|| (method_name(method), known(&costs, &extras))));
            }
            if method == Method::Gamma {
                (agreeing, printed) = (agreeing + comparison.agreeing, printed + comparison.printed);
            }
        }
        let figure = run.figure(
            format!("{name} demand at α = {}", reliabilities[0]),
            "What each method costs above the optimum.",
            BACKORDER_COST,
            EXTRA_COST,
        );
        lines.into_iter().for_each(|(name, points)| _ = figure.line(name, points));
        run.compared(format!("{title}: extra cost for {name} demand, %"), &["Method", "α", "b"], comparison);
    }
    run.inputs("Demand in one period", "Units", &demands);
    run.report.finding = format!("{agreeing} of the {printed} printed cells for the normal and gamma fits agree.");
    run.note("Levels are rounded up. The bootstrap's cells are single random runs, so compare their size and not their digits.");
    run.note("Appendix A.3 shows real results for gamma demand, with a stand-in SD. The text at hand repeats A.1 there, so nothing is compared.");
    Ok(())
}

pub fn given_lead_time_demand(run: &mut Run) -> Outcome {
    const METHODS: [Method; 5] =
        [Method::Normal, Method::Gamma, Method::PoissonGeometric, Method::NormalGeometric, Method::Bootstrap];
    let costs = run.list("backorder_costs");
    // A symmetric beta with the shape a has a CV of 1/√(2a + 1).
    let symmetric: Vec<_> = spread(0.3, 0.75, 9)
        .iter()
        .map(|cv| ((1.0 / (cv * cv) - 1.0) * 5e3).round() / 1e4)
        .map(|a| [a, a, 60.0])
        .collect();
    let two_humps = |tenths: u32| {
        let weight = f64::from(tenths) / 10.0;
        Ok((
            format!("{weight} at 20"),
            Demand::mixture(vec![(weight, Demand::poisson(20.0)?), (1.0 - weight, Demand::poisson(40.0)?)])?,
        ))
    };
    let families = [
        ("Table 3: symmetric", betas(&symmetric)?, "stand-in inputs"),
        ("Table 4: right-skewed", betas(&RIGHT_SKEWED.map(|[a, b]| [a, b, 60.0]))?, "discretisation not stated"),
        ("Table 5: left-skewed", betas(&RIGHT_SKEWED.map(|[a, b]| [b, a, 60.0]))?, "discretisation not stated"),
        ("Table 6: two humps", (1..10).map(two_humps).collect::<Outcome<_>>()?, "cause unknown"),
    ];
    for (index, (title, demands, reason)) in families.into_iter().enumerate() {
        run.progress(index, 4);
        let (mut comparison, mut lines) = (Comparison::default(), Vec::new());
        for (method, printed) in METHODS.into_iter().zip(GIVEN_LEAD_TIME_DEMAND[index]) {
            let each = |(_, demand): &(_, Demand)| {
                Ok(extra_costs(&mut site(demand, 1.0, 1.0)?, method, &costs, Rounding::Nearest, run.seed))
            };
            let extras: Vec<_> = demands.iter().map(each).collect::<Outcome<_>>()?;
            let means: Vec<_> = (0..costs.len())
                .map(|column| mean(&extras.iter().filter_map(|extras| extras[column]).collect::<Vec<_>>()))
                .collect();
            for (&cost, &ours) in costs.iter().zip(&means) {
                let cell = place(&BACKORDER_COSTS, cost).map(|column| printed[column]);
                comparison.add(
                    &[&method_name(method), &cost],
                    ours,
                    cell,
                    2,
                    if method == Method::Bootstrap { RANDOM } else { reason },
                );
            }
            lines.push((method_name(method), known(&costs, &means)));
            if method == Method::PoissonGeometric {
                run.report.finding = format!(
                    "In Table 6, {} of the {} printed cells for the normal, gamma and Poisson-geometric fits agree.",
                    comparison.agreeing, comparison.printed
                );
            }
        }
        let figure = run.figure(title, "The mean over the family's distributions.", BACKORDER_COST, EXTRA_COST);
        lines.into_iter().for_each(|(name, points)| _ = figure.line(name, points));
        run.compared(format!("{title}: mean extra cost, %"), &["Method", "b"], comparison);
        run.inputs(title, NEED.0, &demands);
    }
    run.note("Levels are rounded to the nearest unit. Table 3's shapes are stand-ins, and those of Tables 4 and 5 are inferred from the text: these three tables show the printed pattern, not its digits.");
    Ok(())
}
