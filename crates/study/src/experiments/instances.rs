//! Chapter 4's two test beds for its decompositions.

use basestock::{Demand, TwoStage};

use super::*;
use crate::printed::*;
use crate::report::Style;
use crate::run::{Comparison, Run};
use crate::statistics::{regress, summary};
use crate::topics::BACKLOG_CAP;

/// Each beta's shapes and top, which gives it a mean of 10.
const SHAPES: [[f64; 3]; 9] = [
    [1.5, 1.5, 20.0],
    [2.62, 2.62, 20.0],
    [5.0, 5.0, 20.0],
    [2.0, 3.0, 25.0],
    [2.0, 7.8, 49.0],
    [3.0, 12.0, 50.0],
    [6.0, 2.4, 14.0],
    [4.0, 3.2, 18.0],
    [7.0, 2.1, 13.0],
];
const EXTREME_SHAPES: [[f64; 3]; 3] = [[0.05, 0.05, 20.0], [0.5, 1.0, 30.0], [1.0, 1.0, 20.0]];
const METHODS: [&str; 2] = ["1, regression", "2, decentralised"];
const PENALTY_TERMS: [(&str, f64); 6] =
    [("1", 5.3317), ("b", 0.05413), ("α", -3.5728), ("h₂", -0.62088), ("CV", -1.72821), ("skewness", -0.76865)];

struct Instance {
    demand: usize,
    reliability: f64,
    distributor_cost: f64,
    backorder_cost: f64,
    /// For each method, in percent.
    extra_costs: [Option<f64>; 2],
    /// The middle of the penalties that lead to the distributor's optimal level.
    penalty: Option<f64>,
}

impl Instance {
    fn solve(&mut self, demand: &Demand, cap: u64) -> Outcome {
        let mut chain = chain(demand, self.reliability, self.distributor_cost, self.backorder_cost)?;
        let exact = chain.optimal()?;
        let mut system = TwoStage::new(chain, (cap > 0).then_some([cap; 2]))?;
        let mut best = ([exact.stages[0].base_stock, exact.stages[1].base_stock], exact.cost);
        let methods = [system.by_regression(), system.decentralised()].map(|method| {
            let levels = method.ok()?.base_stocks;
            Some((levels, system.evaluate(levels).ok()?.cost))
        });
        if cap > 0 {
            best.1 = f64::MAX;
            // A method that beats the descent shows that it stopped in a local minimum.
            for (start, cost) in [(best.0, 0.0)].into_iter().chain(methods.into_iter().flatten()) {
                if cost < best.1 {
                    best = system.descend(start).map(|search| (search.base_stocks, search.cost))?;
                }
            }
        }
        self.extra_costs = methods.map(|method| Some((100.0 * (method?.1 / best.1 - 1.0)).max(0.0)));
        let (low, high) = system.penalties_for(best.0[1])?;
        self.penalty = high.map(|high| (low + high) / 2.0);
        Ok(())
    }
}

fn solve_all(run: &mut Run, demands: &[(String, Demand)], backorder_costs: &[f64]) -> Outcome<Vec<Instance>> {
    let (cap, mut instances) = (run.one(BACKLOG_CAP) as u64, Vec::new());
    for demand in 0..demands.len() {
        for reliability in run.list("reliabilities") {
            for distributor_cost in run.list("distributor_costs") {
                let instance = |&backorder_cost| Instance {
                    demand,
                    reliability,
                    distributor_cost,
                    backorder_cost,
                    extra_costs: [None; 2],
                    penalty: None,
                };
                instances.extend(backorder_costs.iter().map(instance));
            }
        }
    }
    let count = instances.len();
    for (index, instance) in instances.iter_mut().enumerate() {
        run.progress(index, count);
        instance.solve(&demands[instance.demand].1, cap)?;
    }
    demands.chunks(3).for_each(|group| run.inputs("Demand in one period", "Units", group));
    run.note(
        "The text states no backlog caps, but its tables come closest with caps of 25. Past a cap demand vanishes at no cost, \
         which moves the optimum. A cap of 0 here means exact costs.",
    );
    Ok(instances)
}

fn reason(run: &Run, method: usize) -> &'static str {
    match (run.one(BACKLOG_CAP) == 25.0, method) {
        (false, _) => "try caps of 25",
        (true, 0) => "cause unknown",
        (true, _) => "its search grid is not stated",
    }
}

fn summarise(
    run: &mut Run,
    title: &str,
    demands: &[(String, Demand)],
    instances: &[Instance],
    printed: &[[[f64; 3]; 2]],
) {
    let (applies, mut comparison) = (
        run.has_defaults(&["reliabilities", "distributor_costs", "backorder_costs", "backorder_cost"]),
        Comparison::default(),
    );
    for (method, method_name) in METHODS.iter().enumerate() {
        for (index, (name, _)) in demands.iter().enumerate() {
            let ours = summary(
                instances
                    .iter()
                    .filter(|instance| instance.demand == index)
                    .filter_map(|instance| instance.extra_costs[method])
                    .collect(),
            );
            for (figure, figure_name) in ["mean", "median", "maximum"].iter().enumerate() {
                let printed = applies.then_some(printed[index][method][figure]);
                comparison.add(
                    &[method_name, name, figure_name],
                    ours.map(|ours| ours[figure]),
                    printed,
                    2,
                    reason(run, method),
                );
            }
        }
    }
    run.compared(title, &["Method", "Demand", "Figure"], comparison);
}

pub fn all_instances(run: &mut Run) -> Outcome {
    let demands = betas(&SHAPES)?;
    let instances = solve_all(run, &demands, &run.list("backorder_costs"))?;
    summarise(run, "Tables 2 and 3: extra cost, %", &demands, &instances, &INSTANCE_SUMMARIES);

    let row = |instance: &Instance| {
        let moments = demands[instance.demand].1.moments();
        let predictors = vec![
            instance.backorder_cost,
            instance.reliability,
            instance.distributor_cost,
            moments.sd() / moments.mean,
            moments.skewness()?,
        ];
        Some((predictors, instance.penalty?.sqrt()))
    };
    let rows: Vec<_> = instances.iter().filter_map(row).collect();
    let (fit, mut comparison) = (regress(&rows), Comparison::default());
    let applies = run.has_defaults(&["reliabilities", "distributor_costs", "backorder_costs"]);
    let why = if run.one(BACKLOG_CAP) == 25.0 { "its grid of penalties is not stated" } else { "try caps of 25" };
    for (index, (term, printed)) in PENALTY_TERMS.iter().enumerate() {
        comparison.add(&[term], fit.as_ref().map(|fit| fit.coefficients[index]), applies.then_some(*printed), 4, why);
    }
    comparison.add(&[&"Adjusted R²"], fit.as_ref().map(|fit| fit.adjusted_r_squared), applies.then_some(0.89), 2, why);
    run.compared("The regression for the root of the penalty, fitted anew", &["Term"], comparison);

    run.report.finding =
        format!("{} instances are solved. The regression needs more than one value of each setting.", instances.len());
    if let Some(fit) = fit {
        let points: Points =
            rows.iter().map(|(predictors, root)| (root * root, fit.at(predictors).max(0.0).powi(2))).collect();
        let top = points.iter().map(|point| point.0).fold(0.0, f64::max);
        run.figure(
            "Fig. 7: fitted against back-solved penalty",
            "Each point is one instance.",
            ("Back-solved penalty", Scale::Plain),
            ("Fitted penalty", Scale::Plain),
        )
        .add("Fitted", Style::Scatter, points)
        .add("Perfect fit", Style::Reference, vec![(0.0, 0.0), (top, top)]);
        let beside = if applies { ", beside the printed 0.89" } else { "" };
        run.report.finding = format!(
            "Over {} instances, the penalty regression has an adjusted R² of {:.2}{beside}.",
            rows.len(),
            fit.adjusted_r_squared
        );
    }
    Ok(())
}

pub fn extreme_shapes(run: &mut Run) -> Outcome {
    let (demands, cost) = (betas(&EXTREME_SHAPES)?, run.one("backorder_cost"));
    let instances = solve_all(run, &demands, &[cost])?;
    let mut moments = Comparison::default();
    for ((name, demand), [sd, skewness]) in demands.iter().zip(EXTREME_MOMENTS) {
        moments.add(&[name, &"SD"], Some(demand.moments().sd()), Some(sd), 2, "discretisation not stated");
        moments.add(
            &[name, &"skewness"],
            demand.moments().skewness().map(f64::abs),
            Some(skewness),
            2,
            "discretisation not stated",
        );
    }
    run.compared("Table 4: the moments of demand", &["Demand", "Figure"], moments);
    summarise(run, "Table 5: extra cost, %", &demands, &instances, &EXTREME_SUMMARIES);

    run.note("Where method 1 leaves the distributor almost nothing, the retailer takes its supply for nearly dead and stocks hundreds of units. The printed cells are far milder there, and why is not known.");
    let mut counts = Vec::new();
    for (method, method_name) in METHODS.iter().enumerate() {
        let mut comparison = Comparison::default();
        for &Instance { demand, reliability, distributor_cost, extra_costs, .. } in &instances {
            let cell = || {
                Some(
                    EXTREME_CELLS[demand][method][place(&TWO_STAGE_RELIABILITIES, reliability)?]
                        [place(&DISTRIBUTOR_COSTS, distributor_cost)?],
                )
            };
            comparison.add(
                &[&demands[demand].0, &reliability, &distributor_cost],
                extra_costs[method],
                cell().filter(|_| cost == 20.0),
                2,
                reason(run, method),
            );
        }
        counts.push(format!("{} of {}", comparison.agreeing, comparison.printed));
        run.compared(format!("Appendix A: extra cost of method {method_name}, %"), &["Demand", "α", "h₂"], comparison);

        let reliabilities = run.list("reliabilities");
        let figure = run.figure(
            format!("Method {method_name}"),
            "The median over the distributor's holding costs.",
            RELIABILITY,
            EXTRA_COST,
        );
        for (index, (name, _)) in demands.iter().enumerate() {
            let median = |&alpha: &f64| {
                let alike =
                    instances.iter().filter(|instance| instance.demand == index && instance.reliability == alpha);
                Some(summary(alike.filter_map(|instance| instance.extra_costs[method]).collect())?[1])
            };
            figure.line(name, known(&reliabilities, &reliabilities.iter().map(median).collect::<Vec<_>>()));
        }
    }
    run.report.finding =
        format!("Of Appendix A's printed cells, {} agree for method 1 and {} for method 2.", counts[0], counts[1]);
    Ok(())
}
