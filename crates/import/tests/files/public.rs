//! Other people's files, in the folder that `BASESTOCK_PUBLIC_DATA` names. `docs/files.md` lists them.

use basestock_import::{FileOptions, HistoryFile, HistoryOptions, Period, read_deliveries, read_history, read_items};

use crate::history::assert_noted;

fn bytes(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("BASESTOCK_PUBLIC_DATA").expect("BASESTOCK_PUBLIC_DATA must name the public files");
    std::fs::read(std::path::Path::new(&folder).join(name)).unwrap()
}

fn history(name: &str) -> HistoryFile {
    read_history(&bytes(name), &HistoryOptions::default()).unwrap()
}

fn observations<'a>(file: &'a HistoryFile, name: &str) -> &'a [f64] {
    &file.items.iter().find(|item| item.name == name).unwrap().observations
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn car_parts() {
    let file = history("carparts.csv");
    let all = || file.items.iter().flat_map(|item| &item.observations);
    assert_eq!((file.items.len(), all().count(), all().sum::<f64>()), (2674, 130_252, 66_194.0));
    assert_eq!((observations(&file, "21029627").len(), file.period), (14, Some(Period::Month)));
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn pharmacy() {
    let file = history("pharma_salesdaily.csv");
    assert_eq!(file.items.iter().map(|item| item.observations.len()).collect::<Vec<_>>(), [2106; 8]);
    assert!((observations(&file, "M01AB").iter().sum::<f64>() - 10_600.94).abs() < 0.005);
    assert_eq!((file.period, file.first_period.as_deref()), (Some(Period::Day), Some("2014-01-02")));
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn online_retail() {
    let file = history("online_retail_2010-12.csv");
    assert_eq!(file.items.len(), 2822, "{:?}", file.unreadable);
    assert!(file.items.iter().all(|item| item.observations.len() == 23));
    // Its sales add up to 3,753. Opposite lines cancel 500 of 16 December, and 1 on each of 10 and 22 December.
    assert_eq!(observations(&file, "85123A").iter().sum::<f64>(), 3753.0 - 502.0);
    assert_noted(&file.notes, "returns: 798,");
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn deliveries() {
    let bytes = bytes("scms_delivery_history.csv");
    let file = read_deliveries(&bytes, &FileOptions::default()).unwrap();
    let mut days: Vec<f64> = file.suppliers.into_iter().flat_map(|supplier| supplier.delivery_days).collect();
    days.sort_by(f64::total_cmp);
    assert_eq!((days.len(), days[days.len() / 2]), (4592 - 5, 92.0));
    assert_noted(&file.notes, "Negative delivery times left out: 5,");
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn monthly_grids() {
    let hospital = history("hospital_monthly.csv");
    assert_eq!(hospital.items.iter().map(|item| item.observations.len()).collect::<Vec<_>>(), [84; 767]);
    let retail = history("aus_retail_monthly.csv");
    let with_blanks = retail.items.iter().filter(|item| item.observations.len() < 441).count();
    assert_eq!((retail.items.len(), with_blanks), (152, 19));
    let third = &retail.items[2];
    assert_eq!((&*third.name, third.location.as_deref()), ("Clothing retailing", Some("Australian Capital Territory")));
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn stores_and_their_stock() {
    let sales = history("vn2/Week 0 - 2024-04-08 - Sales.csv");
    assert_eq!(sales.items.iter().map(|item| item.observations.len()).collect::<Vec<_>>(), [157; 599]);
    let values = |name: &str| read_items(&bytes(name), &FileOptions::default()).unwrap().items;
    let stock = values("vn2/Week 0 - 2024-04-08 - Initial State.csv");
    assert!(
        sales
            .items
            .iter()
            .map(|item| (&item.name, &item.location))
            .eq(stock.iter().map(|row| (&row.name, &row.location)))
    );
    let third = &stock[2].values;
    assert_eq!((third.on_hand, third.on_order, third.holding_cost), (Some(6.0), Some(6.0), None));
    assert_eq!(values("vn2/Week 0 - Master.csv")[0].values.group.as_deref(), Some("301202"));
    let flags = read_history(&bytes("vn2/Week 0 - In Stock.csv"), &HistoryOptions::default()).unwrap_err();
    assert!(flags.message.contains("yes and no"));
}
