//! The dissertation's Markov chain (chapter 2, section 2.2), solved as a linear system.

use basestock::Goal;
use proptest::prelude::*;

use crate::support::*;

/// The backlog at which the chain is cut off.
const BACKLOG: usize = 160;

/// `φ`, over how far stock stands below the level.
fn matrix(masses: &[f64], reliability: f64, level: usize) -> Vec<Vec<f64>> {
    let last = level + BACKLOG;
    let row = |from: usize| {
        let mut row = vec![0.0; last + 1];
        for (units, mass) in masses.iter().enumerate() {
            row[units.min(last)] += reliability * mass;
            row[(from + units).min(last)] += (1.0 - reliability) * mass;
        }
        row
    };
    (0..=last).map(row).collect()
}

/// Solves `πφ = π` and `Σπ = 1` by Gauss–Jordan elimination.
fn steady_state(matrix: &[Vec<f64>]) -> Vec<f64> {
    let size = matrix.len();
    let equation = |to: usize| (0..size).map(|from| matrix[from][to] - f64::from(from == to)).chain([0.0]).collect();
    let mut system: Vec<Vec<f64>> = (0..size - 1).map(equation).chain([vec![1.0; size + 1]]).collect();
    for column in 0..size {
        let largest = (column..size).max_by(|&a, &b| system[a][column].abs().total_cmp(&system[b][column].abs()));
        system.swap(column, largest.unwrap());
        let pivot = system[column].clone();
        for (index, row) in system.iter_mut().enumerate() {
            if index == column {
                continue;
            }
            let factor = row[column] / pivot[column];
            for (entry, pivot) in row[column..].iter_mut().zip(&pivot[column..]) {
                *entry -= factor * pivot;
            }
        }
    }
    system.iter().enumerate().map(|(index, row)| row[size] / row[index]).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_recursion_gives_the_chains_steady_state_and_optimum(
        masses in masses(6),
        reliability in 0.6..=1.0,
        b in 0.5..60.0,
    ) {
        let mut site = site(&table(&masses), bernoulli(reliability), b);
        let chain = steady_state(&matrix(&masses, reliability, 30));
        for (units, &probability) in chain.iter().enumerate().take(40) {
            assert_near(site.probability(units as u64).unwrap(), probability, 1e-12);
        }

        let mean = |of: &dyn Fn(f64) -> f64| {
            chain.iter().enumerate().map(|(units, mass)| mass * of(units as f64)).sum::<f64>()
        };
        let mean_demand: f64 = masses.iter().enumerate().map(|(units, mass)| units as f64 * mass).sum();
        let mut costs = Vec::new();
        let mut fill_rates = Vec::new();
        for level in (0..40).map(f64::from) {
            let on_hand = mean(&|below| (level - below).max(0.0));
            let owed = mean(&|below| (below - level).max(0.0));
            let met_from = |stock: f64| {
                masses.iter().enumerate().map(|(units, mass)| mass * stock.clamp(0.0, units as f64)).sum::<f64>()
            };
            let met = reliability * met_from(level) + (1.0 - reliability) * mean(&|below| met_from(level - below));
            let found = site.evaluate(level as u64).unwrap();
            assert_near(found.holding_cost, on_hand, 1e-9);
            assert_near(found.backorder_cost, b * owed, 1e-9);
            assert_near(found.service_level, mean(&|below| f64::from(below <= level)), 1e-9);
            assert_near(found.fill_rate, met / mean_demand, 1e-9);
            costs.push(on_hand + b * owed);
            fill_rates.push(met / mean_demand);
        }
        let cheapest = (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        prop_assert_eq!(Some(site.optimal().unwrap().base_stock as usize), cheapest);
        site.set_goal(Goal::fill_rate(0.973).unwrap()).unwrap();
        prop_assert_eq!(
            Some(site.optimal().unwrap().base_stock as usize),
            fill_rates.iter().position(|&rate| rate >= 0.973)
        );
    }
}
