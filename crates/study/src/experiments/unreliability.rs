//! Chapter 2, section 2.4: the cost of unreliability, with its three regressions fitted anew.

use basestock::Demand;

use super::*;
use crate::run::{Comparison, Run};
use crate::statistics::{Regression, regress};

const CVS: [f64; 3] = [0.316, 0.223, 0.158];
const EQUATION_5: [(&str, f64); 6] =
    [("1", -21.04), ("skewness", -0.31), ("CV", 48.0), ("ln b", -4.2), ("skewness · ln b", 1.475), ("CV · ln b", 7.98)];

/// `δ` at each reliability.
fn deltas(demand: &Demand, reliabilities: &[f64], cost: f64) -> Outcome<Points> {
    let deltas: Vec<_> = reliabilities
        .iter()
        .map(|&alpha| Ok(site(demand, alpha, cost)?.unreliability()?.percent.map(|percent| percent / 100.0)))
        .collect::<Outcome<_>>()?;
    Ok(known(reliabilities, &deltas))
}

fn line_through(points: &Points, stretch: fn(f64) -> f64) -> Option<Regression> {
    regress(&points.iter().map(|point| (vec![stretch(point.0)], point.1)).collect::<Vec<_>>())
}

/// The slope `m` of `δ` against reliability, at each backorder cost.
fn slopes(demand: &Demand, reliabilities: &[f64], costs: &[f64]) -> Outcome<Points> {
    let slope =
        |&cost| Ok(line_through(&deltas(demand, reliabilities, cost)?, |alpha| alpha).map(|fit| fit.coefficients[1]));
    Ok(known(costs, &costs.iter().map(slope).collect::<Outcome<Vec<_>>>()?))
}

pub fn run(run: &mut Run) -> Outcome {
    let (mean, reliabilities, costs) = (run.one("mean"), run.list("reliabilities"), run.list("backorder_costs"));
    let poisson = Demand::poisson(mean)?;
    let figure = run.figure(
        format!("Fig. 4: δ for Poisson({mean}) demand"),
        "δ is the extra cost as a multiple of a flawless supplier's cost.",
        RELIABILITY,
        ("δ", Scale::Plain),
    );
    for &cost in &costs {
        figure.line(format!("b = {cost}"), deltas(&poisson, &reliabilities, cost)?);
    }

    let (mut rows, mut inputs) = (Vec::new(), Vec::new());
    for cv in CVS {
        let demands = [
            ("Poisson", Demand::poisson((1.0 / (cv * cv)).round())?),
            ("Normal", Demand::normal(mean, cv * mean)?),
            ("Gamma", Demand::gamma(mean, cv * mean)?),
        ];
        let figure = run.figure(
            format!("Fig. 5: the slope of δ at a CV of {cv}"),
            "It is nearly a straight line in ln b.",
            BACKORDER_COST,
            ("Slope m", Scale::Plain),
        );
        for (name, demand) in demands {
            let (slopes, moments) = (slopes(&demand, &reliabilities, &costs)?, demand.moments());
            let (cv_found, skewness) = (moments.sd() / moments.mean, moments.skewness().unwrap_or(0.0));
            rows.extend(slopes.iter().map(|&(cost, slope)| {
                (vec![skewness, cv_found, cost.ln(), skewness * cost.ln(), cv_found * cost.ln()], slope)
            }));
            figure.line(name, slopes);
            inputs.push((format!("{name}, CV {cv}"), demand));
        }
    }
    inputs.chunks(3).for_each(|group| run.inputs("Demand in one period", "Units", group));

    let (applies, mut comparison) = (run.has_defaults(&["mean", "reliabilities"]), Comparison::default());
    let at_16 = line_through(&deltas(&poisson, &reliabilities, 16.0)?, |alpha| alpha);
    let by_cost = line_through(&slopes(&poisson, &reliabilities, &costs)?, f64::ln);
    let lines = [
        ("δ against α at b = 16", &at_16, [14.89, -14.94, 98.67], "cause unknown"),
        ("m against ln b", &by_cost, [-9.5452, -1.878, 99.58], "its values of b are not stated"),
    ];
    for (name, fit, printed, reason) in lines {
        let ours = fit.as_ref().map(|fit| [fit.coefficients[0], fit.coefficients[1], 100.0 * fit.r_squared]);
        for (index, term) in ["intercept", "slope", "R², %"].iter().enumerate() {
            comparison.add(&[&name, term], ours.map(|ours| ours[index]), applies.then_some(printed[index]), 2, reason);
        }
    }
    let general = regress(&rows);
    for (index, (term, printed)) in EQUATION_5.iter().enumerate() {
        comparison.add(
            &[&"Equation 5", term],
            general.as_ref().map(|fit| fit.coefficients[index]),
            applies.then_some(*printed),
            2,
            "stand-in inputs",
        );
    }
    run.compared("The regressions, fitted anew", &["Regression", "Term"], comparison);
    run.report.finding = at_16.map_or("A regression needs at least three different reliabilities.".to_owned(), |fit| {
        format!(
            "At b = 16, each point of reliability that is lost adds about {:.0}% of a flawless supplier's cost.",
            -fit.coefficients[1]
        )
    });
    run.note("The backorder costs, and the means of the normal and gamma demands, are stand-ins: the text does not give them.");
    Ok(())
}
