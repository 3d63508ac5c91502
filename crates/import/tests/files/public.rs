//! Other people's files, in the folder that `BASESTOCK_PUBLIC_DATA` names. `docs/files.md` lists them.

use std::io::Write;

use basestock_import::{FileOptions, HistoryFile, HistoryOptions, Period, read_deliveries, read_history};

use crate::history::assert_noted;

fn bytes(name: &str) -> Option<Vec<u8>> {
    let Some(folder) = std::env::var_os("BASESTOCK_PUBLIC_DATA") else {
        // Written directly, since the test harness hides `eprintln!`.
        std::io::stderr().write_all(format!("SKIPPED {name}: BASESTOCK_PUBLIC_DATA is not set\n").as_bytes()).unwrap();
        return None;
    };
    Some(std::fs::read(std::path::Path::new(&folder).join(name)).unwrap())
}

fn history(name: &str) -> Option<HistoryFile> {
    Some(read_history(&bytes(name)?, &HistoryOptions::default()).unwrap())
}

fn observations<'a>(file: &'a HistoryFile, name: &str) -> &'a [f64] {
    &file.items.iter().find(|item| item.name == name).unwrap().observations
}

#[test]
fn car_parts() {
    let Some(file) = history("carparts.csv") else { return };
    let all = || file.items.iter().flat_map(|item| &item.observations);
    assert_eq!((file.items.len(), all().count(), all().sum::<f64>()), (2674, 130_252, 66_194.0));
    assert_eq!((observations(&file, "21029627").len(), file.period), (14, Some(Period::Month)));
}

#[test]
fn pharmacy() {
    let Some(file) = history("pharma_salesdaily.csv") else { return };
    assert_eq!(file.items.iter().map(|item| item.observations.len()).collect::<Vec<_>>(), [2106; 8]);
    assert!((observations(&file, "M01AB").iter().sum::<f64>() - 10_600.94).abs() < 0.005);
    assert_eq!((file.period, file.first_period.as_deref()), (Some(Period::Day), Some("2014-01-02")));
}

#[test]
fn online_retail() {
    let Some(file) = history("online_retail_2010-12.csv") else { return };
    assert_eq!(file.items.len(), 2822, "{:?}", file.unreadable);
    assert!(file.items.iter().all(|item| item.observations.len() == 23));
    assert_eq!(observations(&file, "85123A").iter().sum::<f64>(), 3753.0);
    assert_noted(&file.notes, "returns: 798,");
}

#[test]
fn deliveries() {
    let Some(bytes) = bytes("scms_delivery_history.csv") else { return };
    let file = read_deliveries(&bytes, &FileOptions::default()).unwrap();
    let mut days: Vec<f64> = file.suppliers.into_iter().flat_map(|supplier| supplier.delivery_days).collect();
    days.sort_by(f64::total_cmp);
    assert_eq!((days.len(), days[days.len() / 2]), (4592 - 5, 92.0));
    assert_noted(&file.notes, "Negative delivery times left out: 5,");
}
