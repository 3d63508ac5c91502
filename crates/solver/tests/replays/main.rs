//! The planner on other people's sales, with a new plan in every period from the periods before it alone. It prints the
//! figures of `docs/planning.md`:
//!
//! `BASESTOCK_PUBLIC_DATA=folder cargo test --release -p basestock --test replays -- --ignored --nocapture`

mod files;
mod rules;
mod shelf;

use basestock::Goal;

use self::files::File;
use self::shelf::{Game, Rule, Score, Shelf, replay};

/// The margin of VN2's winner over its organisers' benchmark.
const WINNERS_MARGIN: f64 = 0.13;

/// The last `periods`, with a delivery time of 1, the last sale on hand and the same again arriving.
fn last_periods(file: &File, periods: usize, goal: Goal, rule: Rule) -> Score {
    last_periods_of(Game { delivery_time: 1, holding_cost: 1.0, goal, loses_sales: false }, file, periods, rule)
}

fn last_periods_of(game: Game, file: &File, periods: usize, rule: Rule) -> Score {
    let start = file.periods() - periods;
    let shelf = |sales: &Vec<f64>| Shelf { net: sales[start - 1], arriving: vec![sales[start - 1]] };
    replay(file, game, start..file.periods(), file.sales.iter().map(shelf).collect(), rule)
}

/// The planner's cost, once it is checked against the other rules'.
fn cost(name: &str, file: &File, periods: usize) -> f64 {
    let cost = |rule| last_periods(file, periods, Goal::min_cost(9.0).unwrap(), rule).cost;
    rules::take_held_percent();
    let planned = cost(rules::planner);
    assert_few_are_held(name);
    let steady = cost(rules::steady_demand);
    let weighted = cost(rules::weighted_normal_formula);
    println!("{name}: forecast {planned:.0}, steady demand {steady:.0}, weighted normal formula {weighted:.0}");
    assert!(planned <= steady.min(weighted));
    planned
}

fn assert_few_are_held(name: &str) {
    let held = rules::take_held_percent();
    println!("{name}: {held:.1}% of the orders are held");
    assert!(held < 5.0);
}

/// The planner's cost with the file's prices and promotions, once it is checked against that without them.
fn cost_with_promotions(name: &str, file: &File, periods: usize) -> f64 {
    let game = Game { delivery_time: 1, holding_cost: 0.1, goal: Goal::min_cost(1.0).unwrap(), loses_sales: true };
    let cost = |file: &File| last_periods_of(game, file, periods, rules::planner).cost;
    rules::take_held_percent();
    let with = cost(file);
    assert_few_are_held(name);
    let without = cost(&File { plans: Vec::new(), ..file.clone() });
    println!("{name}, {} series: {with:.0} with prices and promotions, {without:.0} without", file.sales.len());
    assert!(with < without);
    with
}

fn assert_delivers_95_percent(name: &str, file: &File, periods: usize) {
    let service = |rule| 100.0 * last_periods(file, periods, Goal::service_level(0.95).unwrap(), rule).service;
    let planned = service(rules::planner);
    let steady = service(rules::steady_demand);
    println!("{name}, {} regular items: forecast {planned:.1}%, steady demand {steady:.1}%", file.sales.len());
    assert!((93.0..=97.5).contains(&planned));
}

/// Eight weeks under VN2's rules. They open about as the competition did: with a week and a half of the moving
/// average on hand, and one more week arriving in the second.
fn vn2_window(file: &File, start: usize, goal: Goal, rule: Rule) -> Score {
    let game = Game { delivery_time: 2, holding_cost: 0.2, goal, loses_sales: true };
    let shelf = |weeks: [f64; 4]| Shelf { net: (1.5 * weeks[0]).round(), arriving: vec![0.0, weeks[1].round()] };
    let shelves = rules::seasonal_moving_average(&file.before(start)).into_iter().map(shelf).collect();
    replay(file, game, start..start + 8, shelves, rule)
}

/// Back to back, the last ending with the file.
fn vn2_starts(file: &File) -> impl Iterator<Item = usize> {
    (1..=7).rev().map(|windows| file.periods() - 8 * windows)
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn vn2() {
    let file = files::vn2();
    let goal = Goal::min_cost(1.0).unwrap();
    rules::take_held_percent();
    let mut planned_total = 0.0;
    let mut benchmark_total = 0.0;
    for start in vn2_starts(&file) {
        let planned = vn2_window(&file, start, goal, rules::planner).cost;
        let benchmark = vn2_window(&file, start, goal, rules::four_weeks_of_cover).cost;
        println!("VN2, weeks {} to {}: forecast {planned:.0}, moving average {benchmark:.0}", start + 1, start + 8);
        planned_total += planned;
        benchmark_total += benchmark;
    }
    let margin = 1.0 - planned_total / benchmark_total;
    println!("VN2: forecast {planned_total:.0}, moving average {benchmark_total:.0}: {:.1}% less", 100.0 * margin);
    assert_few_are_held("VN2");
    assert!(margin >= WINNERS_MARGIN);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn vn2_service() {
    let file = files::vn2().regular(56, 0.75);
    let service = |start| vn2_window(&file, start, Goal::service_level(0.95).unwrap(), rules::planner).service;
    let mean = 100.0 * vn2_starts(&file).map(service).sum::<f64>() / vn2_starts(&file).count() as f64;
    println!("VN2, {} regular items: forecast {mean:.1}%", file.sales.len());
    assert!((93.0..=97.5).contains(&mean));
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn hospital() {
    // What pooled seasons, a fading level and a normal margin cost, in a separate program.
    assert!(cost("Hospital", &files::hospital(), 13) <= 551_882.0);
    assert_delivers_95_percent("Hospital", &files::hospital().regular(25, 1.0), 13);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn australian_retail() {
    // By the same program.
    assert!(cost("Australian retail", &files::australian_retail(), 13) <= 50_132.0);
    assert_delivers_95_percent("Australian retail", &files::australian_retail().regular(25, 1.0), 13);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn car_parts() {
    cost("Car parts", &files::car_parts(), 13);
    assert_delivers_95_percent("Car parts", &files::car_parts().regular(25, 0.6), 13);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn pharmacy() {
    cost("Pharmacy", &files::pharmacy(), 365);
    assert_delivers_95_percent("Pharmacy", &files::pharmacy().regular(365, 0.6), 365);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn online_retail() {
    cost("Online retail", &files::online_retail(), 7);
    assert_delivers_95_percent("Online retail", &files::online_retail().regular(23, 0.6), 7);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn tuna() {
    let file = files::with_promotions("tuna_weekly.csv", "1993-09-01", 53);
    // What a regression on the price and the promotion costs, in a separate program.
    assert!(cost_with_promotions("Tuna", &file, 52) <= 625_733.0);
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn orange_juice() {
    let file = files::with_promotions("orange_juice_weekly.csv", "1999-12-31", 14);
    // Release 2, which does not use prices and promotions, costs 250,108.
    assert!(cost_with_promotions("Orange juice", &file, 13) <= 0.9 * 250_108.0);
}
