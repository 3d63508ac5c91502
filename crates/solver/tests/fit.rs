//! Fits and replays, against hand calculations, simulated data and published results.

use basestock::{Demand, Family, FitRule, Goal, Sample, SingleSite, Supply, SupplyFit, replay};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

/// Knuth's linear congruential generator, giving uniform draws.
fn uniform(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    }
}

#[test]
fn a_weighted_fit_matches_a_hand_calculation() {
    // Weights 1/7, 2/7, 4/7: m = 12/7, n = 7/3, and v = (32/7 − 144/49)/(4/7) = 20/7.
    let fit = FitRule::weighted(1.0).unwrap().fit(&[4.0, 0.0, 2.0], 2.0).unwrap().unwrap();
    assert_eq!(fit.family, Family::NegativeBinomial);
    assert_eq!(fit.half_life, Some(1.0));
    assert!(fit.is_short);
    assert_eq!(fit.plain.mean, 2.0);
    assert_eq!(fit.plain.sd, 2.0);
    assert_near(fit.weighted.mean, 12.0 / 7.0, 1e-12);
    assert_near(fit.weighted.effective_observations, 7.0 / 3.0, 1e-12);
    assert_near(fit.weighted.sd.powi(2), 20.0 / 7.0, 1e-12);
    assert_near(fit.demand.moments().mean, 27.0 / 14.0, 1e-12);
    assert_near(fit.demand.moments().variance, 27.0 / 14.0 * (20.0 / 12.0) * (13.0 / 7.0), 1e-9);
}

#[test]
fn the_family_suits_the_data_unless_it_is_given() {
    let rule = FitRule::unweighted();
    let family = |rule: FitRule, cycle: &[f64]| rule.fit(&cycle.repeat(20), 1.0).unwrap().unwrap().family;
    assert_eq!(family(rule, &[99.0, 101.0]), Family::Gamma);
    assert_eq!(family(rule, &[3.0, 3.0]), Family::Gamma);
    assert_eq!(family(rule, &[0.5, 20.25]), Family::Gamma);
    assert_eq!(family(rule, &[0.0, 0.2]), Family::NegativeBinomial);
    assert_eq!(family(rule, &[0.0, 30.0]), Family::NegativeBinomial);
    assert_eq!(family(rule.with_family(Family::Normal), &[0.0, 30.0]), Family::Normal);
    let constant = rule.fit(&[10.0; 20], 3.0).unwrap().unwrap();
    assert_eq!(constant.mean, 10.0);
    assert_eq!(constant.sd, 0.0);
    assert_eq!(rule.fit(&[0.0; 5], 1.0), Ok(None));
}

#[test]
fn trend_and_autocorrelation_are_flagged_and_noise_is_not() {
    let mut draw = uniform(1);
    let mut fit = |shape: &dyn Fn(f64) -> f64| {
        let history: Vec<f64> = (0..200).map(|period| shape(f64::from(period)) + 10.0 * draw()).collect();
        FitRule::unweighted().fit(&history, 1.0).unwrap().unwrap()
    };
    let steady = fit(&|_| 20.0);
    let rising = fit(&|t| 0.5 * t);
    let waving = fit(&|t| 20.0 + 15.0 * (t / 3.0).cos());
    assert_eq!(steady.trend, None);
    assert_eq!(steady.autocorrelation, None);
    assert!(!steady.is_short);
    assert_near(rising.trend.unwrap(), 0.5, 0.02);
    assert_eq!(rising.autocorrelation, None);
    assert_eq!(waving.trend, None);
    assert!(waving.autocorrelation.unwrap() > 0.8);
}

#[test]
fn drifting_demand_gets_a_short_half_life_and_steady_demand_a_long_one() {
    let mut draw = uniform(2);
    let mut chosen = |drift: f64| {
        let mut histories = vec![Vec::new(); 300];
        for history in &mut histories {
            let mut level = 500.0;
            for _ in 0..60 {
                level += drift * (draw() - 0.5);
                history.push(level + 20.0 * draw());
            }
        }
        FitRule::chosen_for(&histories.iter().map(Vec::as_slice).collect::<Vec<_>>()).half_life()
    };
    assert!(chosen(0.0).is_none_or(|half_life| half_life >= 48.0));
    assert!(chosen(20.0).is_some_and(|half_life| half_life <= 3.0));
    assert_eq!(FitRule::chosen_for(&[&[], &[f64::NAN; 20], &[1.0; 20]]).half_life(), None);
}

/// Each forecast in the later half is of the mean over the next quarter of the history.
fn forecast_error(history: &[f64], half_life: f64) -> f64 {
    let mut error = 0.0;
    for now in history.len() / 2..history.len() {
        let weight = |period: usize| 0.5_f64.powf((now - period) as f64 / half_life);
        let weighted: f64 = (0..now).map(|period| weight(period) * history[period]).sum();
        let forecast = weighted / (0..now).map(weight).sum::<f64>();
        let ahead = &history[now..history.len().min(now + history.len() / 4)];
        let actual = ahead.iter().sum::<f64>() / ahead.len() as f64;
        error += (forecast - actual).powi(2);
    }
    error
}

#[test]
fn the_chosen_half_life_forecasts_best() {
    let mut draw = uniform(4);
    for _ in 0..30 {
        let mut history = Vec::new();
        let mut level = 100.0;
        for _ in 0..48 {
            level += 6.0 * (draw() - 0.5);
            history.push(level + 20.0 * draw());
        }
        let chosen = FitRule::chosen_for(&[&history]).half_life().unwrap_or(f64::INFINITY);
        for other in [2.0, 4.0, 8.0, 16.0, 32.0, f64::INFINITY] {
            assert!(forecast_error(&history, chosen) <= forecast_error(&history, other), "{other} beats {chosen}");
        }
    }
}

#[test]
fn the_same_gap_is_chance_in_40_deliveries_but_not_in_60() {
    // The mean delay of 0.9 gives misses of 9/19. The gap is widest at three of them, and 1.36/√n passes it at n = 49.
    let ten = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 3.0, 3.0, 3.0];
    let fit = |repeats| SupplyFit::from_delivery_times(&ten.repeat(repeats), 1).unwrap().bernoulli;
    assert_near(fit(4).distance, 0.3 - (9.0_f64 / 19.0).powi(3), 1e-12);
    assert!(fit(4).is_plausible);
    assert!(!fit(6).is_plausible);
}

#[test]
fn a_replay_judges_a_cycle_by_its_last_period() {
    // Stock ends the periods at 2, −1, 4 and 3.
    let result = replay(5, 1, 2, 1.0, 9.0, &[3.0, 3.0, 1.0, 1.0]).unwrap();
    assert_eq!(result.service_level, 0.75);
    assert_eq!(result.cycle_service_level, Some(0.5));
}

#[test]
fn the_textbook_level_matches_a_hand_calculation() {
    let sample = FitRule::unweighted().fit(&[90.0, 110.0, 100.0], 1.0).unwrap().unwrap().plain;
    let level = |goal: Result<Goal, _>| sample.normal_formula_level(2, 3, 1.0, goal.unwrap()).unwrap();
    // Over 2, 3 or 4 periods: 300 + 1.645·√(3·10² + ⅔·100²) = 437.3.
    assert_eq!(level(Goal::service_level(0.95)), 438);
    // Over 4 periods: 400 + 1.645·20 = 432.9.
    assert_eq!(level(Goal::cycle_service_level(0.95)), 433);
}

#[test]
fn bad_input_names_its_field() {
    let rule = FitRule::unweighted();
    let errors = [
        (rule.fit(&[], 1.0).unwrap_err(), "observations"),
        (rule.fit(&[1.0, -1.0], 1.0).unwrap_err(), "observations[1]"),
        (rule.fit(&[1.0], f64::NAN).unwrap_err(), "periods_covered"),
        (FitRule::weighted(0.0).unwrap_err(), "half_life"),
        (replay(1, 0, 1, 1.0, 1.0, &[1.0]).unwrap_err(), "lead_time"),
        (replay(1, 3, 1, 1.0, 1.0, &[1.0, 1.0]).unwrap_err(), "observations"),
        (SupplyFit::from_delivery_times(&[-1.0], 1).unwrap_err(), "delivery_times[0]"),
        (SupplyFit::from_outcomes(&[false; 3], 0.0, 1).unwrap_err(), "delivered"),
    ];
    for (error, field) in errors {
        assert_eq!(error.field(), field);
    }
}

/// Whether a Markov supplier delivers in each period.
fn outcomes(failure: f64, recovery: f64, count: usize, seed: u64) -> Vec<bool> {
    let mut draw = uniform(seed);
    let mut is_up = true;
    let mut log = Vec::new();
    for _ in 0..count {
        is_up = if is_up { draw() >= failure } else { draw() < recovery };
        log.push(is_up);
    }
    log
}

#[test]
fn a_log_and_its_delivery_times_both_recover_the_supplier() {
    for (failure, recovery, review) in [(0.2, 0.8, 1), (0.1, 0.3, 1), (0.1, 0.3, 7)] {
        let log = outcomes(failure, recovery, 50_000, 3);
        let waits = (0..log.len()).filter_map(|order| log[order..].iter().position(|&came| came));
        let times: Vec<f64> = waits.map(|wait| 2.0 + wait as f64 * f64::from(review)).collect();
        for fit in [SupplyFit::from_outcomes(&log, 2.0, review), SupplyFit::from_delivery_times(&times, review)] {
            let fit = fit.unwrap();
            assert_eq!(fit.markov.lead_time, 3.0);
            assert_eq!(fit.periods[0], 3.0);
            assert_near(fit.probabilities[0], recovery / (failure + recovery), 0.01);
            assert_near(fit.markov.failure_probability, failure, 0.01);
            assert_near(fit.markov.recovery_probability, recovery, 0.01);
            assert!(fit.markov.is_plausible);
            assert_eq!(fit.bernoulli.is_plausible, recovery == 0.8);
            if recovery == 0.8 {
                assert_near(fit.bernoulli.recovery_probability, 0.8, 0.01);
            }
        }
    }
}

#[test]
fn the_interval_covers_the_reliability_95_times_in_100() {
    let covers = |fit: SupplyFit| {
        let (low, high) = fit.reliability_interval;
        (low..=high).contains(&0.75)
    };
    let from_log = |seed| SupplyFit::from_outcomes(&outcomes(0.1, 0.3, 400, seed), 0.0, 1).unwrap();
    let from_times = |seed| {
        let mut draw = uniform(seed);
        let times: Vec<f64> = (0..100).map(|_| (draw().ln() / 0.25_f64.ln()).floor()).collect();
        SupplyFit::from_delivery_times(&times, 1).unwrap()
    };
    assert_near((1..=1000).filter(|&seed| covers(from_log(seed))).count() as f64, 950.0, 25.0);
    assert_near((1..=1000).filter(|&seed| covers(from_times(seed))).count() as f64, 950.0, 25.0);
}

#[test]
fn a_steady_fractional_delivery_time_is_reliable() {
    let fit = SupplyFit::from_delivery_times(&[1.25; 10], 1).unwrap();
    assert_eq!(fit.bernoulli.lead_time, 2.25);
    assert_eq!(fit.bernoulli.recovery_probability, 1.0);
    assert_eq!(fit.periods, [2.0, 3.0]);
    assert_near(fit.probabilities[1], 0.25, 1e-12);
    // Wilson's lower bound for ten successes in ten.
    assert_near(fit.reliability_interval.0, 0.7225, 1e-4);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_replay_matches_orders_followed_one_by_one(
        level in 0_u32..40,
        lead_time in 1_usize..5,
        review in 1_usize..5,
        demands in prop::collection::vec((0_u32..9).prop_map(f64::from), 5..40),
    ) {
        let mut stock = f64::from(level);
        let mut arrivals = vec![0.0; 50];
        let mut cost = 0.0;
        let mut served = 0.0;
        let mut met = 0.0;
        let mut wanted = 0.0;
        for (period, &demand) in demands.iter().enumerate() {
            if period % review == 0 {
                arrivals[period + lead_time - 1] = f64::from(level) - stock - arrivals[period..].iter().sum::<f64>();
            }
            stock += arrivals[period] - demand;
            if period + 1 >= lead_time {
                cost += if stock > 0.0 { 2.0 * stock } else { -9.0 * stock };
                served += f64::from(stock >= 0.0);
                met += (stock + demand).clamp(0.0, demand);
                wanted += demand;
            }
        }
        let result = replay(level.into(), lead_time as u32, review as u32, 2.0, 9.0, &demands).unwrap();
        let periods = (demands.len() + 1 - lead_time) as f64;
        prop_assert_eq!(result.cost, cost / periods);
        prop_assert_eq!(result.service_level, served / periods);
        prop_assert_eq!(result.fill_rate, (wanted > 0.0).then(|| met / wanted));
    }

    #[test]
    fn fits_are_finite_and_usable(
        values in prop::collection::vec(prop_oneof![Just(0.0), Just(1e-300), 0.0..3.0, 0.0..3659.0], 1..60),
        half_life in 1.0..50.0,
    ) {
        if let Some(fit) = FitRule::weighted(half_life).unwrap().fit(&values, 4.0).unwrap() {
            prop_assert!(fit.demand.moments().mean > 0.0 && fit.sd.is_finite() && fit.weighted.sd.is_finite());
        }
        let fit = SupplyFit::from_delivery_times(&values, 1).unwrap();
        prop_assert!(Supply::lead_time_table(&fit.periods, &fit.probabilities).is_ok());
        for fit in [fit.bernoulli, fit.markov] {
            prop_assert!(Supply::markov(fit.failure_probability, fit.recovery_probability, fit.lead_time).is_ok());
            prop_assert!((0.0..=1.0).contains(&fit.distance));
        }
    }
}

/// Lead time, backorder cost, and the normal quantile at its critical ratio.
const SETTINGS: [(u32, f64, f64); 3] = [(1, 19.0, 1.644_853_627), (3, 19.0, 1.644_853_627), (3, 99.0, 2.326_347_874)];

fn public_rows(name: &str, separator: char) -> Vec<Vec<String>> {
    let folder = std::env::var_os("BASESTOCK_PUBLIC_DATA").expect("BASESTOCK_PUBLIC_DATA must name the public files");
    let text = std::fs::read_to_string(std::path::Path::new(&folder).join(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(separator).map(str::to_owned).collect()).collect()
}

/// Percent over the plain normal formula's replayed cost in each setting: the fit, the weighted normal formula, and
/// a plain Poisson fit.
fn back_test(name: &str, items: &[Vec<f64>], split: usize, rule: Option<FitRule>) -> [[f64; 3]; 3] {
    let earlier: Vec<&[f64]> = items.iter().map(|item| &item[..split]).collect();
    let rule = rule.unwrap_or_else(|| FitRule::chosen_for(&earlier));
    let results = SETTINGS.map(|(lead_time, backorder_cost, z)| {
        let periods = f64::from(lead_time);
        let normal = |sample: Sample| (periods * sample.mean + z * sample.sd * periods.sqrt() - 1e-9).ceil() as u64;
        let exact = |demand: Demand| {
            let supply = Supply::bernoulli(1.0, periods).unwrap();
            let goal = Goal::min_cost(backorder_cost).unwrap();
            SingleSite::new(demand, supply, 1.0, goal).unwrap().optimal().unwrap().base_stock
        };
        let mut costs = [0.0; 4];
        for item in items {
            let levels = rule.fit(&item[..split], periods).unwrap().map_or([0; 4], |fit| {
                let poisson = Demand::poisson(fit.plain.mean).unwrap();
                [exact(fit.demand), normal(fit.weighted), exact(poisson), normal(fit.plain)]
            });
            for (cost, level) in costs.iter_mut().zip(levels) {
                *cost += replay(level, lead_time, 1, 1.0, backorder_cost, &item[split..]).unwrap().cost;
            }
        }
        [0, 1, 2].map(|method| 100.0 * (costs[method] / costs[3] - 1.0))
    });
    println!("{name}, {split} of {} fitted, half-life {:?}: {results:+.1?}", items[0].len(), rule.half_life());
    results
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn on_car_parts_the_fit_costs_a_tenth_less_than_the_normal_formula() {
    let rows = public_rows("carparts.csv", ',');
    let items: Vec<Vec<f64>> =
        rows.iter().filter_map(|row| row[1..].iter().map(|cell| cell.parse().ok()).collect()).collect();
    assert_eq!(items.len(), 2509);
    // Found by an independent implementation, to the nearest percent.
    let published = [(-8.0, 7.0), (-14.0, 10.0), (-19.0, 29.0)];
    let results = back_test("Car parts", &items, 39, FitRule::weighted(12.0).ok());
    for ([_, weighted, poisson], (published_weighted, published_poisson)) in results.into_iter().zip(published) {
        assert_near(weighted, published_weighted, 0.5);
        assert_near(poisson, published_poisson, 0.5);
    }
    assert!(back_test("Car parts", &items, 39, None).iter().all(|result| result[0] <= -10.0));
    for split in [21, 27, 33, 45] {
        assert!(back_test("Car parts", &items, split, None).iter().all(|result| result[0] < 0.0));
    }
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn on_other_sales_the_fit_wins_where_shortages_are_dear() {
    let pharmacy = public_rows("pharma_salesdaily.csv", ';');
    let retail = public_rows("online_retail_2010-12.csv", ',');
    let column = |index: usize| pharmacy.iter().map(|row| row[index].parse().unwrap()).collect();
    let drugs: Vec<Vec<f64>> = (1..=8).map(column).collect();
    let mut gifts = std::collections::BTreeMap::new();
    for row in &retail {
        // Counted from the end, since descriptions hold commas.
        let [.., quantity, date, _, _] = &row[..] else { panic!("short row") };
        let day: usize = date[8..10].parse().unwrap();
        gifts.entry(&row[1]).or_insert(vec![0.0; 23])[day - 1] += quantity.parse::<f64>().unwrap().max(0.0);
    }
    let gifts: Vec<Vec<f64>> = gifts.into_values().collect();
    for (name, items, splits) in [("Pharmacy", &drugs, [1053, 1580, 1741]), ("Retail", &gifts, [12, 15, 17])] {
        for split in splits {
            assert!(back_test(name, items, split, None)[2][0] < 0.0);
        }
    }
}
