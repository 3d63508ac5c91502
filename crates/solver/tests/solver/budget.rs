//! A budget's levels against every combination of levels.

use basestock::{Demand, Frontier, Goal, LevelFigures, SingleSite, Supply, Survey};
use proptest::prelude::*;

use crate::support::{assert_near, bernoulli, masses, seeded, table};

struct Part {
    site: SingleSite,
    price: f64,
}

impl Part {
    fn new(demand: Demand, supply: Supply, price: f64) -> Self {
        Self { site: SingleSite::new(demand, supply, 1.0, Goal::fill_rate(0.9).unwrap()).unwrap(), price }
    }

    fn demand(&self) -> f64 {
        self.site.demand().moments().mean
    }

    /// The value and the demand met, at each level up to the first with a fill rate of 99.99%.
    fn every_level(&mut self) -> Vec<(f64, f64)> {
        let mut all = Vec::new();
        for level in 0.. {
            let figures = self.site.evaluate(level).unwrap();
            all.push((self.price * figures.on_hand, self.demand() * figures.fill_rate));
            if figures.fill_rate >= 0.9999 {
                break;
            }
        }
        all
    }
}

fn frontier(parts: &mut [Part], least_fill_rate: f64, most_levels: usize) -> Frontier {
    let levels = |part: &mut Part| {
        let usual = part.site.optimal().unwrap().base_stock;
        let survey =
            Survey { price: part.price, demand: part.demand(), lowest: 0, least_fill_rate, usual, most_levels };
        let mut figures = |level| {
            let figures = part.site.evaluate(level).unwrap();
            Some(LevelFigures { on_hand: figures.on_hand, fill_rate: figures.fill_rate })
        };
        survey.run(&mut figures).unwrap()
    };
    Frontier::new(parts.iter_mut().map(levels).collect()).unwrap()
}

/// The value and the fill rate of every combination.
fn combinations(parts: &mut [Part], least_fill_rate: f64) -> Vec<(f64, f64)> {
    let demand: f64 = parts.iter().map(Part::demand).sum();
    let mut all = vec![(0.0, 0.0)];
    for part in parts {
        let mut levels = part.every_level();
        levels.retain(|&(_, met)| met / part.demand() >= least_fill_rate - 1e-12);
        let add =
            |&(value, rate): &(f64, f64)| levels.iter().map(move |level| (value + level.0, rate + level.1 / demand));
        all = all.iter().flat_map(add).collect();
    }
    all
}

fn best(all: &[(f64, f64)], budget: f64) -> Option<f64> {
    all.iter().filter(|&&(value, _)| value <= budget * (1.0 + 1e-12)).map(|&(_, rate)| rate).reduce(f64::max)
}

/// Lumpy demand behind unreliable suppliers, whose fill rates are far from concave.
fn small_cases() -> impl Strategy<Value = Vec<(Vec<f64>, f64, f64, f64)>> {
    prop::collection::vec((masses(5), 0.75..1.0, prop_oneof![Just(1.0), Just(2.0)], 0.5..20.0), 1..5)
}

fn built(cases: &[(Vec<f64>, f64, f64, f64)]) -> Vec<Part> {
    let part = |(masses, reliability, lead_time, price): &(Vec<f64>, f64, f64, f64)| {
        Part::new(table(masses), Supply::bernoulli(*reliability, *lead_time).unwrap(), *price)
    };
    cases.iter().map(part).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_levels_within_the_budget_do_better(cases in small_cases(), least in prop_oneof![Just(0.0), 0.1..0.9]) {
        let mut parts = built(&cases);
        let all = combinations(&mut parts, least);
        let frontier = frontier(&mut parts, least, 1000);
        let dearest = all.iter().map(|&(value, _)| value).fold(0.0, f64::max);
        for share in [0.0, 0.01, 0.04, 0.1, 0.17, 0.3, 0.55, 1.1] {
            let budget = share * dearest;
            let found = frontier.best_within(budget);
            prop_assert_eq!(found.is_some(), best(&all, budget).is_some());
            let Some(found) = found else { continue };
            assert_near(found.fill_rate, best(&all, budget).unwrap(), 1e-10);
            prop_assert_eq!(found.gap, 0.0);

            let mut value = 0.0;
            let mut met = 0.0;
            for (part, &level) in parts.iter_mut().zip(&found.levels) {
                let figures = part.site.evaluate(level).unwrap();
                value += part.price * figures.on_hand;
                met += part.demand() * figures.fill_rate;
            }
            prop_assert!(value <= budget * (1.0 + 1e-11));
            assert_near(met / parts.iter().map(Part::demand).sum::<f64>(), found.fill_rate, 1e-10);
        }
    }

    #[test]
    fn the_curve_and_the_value_for_a_fill_rate_are_the_best_of_any_levels(cases in small_cases(), rate in 0.3..0.999) {
        let mut parts = built(&cases);
        let all = combinations(&mut parts, 0.0);
        let frontier = frontier(&mut parts, 0.0, 1000);
        for (value, fill_rate) in frontier.curve(1.0) {
            assert_near(fill_rate, best(&all, value + 1e-12).unwrap(), 1e-9);
        }
        let least = all.iter().filter(|point| point.1 >= rate).map(|point| point.0).fold(f64::INFINITY, f64::min);
        assert_near(frontier.value_for(rate).unwrap(), least, 1e-4);
    }

    #[test]
    fn one_target_is_what_each_site_gives_for_that_goal(cases in small_cases(), target in 0.3..0.999) {
        let mut parts = built(&cases);
        let frontier = frontier(&mut parts, 0.0, 1000);
        let mut value = 0.0;
        for part in &mut parts {
            part.site.set_goal(Goal::fill_rate(target).unwrap()).unwrap();
            value += part.price * part.site.optimal().unwrap().on_hand;
        }
        let found = frontier.at_target(target);
        assert_near(found.value, value, 1e-9);
        assert_near(frontier.target_for(found.fill_rate).unwrap().value, value, 1e-9);
    }
}

#[test]
fn money_goes_past_the_step_that_gains_most_where_two_others_use_it_better() {
    // A level of 1 meets all demand, and is on the shelf when there is none: values of 6, 5.1 and 5.1.
    let part = |chance, price| Part::new(Demand::batch(1.0, chance).unwrap(), bernoulli(1.0), price);
    let mut parts = [part(0.5, 12.0), part(0.4, 8.5), part(0.4, 8.5)];
    let found = frontier(&mut parts, 0.0, 1000).best_within(10.5).unwrap();
    assert_eq!(found.levels, [0, 1, 1]);
    assert_near(found.value, 10.2, 1e-12);
    assert_near(found.fill_rate, 0.8 / 1.3, 1e-12);
}

#[test]
fn a_sample_of_each_items_levels_loses_little() {
    let part = |index: u32| {
        let mean = 5.0 * 1.1_f64.powi(index as i32);
        let demand = Demand::gamma(mean, mean * (0.2 + 0.1 * f64::from(index % 7))).unwrap();
        Part::new(demand, Supply::bernoulli(0.9, 3.0).unwrap(), 1.0 + f64::from(index * 37 % 50))
    };
    let mut parts: Vec<Part> = (0..40).map(part).collect();
    let all = frontier(&mut parts, 0.0, usize::MAX);
    let sampled = frontier(&mut parts, 0.0, 32);
    for target in [0.8, 0.95, 0.99] {
        let budget = all.at_target(target).value;
        assert_near(sampled.at_target(target).value, budget, 0.01);
        let lost = all.best_within(budget).unwrap().fill_rate - sampled.best_within(budget).unwrap().fill_rate;
        assert!((0.0..0.01 * (1.0 - target)).contains(&lost), "{lost} is lost at {target}");
    }
}
