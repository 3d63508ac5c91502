//! The public files, in the folder that `BASESTOCK_PUBLIC_DATA` names.

use std::collections::BTreeMap;

/// Each item's sales, oldest first, with NaN for a missing period.
pub struct File {
    pub sales: Vec<Vec<f64>>,
    pub groups: Vec<String>,
    pub season_lengths: Vec<u32>,
}

fn rows(name: &str, separator: char) -> Vec<Vec<String>> {
    let folder = std::env::var_os("BASESTOCK_PUBLIC_DATA").expect("BASESTOCK_PUBLIC_DATA must name the public files");
    let bytes = std::fs::read(std::path::Path::new(&folder).join(name)).unwrap();
    String::from_utf8_lossy(&bytes).lines().skip(1).map(|line| cells(line, separator)).collect()
}

fn cells(line: &str, separator: char) -> Vec<String> {
    let mut is_quoted = false;
    let ends_cell = |letter| {
        is_quoted ^= letter == '"';
        letter == separator && !is_quoted
    };
    line.split(ends_cell).map(str::to_owned).collect()
}

fn numbers(cells: &[String]) -> Vec<f64> {
    cells.iter().map(|cell| cell.parse().unwrap_or(f64::NAN)).collect()
}

/// The complete rows, rounded.
fn monthly(name: &str, labels: usize) -> File {
    let rounded = |row: &Vec<String>| numbers(&row[labels..]).into_iter().map(f64::round_ties_even).collect();
    let mut sales: Vec<Vec<f64>> = rows(name, ',').iter().map(rounded).collect();
    sales.retain(|row| !row.iter().any(|sale| sale.is_nan()));
    File { sales, groups: Vec::new(), season_lengths: vec![12] }
}

pub fn hospital() -> File {
    monthly("hospital_monthly.csv", 1)
}

pub fn australian_retail() -> File {
    monthly("aus_retail_monthly.csv", 2)
}

pub fn car_parts() -> File {
    monthly("carparts.csv", 1)
}

pub fn pharmacy() -> File {
    let days: Vec<Vec<f64>> = rows("pharma_salesdaily.csv", ';').iter().map(|row| numbers(&row[1..9])).collect();
    let sales = (0..8).map(|item| days.iter().map(|day| day[item]).collect()).collect();
    File { sales, groups: Vec::new(), season_lengths: vec![7, 365] }
}

/// By day of December 2010, without returns.
pub fn online_retail() -> File {
    let mut items = BTreeMap::new();
    for line in rows("online_retail_2010-12.csv", ',') {
        let day: usize = line[4][8..10].parse().unwrap();
        let units: f64 = line[3].parse().unwrap();
        items.entry(line[1].clone()).or_insert_with(|| vec![0.0; 23])[day - 1] += units.max(0.0);
    }
    File { sales: items.into_values().collect(), groups: Vec::new(), season_lengths: vec![7, 365] }
}

/// The weeks out of stock are missing, and the groups are the product groups.
pub fn vn2() -> File {
    let flags = rows("vn2/Week 0 - In Stock.csv", ',');
    let in_stock = |(sales, flags): (&Vec<String>, &Vec<String>)| {
        let weeks = numbers(&sales[2..]).into_iter().zip(&flags[2..]);
        weeks.map(|(sale, flag)| if flag == "True" { sale } else { f64::NAN }).collect()
    };
    let sales = rows("vn2/Week 0 - 2024-04-08 - Sales.csv", ',').iter().zip(&flags).map(in_stock).collect();
    let groups = rows("vn2/Week 0 - Master.csv", ',').into_iter().map(|row| row[2].clone()).collect();
    File { sales, groups, season_lengths: vec![52] }
}

impl File {
    /// As it was known before period `today`.
    pub fn before(&self, today: usize) -> Self {
        let sales = self.sales.iter().map(|sales| sales[..today].to_vec()).collect();
        Self { sales, groups: self.groups.clone(), season_lengths: self.season_lengths.clone() }
    }

    pub fn periods(&self) -> usize {
        self.sales[0].len()
    }

    /// Only the items that sold in at least a `share` of the last `periods`.
    pub fn regular(mut self, periods: usize, share: f64) -> Self {
        let sold = |sales: &[f64]| sales.iter().rev().take(periods).filter(|&&sale| sale > 0.0).count();
        self.sales.retain(|sales| sold(sales) as f64 >= share * periods as f64);
        self.groups.clear();
        self
    }
}
