//! The public files, in the folder that `BASESTOCK_PUBLIC_DATA` names.

use std::collections::BTreeMap;

/// Each item's sales, oldest first, with NaN for a missing period.
#[derive(Clone, Default)]
pub struct File {
    pub sales: Vec<Vec<f64>>,
    pub groups: Vec<String>,
    pub season_lengths: Vec<u32>,
    /// An entry for each item, or none at all.
    pub plans: Vec<SalesPlan>,
}

#[derive(Clone)]
pub struct SalesPlan {
    pub product: String,
    pub location: String,
    pub prices: Vec<f64>,
    pub promotions: Vec<f64>,
}

/// Prices and promotions are known this many periods ahead.
const KNOWN_AHEAD: usize = 4;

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
    File { sales, season_lengths: vec![12], ..File::default() }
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
    File { sales, season_lengths: vec![7, 365], ..File::default() }
}

/// By day of December 2010, without returns.
pub fn online_retail() -> File {
    let mut items = BTreeMap::new();
    for line in rows("online_retail_2010-12.csv", ',') {
        let day: usize = line[4][8..10].parse().unwrap();
        let units: f64 = line[3].parse().unwrap();
        items.entry(line[1].clone()).or_insert_with(|| vec![0.0; 23])[day - 1] += units.max(0.0);
    }
    File { sales: items.into_values().collect(), season_lengths: vec![7, 365], ..File::default() }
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
    File { sales, groups, season_lengths: vec![52], ..File::default() }
}

/// The number of the week in which a date such as `1990-06-14` lies. It is right from 1901 to 2099.
fn week_of(date: &str) -> usize {
    let [year, month, day]: [usize; 3] = [0..4, 5..7, 8..10].map(|digits| date[digits].parse().unwrap());
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    (year * 1461 / 4 + (153 * month + 2) / 5 + day) / 7
}

/// The series of a file from Dominick's stores up to `last_date`, without those that lack one of the last `complete`
/// weeks.
pub fn with_promotions(name: &str, last_date: &str, complete: usize) -> File {
    let mut lines = rows(name, ',');
    lines.retain(|line| line[2].as_str() <= last_date);
    let first = lines.iter().map(|line| week_of(&line[2])).min().unwrap();
    let weeks = lines.iter().map(|line| week_of(&line[2])).max().unwrap() + 1 - first;
    let mut series = BTreeMap::new();
    for line in &lines {
        let columns = series.entry((&line[0], &line[1])).or_insert_with(|| [0; 3].map(|_| vec![f64::NAN; weeks]));
        for (column, value) in columns.iter_mut().zip(numbers(&line[3..6])) {
            column[week_of(&line[2]) - first] = value;
        }
    }
    let mut file = File { season_lengths: vec![52], ..File::default() };
    for ((product, location), [sales, prices, promotions]) in series {
        if !sales[weeks - complete..].iter().any(|sale| sale.is_nan()) {
            file.sales.push(sales);
            file.plans.push(SalesPlan { product: product.clone(), location: location.clone(), prices, promotions });
        }
    }
    file
}

impl File {
    /// As it was known before period `today`.
    pub fn before(&self, today: usize) -> Self {
        let sales = self.sales.iter().map(|sales| sales[..today].to_vec()).collect();
        let mut past = Self { sales, ..self.clone() };
        for plan in &mut past.plans {
            plan.prices.truncate(today + KNOWN_AHEAD);
            plan.promotions.truncate(today + KNOWN_AHEAD);
        }
        past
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
