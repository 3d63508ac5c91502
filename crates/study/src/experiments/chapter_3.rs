//! Chapter 3's figures, and its comparison under lead times that are not geometric.

use basestock::{Approximation, Demand, Goal, Method, Rounding, SingleSite, Supply};

use super::*;
use crate::printed::GENERAL_LEAD_TIME_CV;
use crate::report::Style;
use crate::run::{Comparison, Run};
use crate::statistics::mean;

/// Stand-ins in the spirit of the text: mostly short, uniform, tightly grouped, and with a late tail.
const LEAD_TIMES: [(&str, &[f64], &[f64]); 4] = [
    ("L1", &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0], &[0.45, 0.3, 0.1, 0.05, 0.05, 0.05]),
    ("L2", &[1.0, 2.0, 3.0, 4.0, 5.0], &[0.2; 5]),
    ("L3", &[5.0, 6.0, 7.0], &[0.15, 0.7, 0.15]),
    ("L4", &[3.0, 4.0, 5.0, 7.0, 10.0], &[0.25, 0.4, 0.2, 0.1, 0.05]),
];
const METHODS: [Method; 8] = [
    Method::Normal,
    Method::Gamma,
    Method::PoissonGeometric,
    Method::UniformGeometric,
    Method::NormalGeometric,
    Method::GammaGeometric,
    Method::Bootstrap,
    Method::Simulation,
];

pub fn cost_and_penalty(run: &mut Run) -> Outcome {
    let (mean, costs, reliabilities) = (run.one("mean"), backorder_costs(), run.list("reliabilities"));
    let demand = Demand::poisson(mean)?;
    run.input(format!("Poisson({mean})"), &demand);
    let mut own = site(&demand, run.one("reliability"), 1.0)?;
    let lowest = curve(&costs, &mut |cost| Ok(optimum_at(&mut own, cost)?.cost))?;
    let by_target = lowest.iter().map(|point| (ratio(point.0), point.1)).collect();
    run.report.finding = format!(
        "A backorder cost 128 times as high raises the lowest cost only {:.1} times.",
        lowest[lowest.len() - 1].1 / lowest[0].1
    );
    run.figure(
        "Fig. 2: lowest cost against the penalty",
        "It grows ever more slowly.",
        ("Backorder cost", Scale::Plain),
        COST,
    )
    .line("Lowest cost", lowest);
    run.figure(
        "Fig. 2: lowest cost against the service target",
        "The same curve, at the target b/(b+h).",
        ("Service target", Scale::Share),
        COST,
    )
    .line("Lowest cost", by_target);

    let top = own.level_for_service(0.998)?;
    let exact = by_level(top, &mut |units| own.cumulative(units))?;
    let fitted = |method| {
        Approximation::fit(method, &own, 0).and_then(|mut fit| by_level(top, &mut |units| fit.cumulative(units)))
    };
    let (normal, gamma) = (fitted(Method::Normal)?, fitted(Method::Gamma)?);
    run.figure(
        "Fig. 3: fitted and exact distribution",
        "Both fits have the right mean and variance.",
        NEED,
        PROBABILITY,
    )
    .add("Exact", Style::Bars, masses(&exact))
    .line("Normal", masses(&normal))
    .line("Gamma", masses(&gamma));
    run.figure(
        "Fig. 3: the same, cumulated",
        "The level is read off the top right.",
        NEED,
        ("Cumulative probability", Scale::Share),
    )
    .line("Normal", normal)
    .line("Gamma", gamma)
    .add("Exact", Style::Reference, exact);

    let figure = run.figure(
        "Fig. 4: lowest cost against best level",
        "Each curve runs from b = 1 to b = 128.",
        ("Best level, units", Scale::Plain),
        COST,
    );
    for reliability in reliabilities {
        let mut site = site(&demand, reliability, 1.0)?;
        let cv = site.lead_time_demand().sd() / site.lead_time_demand().mean;
        let optima =
            costs.iter().map(|&cost| optimum_at(&mut site, cost).map(|best| (best.base_stock as f64, best.cost)));
        figure.line(format!("CV {cv:.3}"), optima.collect::<Outcome<_>>()?);
    }
    run.note("The reliabilities that set the CVs of Fig. 4 are stand-ins: the text does not give them.");
    Ok(())
}

pub fn general_lead_time(run: &mut Run) -> Outcome {
    let (per_period, costs) = (run.one("mean"), run.list("backorder_costs"));
    let demands: Vec<_> = (1..)
        .zip(run.list("cvs"))
        .map(|(number, cv)| Ok((format!("D{number}"), Demand::gamma(per_period, cv * per_period)?)))
        .collect::<Outcome<_>>()?;
    let (mut cvs, mut rows, mut all) = (Comparison::default(), Vec::new(), vec![Vec::new(); METHODS.len()]);
    for (row, (demand_name, demand)) in demands.iter().enumerate() {
        for (column, (time_name, periods, probabilities)) in LEAD_TIMES.into_iter().enumerate() {
            run.progress(rows.len(), demands.len() * LEAD_TIMES.len());
            let mut site = SingleSite::new(
                demand.clone(),
                Supply::lead_time_table(periods, probabilities)?,
                1.0,
                Goal::min_cost(1.0)?,
            )?;
            let (need, case) = (site.lead_time_demand(), format!("{demand_name}-{time_name}"));
            cvs.add(
                &[&case],
                Some(need.sd() / need.mean),
                GENERAL_LEAD_TIME_CV.get(row).map(|row| row[column]),
                2,
                "stand-in inputs",
            );
            let extras = METHODS.map(|method| extra_costs(&mut site, method, &costs, Rounding::Up, run.seed));
            if (row, column) == (1.min(demands.len() - 1), 3) {
                let figure = run.figure(
                    format!("Fig. 7: extra cost in the case {case}"),
                    "On stand-in inputs.",
                    BACKORDER_COST,
                    EXTRA_COST,
                );
                METHODS
                    .iter()
                    .zip(&extras)
                    .take(6)
                    .for_each(|(&method, extras)| _ = figure.line(method_name(method), known(&costs, extras)));
            }
            let means = extras.map(|extras| mean(&extras.into_iter().flatten().collect::<Vec<_>>()));
            all.iter_mut().zip(means).for_each(|(all, mean)| all.extend(mean));
            rows.push(
                [case]
                    .into_iter()
                    .chain(means.map(|mean| mean.map_or("no fit".to_owned(), |mean| format!("{mean:.2}"))))
                    .collect(),
            );
        }
    }
    run.table(
        "Mean extra cost over the backorder costs, %",
        &[&["Case"][..], &METHODS.map(method_name)].concat(),
        rows,
    );
    run.compared("Table 2: the CV of lead-time demand", &["Case"], cvs);
    run.inputs("Demand in one period", "Units", &demands);
    let times: Vec<_> = LEAD_TIMES
        .iter()
        .map(|(name, periods, shares)| Ok(((*name).to_owned(), Demand::table(periods, shares)?)))
        .collect::<Outcome<_>>()?;
    run.inputs("Lead times", "Periods", &times);
    let [normal, gamma_geometric] = [0, 5]
        .map(|index| mean(&all[index]).map_or("nothing that can be fitted".to_owned(), |mean| format!("{mean:.1}%")));
    run.report.finding =
        format!("On average the normal fit costs {normal} extra, and the gamma-geometric fit {gamma_geometric}.");
    run.note("All demands and lead times are stand-ins: the text does not give them. Costs are exact, where the dissertation simulated them.");
    Ok(())
}
