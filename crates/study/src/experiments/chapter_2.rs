//! Chapter 2's figures for one site.

use basestock::{Approximation, Demand, Method, Rounding};

use super::*;
use crate::report::Style;
use crate::run::{Comparison, Run};

fn normal_demand(run: &mut Run) -> Outcome<Demand> {
    let (mean, sd) = (run.one("mean"), run.one("sd"));
    let demand = Demand::normal(mean, sd)?;
    run.input(format!("Normal({mean}, {sd})"), &demand);
    Ok(demand)
}

pub fn cost_curves(run: &mut Run) -> Outcome {
    let mut site = site(&normal_demand(run)?, run.one("reliability"), run.one("backorder_cost"))?;
    let (best, costs) = (site.optimal()?, run.list("backorder_costs"));
    let top = site.level_for_service(0.999)?.max(best.base_stock + 10);
    // The cost of almost no stock would flatten the rest.
    let first = site.level_for_service(0.4)?.min(best.base_stock * 3 / 4) as usize;
    let line = |site: &mut SingleSite, cost: fn(Performance) -> f64| {
        Ok(by_level(top, &mut |level| site.evaluate(level).map(cost))?.split_off(first))
    };
    run.figure(
        "Fig. 2: holding, backorder and total cost",
        "One rises and one falls, so the total has one dip.",
        LEVEL,
        COST,
    )
    .line("Backorders", line(&mut site, |at| at.backorder_cost)?)
    .line("Holding", line(&mut site, |at| at.holding_cost)?)
    .add("Total", Style::Reference, line(&mut site, |at| at.cost)?)
    .add("Best", Style::Marks, vec![(best.base_stock as f64, best.cost)]);

    let (figure, mut optima) = (
        run.figure(
            "Fig. 3: total cost at several ratios b/h",
            "Dearer backorders move the dip to the right.",
            LEVEL,
            COST,
        ),
        Vec::new(),
    );
    for cost in costs {
        let best = optimum_at(&mut site, cost)?;
        optima.push((best.base_stock as f64, best.cost));
        figure.line(format!("b/h = {cost}"), line(&mut site, |at| at.cost)?);
    }
    figure.add("", Style::Marks, optima);
    run.report.finding =
        format!("Cost is lowest at a level of {}, where it is {:.2} a period.", best.base_stock, best.cost);
    run.note("The ratios of Fig. 3 are stand-ins: the text does not give them.");
    Ok(())
}

pub fn lead_time_demand(run: &mut Run) -> Outcome {
    let (mean, sd, reliabilities) = (run.one("mean"), run.one("sd"), run.list("reliabilities"));
    let demands = [
        (format!("Normal({mean}, {sd})"), Demand::normal(mean, sd)?),
        (format!("Poisson({mean})"), Demand::poisson(mean)?),
        (format!("Uniform(0, {})", (2.0 * mean).round()), Demand::uniform(0.0, (2.0 * mean).round())?),
        ("Geometric(0.5)".to_owned(), Demand::geometric(0.5)?),
    ];
    for (name, demand) in &demands {
        let top = site(demand, reliabilities.iter().copied().fold(1.0, f64::min), 1.0)?
            .level_for_service(0.97)?
            .max(demand.exceeded(0.001));
        let figure = run.figure(
            format!("Fig. 6: {name} demand"),
            "Lower reliability moves mass into the tail.",
            NEED,
            PROBABILITY,
        );
        for &reliability in &reliabilities {
            let mut site = site(demand, reliability, 1.0)?;
            figure.line(format!("α = {reliability}"), by_level(top, &mut |units| site.probability(units))?);
        }
    }
    run.inputs("Demand in one period", "Units", &demands[..3]);
    run.inputs("Geometric demand in one period", "Units", &demands[3..]);
    run.report.finding = "Each missed delivery adds a period of demand: a further hump where demand is steady, a longer tail where it is not.".to_owned();
    run.note("The reliabilities are stand-ins: the text does not give them.");
    Ok(())
}

pub fn service_target(run: &mut Run) -> Outcome {
    let mut site = site(&normal_demand(run)?, run.one("reliability"), 1.0)?;
    let targets = spread(0.5, 0.995, 99);
    let exact = curve(&targets, &mut |target| Ok(site.level_for_service(target)? as f64))?;
    let by = |method| {
        let mut fit = Approximation::fit(method, &site, 0)?;
        curve(&targets, &mut |target| Ok(fit.level(target, Rounding::Up)? as f64))
    };
    let (normal, convex) = (by(Method::Normal)?, by(Method::ConvexCombination)?);
    let crossing = normal
        .iter()
        .zip(&exact)
        .rfind(|(normal, exact)| normal.1 >= exact.1)
        .map(|(normal, _)| normal.0)
        .filter(|&target| target < 0.99);
    run.figure(
        "Fig. 7: the level that each method sets",
        "The convex combination stays close to the exact level.",
        ("Service target", Scale::Share),
        LEVEL,
    )
    .line("Normal", normal)
    .line("Convex combination", convex)
    .add("Exact", Style::Reference, exact);
    let mut comparison = Comparison::default();
    let printed = run.has_defaults(&["mean", "sd", "reliability"]).then_some(92.0);
    comparison.add(
        &[&"Target above which the normal formula stocks too little, %"],
        crossing.map(|target| 100.0 * target),
        printed,
        1,
        "printed as approximate",
    );
    run.compared("Where the normal formula crosses over", &["Figure"], comparison);
    run.report.finding = crossing
        .map_or("The normal formula does not cross over from enough stock to too little here.".to_owned(), |target| {
            format!("Above a target of {:.1}%, the normal formula stocks too little.", 100.0 * target)
        });
    Ok(())
}

pub fn service_bounds(run: &mut Run) -> Outcome {
    let (mean, reliabilities, costs, mut widest) =
        (run.one("mean"), run.list("reliabilities"), backorder_costs(), 0.0_f64);
    let demands: Vec<_> = run
        .list("sds")
        .iter()
        .map(|&sd| Ok((format!("Normal({mean}, {sd})"), Demand::normal(mean, sd)?)))
        .collect::<Outcome<_>>()?;
    for (name, demand) in &demands {
        let figure = run.figure(
            format!("Appendix A: {name} demand"),
            "The bounds hold for every supplier.",
            BACKORDER_COST,
            ("Service level at the optimum", Scale::Share),
        );
        for &reliability in &reliabilities {
            let mut site = site(demand, reliability, 1.0)?;
            let services = curve(&costs, &mut |cost| Ok(optimum_at(&mut site, cost)?.service_level))?;
            widest = services.iter().map(|point| point.1 - ratio(point.0)).fold(widest, f64::max);
            figure.line(format!("α = {reliability}"), services);
        }
        let upper = curve(&costs, &mut |cost| {
            Ok(site(demand, 1.0, cost)?.service_bounds()?.map_or(1.0, |bounds| bounds.upper_from_demand))
        })?;
        figure.add("Lower bound", Style::Reference, curve(&costs, &mut |cost| Ok(ratio(cost)))?).add(
            "Upper bound",
            Style::Reference,
            upper,
        );
    }
    run.inputs("Demand in one period", "Units", &demands);
    run.report.finding = format!(
        "The optimum's service level passes b/(b+h) by at most {:.1} points here, and by less where demand spreads widely.",
        100.0 * widest
    );
    run.note("The demands and reliabilities are stand-ins: the text does not give them.");
    Ok(())
}

pub fn batch_demand(run: &mut Run) -> Outcome {
    let (quantity, reliability, cost) = (run.one("quantity"), run.one("reliability"), run.one("backorder_cost"));
    let demands: Vec<_> = run
        .list("chances")
        .iter()
        .map(|&chance| Ok((format!("Chance {chance}"), Demand::batch(quantity, chance)?)))
        .collect::<Outcome<_>>()?;
    let level = |demand: &Demand, reliability, cost| Ok(site(demand, reliability, cost)?.optimal()?.base_stock as f64);
    let figure = run.figure(
        "Appendix C: level against reliability",
        "Reliability matters more when batches are frequent.",
        RELIABILITY,
        LEVEL,
    );
    for (name, demand) in &demands {
        figure.line(name, curve(&spread(0.3, 1.0, 140), &mut |reliability| level(demand, reliability, cost))?);
    }
    let figure = run.figure(
        "Appendix C: level against backorder cost",
        "The level climbs a whole batch at a time.",
        BACKORDER_COST,
        LEVEL,
    );
    for (name, demand) in &demands {
        figure.line(name, curve(&backorder_costs(), &mut |cost| level(demand, reliability, cost))?);
    }
    let by_chance =
        curve(&spread(0.01, 1.0, 99), &mut |chance| level(&Demand::batch(quantity, chance)?, reliability, cost))?;
    let most = by_chance.iter().map(|point| point.1).fold(0.0, f64::max) / quantity;
    run.figure(
        "Appendix C: level against the chance of a batch",
        "Rare batches are not worth stocking for.",
        ("Chance of a batch", Scale::Share),
        LEVEL,
    )
    .line("Best level", by_chance);
    run.inputs("Demand in one period", "Units", &demands);
    run.report.finding =
        format!("The best level is always a whole number of batches: at most {most} here, when a batch is certain.");
    run.note("All settings are stand-ins: the text does not give them.");
    Ok(())
}
