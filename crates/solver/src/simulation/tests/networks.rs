//! Networks that branch. Without stock upstream, each is one site with a longer lead time.

use alloc::{collections::VecDeque, vec};

use super::support::{WAITING, assert_agrees, exact, link, measure};
use crate::demand::Demand;
use crate::policy::{BaseStock, Policy};
use crate::probability::random::Random;
use crate::simulation::customers::Market;
use crate::simulation::location::Location;
use crate::simulation::simulator::Simulator;
use crate::simulation::topology::Topology;

struct Request {
    store: usize,
    units: u64,
}

/// The last location is a warehouse, which serves the rest first come, first served.
#[derive(Default)]
struct Distribution {
    waiting: VecDeque<Request>,
}

impl Topology for Distribution {
    fn order_and_ship<P: Policy>(&mut self, locations: &mut [Location<P>]) {
        let (warehouse, stores) = locations.split_last_mut().unwrap();
        let mut available = warehouse.serve(0);
        for (index, store) in stores.iter_mut().enumerate() {
            let units = store.order();
            self.waiting.push_back(Request { store: index, units });
            available += warehouse.serve(units);
        }
        let mut shipments = vec![0; stores.len()];
        while available > 0 {
            let request = &mut self.waiting[0];
            let units = request.units.min(available);
            shipments[request.store] += units;
            request.units -= units;
            available -= units;
            if request.units == 0 {
                self.waiting.pop_front();
            }
        }
        for (store, units) in stores.iter_mut().zip(shipments) {
            store.inbound.ship(units);
        }
        warehouse.order_from_outside();
    }

    fn in_transit_from<P>(&self, locations: &[Location<P>], sender: usize) -> u64 {
        if sender + 1 < locations.len() {
            return 0;
        }
        locations[..sender].iter().map(|store| store.inbound.in_transit()).sum()
    }

    fn lag_below<P>(&self, locations: &[Location<P>], location: usize) -> u64 {
        if location + 1 < locations.len() {
            return 0;
        }
        locations[..location].iter().map(|store| store.inbound.lag()).max().unwrap_or(0)
    }
}

#[test]
fn an_empty_warehouse_adds_its_lead_time_to_each_stores() {
    let small = Demand::poisson(2.0).unwrap();
    let large = Demand::uniform(3.0, 9.0).unwrap();
    let locations = vec![
        Location::new(BaseStock { level: 7 }, 1.0, link(1.0, 1.0, 1)),
        Location::new(BaseStock { level: 24 }, 1.0, link(1.0, 2.0, 2)),
        Location::new(BaseStock { level: 0 }, 0.5, link(0.8, 1.0, 3)),
    ];
    let markets =
        vec![Market::new(0, &small, WAITING, Random::new(4)), Market::new(1, &large, WAITING, Random::new(5))];
    let mut simulator = Simulator::new(Distribution::default(), locations, markets, 1);

    let stores = [exact(&small, 0.8, 2.0, 7), exact(&large, 0.8, 3.0, 24)];
    let on_their_way = 1.0 * 2.0 + 2.0 * 6.0;
    for (market, store) in stores.iter().enumerate() {
        let summary = measure(&mut simulator, market);
        assert_agrees(summary.service_level, store.service_level);
        assert_agrees(summary.cost, stores[0].cost + stores[1].cost + 0.5 * on_their_way);
    }
}

/// The first location is a product, made of one unit from each of the rest.
struct Assembly;

impl Topology for Assembly {
    fn order_and_ship<P: Policy>(&mut self, locations: &mut [Location<P>]) {
        let (product, parts) = locations.split_first_mut().unwrap();
        let ordered = product.order();
        let mut kits = u64::MAX;
        for part in parts.iter_mut() {
            part.stock.owed += ordered;
            kits = kits.min(part.stock.owed).min(part.stock.on_hand);
        }
        for part in parts {
            part.hand_over(kits);
            part.order_from_outside();
        }
        product.inbound.ship(kits);
    }

    fn in_transit_from<P>(&self, locations: &[Location<P>], sender: usize) -> u64 {
        if sender == 0 { 0 } else { locations[0].inbound.in_transit() }
    }

    fn lag_below<P>(&self, locations: &[Location<P>], location: usize) -> u64 {
        if location == 0 { 0 } else { locations[0].inbound.lag() }
    }
}

#[test]
fn without_stock_of_parts_the_slowest_sets_the_lead_time() {
    let demand = Demand::poisson(4.0).unwrap();
    let locations = vec![
        Location::new(BaseStock { level: 25 }, 1.0, link(1.0, 2.0, 1)),
        Location::new(BaseStock { level: 0 }, 0.2, link(1.0, 1.0, 2)),
        Location::new(BaseStock { level: 0 }, 0.3, link(0.8, 2.0, 3)),
    ];
    let markets = vec![Market::new(0, &demand, WAITING, Random::new(4))];
    let summary = measure(&mut Simulator::new(Assembly, locations, markets, 1), 0);

    // Both parts are charged through 2 periods of assembly, and the quick one waits 1.25 periods for the slow one.
    let parts_cost = 4.0 * ((0.2 + 0.3) * 2.0 + 0.2 * 1.25);
    let product = exact(&demand, 0.8, 4.0, 25);
    assert_agrees(summary.service_level, product.service_level);
    assert_agrees(summary.cost, product.cost + parts_cost);
}
