//! Finds the columns whose headings name periods. A family is the set of such columns for one measure.

use std::collections::BTreeMap;

use crate::columns::{Columns, Kind};
use crate::dates::Stamp;
use crate::error::{Result, error};
use crate::history::time::{PeriodHeading, period_headings};
use crate::options::Role;
use crate::words::{self, Meaning};

pub struct Periods {
    headings: Vec<Option<PeriodHeading>>,
    /// The columns of each family, keyed by the words that their headings share, such as "qty" or "value".
    families: BTreeMap<String, Vec<usize>>,
    /// The columns for quarters and years that lie among months or weeks.
    pub subtotals: Vec<usize>,
}

impl Periods {
    pub fn of(columns: &Columns) -> Self {
        let table = columns.table;
        let texts: Vec<&str> = (0..table.width).map(|column| table.heading(column)).collect();
        let headings = period_headings(&texts);
        let mut families = BTreeMap::<String, Vec<usize>>::new();
        for (column, heading) in headings.iter().enumerate() {
            let Some(heading) = heading else { continue };
            // A column of dates or names is not a period, whatever its heading. A period may still have bad cells.
            let holds_numbers = columns.kinds[column].is_numeric();
            let may_be_period =
                holds_numbers || (column > 0 && heading.family.is_empty() && columns.kinds[column] != Kind::Dates);
            if may_be_period && matches!(columns.role(column), None | Some(Role::Quantity)) {
                families.entry(heading.family.clone()).or_default().push(column);
            }
        }
        let mut periods = Self { headings, families: BTreeMap::new(), subtotals: Vec::new() };
        for (words, members) in families {
            periods.add_family(words, members);
        }
        periods
    }

    fn add_family(&mut self, words: String, mut members: Vec<usize>) {
        let is_long = |column: &usize| {
            matches!(
                self.stamp(*column),
                Some(Stamp::Quarter(..) | Stamp::QuarterNumber(_) | Stamp::Number(1900..2100))
            )
        };
        let long: Vec<usize> = members.iter().copied().filter(is_long).collect();
        if long.len() * 2 < members.len() || members.len() == 1 {
            members.retain(|column| long.binary_search(column).is_err());
            self.subtotals.extend(long);
        }
        // "Tax 1" and "Tax 2" are no periods, but a longer run of "1 CONS", "2 CONS", "3 CONS" is.
        let numbers: Vec<i32> = members.iter().filter_map(|&column| self.bare_number(column)).collect();
        let is_run = numbers.len() > 2 && numbers.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1 || pair[1] == 1);
        let is_doubtful =
            !words.is_empty() && numbers.len() == members.len() && !is_run && demand_rank(&words) < DemandRank::Plain;
        if members.len() > 1 && !is_doubtful {
            self.families.insert(words, members);
        }
    }

    fn stamp(&self, column: usize) -> Option<Stamp> {
        self.headings[column].as_ref().map(|heading| heading.stamp)
    }

    fn bare_number(&self, column: usize) -> Option<i32> {
        if let Some(Stamp::Number(number)) = self.stamp(column) { Some(number) } else { None }
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        self.families.values().flatten().copied()
    }

    pub fn has(&self, column: usize) -> bool {
        self.families.values().any(|members| members.binary_search(&column).is_ok())
    }

    /// The columns of each named measure, whatever they hold and whichever role they have.
    pub fn by_measure(&self) -> BTreeMap<&str, Vec<usize>> {
        let mut measures = BTreeMap::<&str, Vec<usize>>::new();
        for (column, heading) in self.headings.iter().enumerate() {
            if let Some(heading) = heading.as_ref().filter(|_| !self.subtotals.contains(&column)) {
                measures.entry(&heading.family).or_default().push(column);
            }
        }
        measures.retain(|words, members| !words.is_empty() && members.len() > 1);
        measures
    }

    pub fn first(&self) -> Option<usize> {
        self.members().min()
    }

    pub fn stamps(&self) -> impl Iterator<Item = Stamp> {
        self.members().filter_map(|column| self.stamp(column))
    }

    /// The size of the largest family.
    pub fn largest(&self) -> usize {
        self.families.values().map(Vec::len).max().unwrap_or(0)
    }

    /// Whether the headings are like "Item 1", which may name items as well as periods.
    pub fn has_own_words(&self) -> bool {
        self.families.keys().all(|words| !words.is_empty())
    }

    pub fn start_at_one(&self) -> bool {
        self.stamps().next() == Some(Stamp::Number(1))
    }

    /// Whether the columns name periods beyond doubt. "Custom field 1" to "Custom field 3" do not.
    pub fn are_clearly_periods(&self, members: &[usize]) -> bool {
        let heading = members.first().and_then(|&column| self.headings[column].as_ref());
        heading.is_some_and(|heading| {
            !matches!(heading.stamp, Stamp::Number(_)) || demand_rank(&heading.family) >= DemandRank::Plain
        })
    }

    pub fn all_lack_years(&self, members: &[usize]) -> bool {
        let lacks_year =
            |stamp: Stamp| !stamp.has_year() && stamp.count().is_some_and(|count| (1..=54).contains(&count));
        !members.is_empty() && members.iter().all(|&column| self.stamp(column).is_some_and(lacks_year))
    }

    /// The family that holds demand: the one in which the user chose a column, or else the one with the best heading.
    pub fn demand(&self, columns: &Columns) -> Result<Vec<usize>> {
        let is_chosen = |members: &&Vec<usize>| members.iter().any(|&column| columns.is_chosen(column));
        if let Some(members) = self.families.values().find(is_chosen) {
            return Ok(members.clone());
        }
        let large = self.families.iter().filter(|(_, members)| members.len() * 4 >= self.largest());
        let mut best: Vec<(&String, &Vec<usize>)> = large.collect();
        let highest = best.iter().map(|(words, _)| demand_rank(words)).max();
        best.retain(|(words, _)| Some(demand_rank(words)) == highest);
        match best[..] {
            [] => Ok(Vec::new()),
            [(_, members)] if highest > Some(DemandRank::Other) => Ok(members.clone()),
            _ => {
                let firsts: Vec<usize> = best.iter().map(|(_, members)| members[0]).collect();
                let names = columns.listed(&firsts);
                Err(error(
                    "columns",
                    format!("It is unclear whether columns like {names} hold demand. Choose one that does."),
                ))
            }
        }
    }
}

/// How strongly the words in a family's headings indicate demand, from weakest to strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum DemandRank {
    Other,
    Unknown,
    Plain,
    Sales,
    Units,
}

fn demand_rank(words: &str) -> DemandRank {
    let meaning = words::best_match(words).map(|named| named.meaning);
    if words.is_empty() || meaning == Some(Meaning::Is(Role::Date)) {
        DemandRank::Plain
    } else if meaning == Some(Meaning::Is(Role::Quantity)) {
        DemandRank::Units
    } else if meaning == Some(Meaning::Sales) {
        DemandRank::Sales
    } else if meaning.is_none() {
        DemandRank::Unknown
    } else {
        DemandRank::Other
    }
}
