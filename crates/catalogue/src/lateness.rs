//! What each supplier's lateness costs: its items' stock, against that with every order taking the usual time.

use std::collections::BTreeMap;

use basestock_scenario::{Item, SolvedCatalogue, Supply};

use crate::items::UsualSupplies;
use crate::replies::Lateness;

/// About this many items are solved anew, which takes under a second. A larger catalogue is sampled,
const MOST_SOLVED: usize = 1500;
/// with at least this many of each supplier's items.
const LEAST_SAMPLE: usize = 5;

/// Of the stock on hand, with the record and with the usual time.
#[derive(Default)]
struct Stocks {
    recorded: f64,
    punctual: f64,
}

/// Both are at the items' goals, since a budget would only move the cost to other items.
pub fn lateness(solved: &SolvedCatalogue, usual: &UsualSupplies, progress: &dyn Fn(f64)) -> Vec<Lateness> {
    let mut by_supplier: BTreeMap<&str, (&Supply, Vec<usize>)> = BTreeMap::new();
    let mut count = 0;
    for (index, item) in solved.scenario.items.iter().enumerate() {
        if let Some((name, supply)) = usual.of(item).filter(|_| solved.report.items[index].solved().is_some()) {
            by_supplier.entry(name).or_insert((supply, Vec::new())).1.push(index);
            count += 1;
        }
    }
    let mut all = Vec::new();
    let mut done = 0;
    for (name, (supply, places)) in by_supplier {
        let wanted = (places.len() * MOST_SOLVED / count).max(LEAST_SAMPLE);
        let report = |share: f64| progress((done as f64 + share * places.len() as f64) / count as f64);
        all.push(of_supplier(solved, name, supply, (&places, wanted), &report));
        done += places.len();
    }
    all
}

fn of_supplier(
    solved: &SolvedCatalogue,
    name: &str,
    usual: &Supply,
    (places, wanted): (&[usize], usize),
    progress: &dyn Fn(f64),
) -> Lateness {
    let items = &solved.scenario.items;
    let counts_units = places.iter().any(|&index| items[index].unit_price.is_none());
    let worth =
        |index: usize, units: f64| if counts_units { units } else { units * items[index].unit_price.unwrap_or(0.0) };
    let held =
        |index: usize| worth(index, solved.report.items[index].solved().map_or(0.0, |item| item.optimal.on_hand));
    let stocks_of = |index: usize| {
        let on_hand = |item: &Item| Some(worth(index, solved.solve_another(item).ok()?.optimal.on_hand));
        let punctual = Item { supply: Some(usual.clone()), ..items[index].clone() };
        Some(Stocks { recorded: on_hand(&items[index])?, punctual: on_hand(&punctual)? })
    };

    let sizes: Vec<f64> = places.iter().map(|&index| held(index)).collect();
    let sample = sampled(&sizes, wanted);
    let mut total = Stocks::default();
    for (done, &(place, weight)) in sample.iter().enumerate() {
        progress(done as f64 / sample.len() as f64);
        let stocks = stocks_of(places[place]).unwrap_or_default();
        total.recorded += weight * stocks.recorded;
        total.punctual += weight * stocks.punctual;
    }
    Lateness {
        supplier: name.to_owned(),
        stock: total.recorded,
        extra: total.recorded - total.punctual,
        counts_units,
        is_sampled: places.len() > wanted,
    }
}

/// About `wanted` places, evenly by size, each with the number of items that it stands for. A large one stands for itself.
fn sampled(sizes: &[f64], wanted: usize) -> Vec<(usize, f64)> {
    if sizes.len() <= wanted {
        return (0..sizes.len()).map(|place| (place, 1.0)).collect();
    }
    let stride = sizes.iter().sum::<f64>() / wanted as f64;
    let mut until_next = stride / 2.0;
    let mut sample = Vec::new();
    for (place, &size) in sizes.iter().enumerate().filter(|&(_, &size)| size > 0.0) {
        until_next -= size.min(stride);
        if until_next <= 0.0 {
            until_next += stride;
            sample.push((place, (stride / size).max(1.0)));
        }
    }
    sample
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_stands_for_the_whole_and_holds_its_largest() {
        let mut sizes: Vec<f64> = (0..5000).map(|place| f64::from(place % 17)).collect();
        sizes[1234] = 30_000.0;
        let sample = sampled(&sizes, 100);
        let estimate: f64 = sample.iter().map(|&(place, weight)| weight * sizes[place]).sum();
        assert!(sample.len() <= 100 && sample.contains(&(1234, 1.0)));
        assert!((estimate / sizes.iter().sum::<f64>() - 1.0).abs() < 0.01);
    }
}
