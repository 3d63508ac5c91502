//! The headings of a table of stores or parts. They are matched with the words that the readers of files know.

use super::heading_time::{self, HeadingTime};
use crate::options::Role;
use crate::words::{self, MatchQuality, Meaning, has_word, is_among, normalize};

const SPREAD: &str = "sd std stdev stddev sigma deviation standardabweichung ecart desviacion";
const MEAN: &str = "mean average avg mittelwert moyenne media";
/// With any of these words, a heading about demand holds some other figure than the mean of one period.
const NOT_A_MEAN: &str = "lead leadtime variance cv max maximum min minimum peak total order stock capacity";
const PERCENT: &str = "percent pct prozent";

/// What a column says of each store or part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocationField {
    Name,
    /// A store's mean demand, or a part's pieces per product.
    Quantity,
    StandardDeviation,
    HoldingCost,
    Reliability,
    LeadTime,
    BackorderCost,
    ServiceLevel,
    FillRate,
    OwnLevel,
    /// The answer, which an exported table also holds.
    BestLevel,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub text: String,
    /// `None` if the heading is not known, or if another column is a better match for its field.
    pub field: Option<LocationField>,
    /// The unit of a time, or the time that a cost or a demand is per.
    pub time: HeadingTime,
    pub is_percent: bool,
}

/// Reads a row of headings. Each field goes to the column that names it best, or to the first of equally good ones.
pub fn read(cells: &[String]) -> Vec<Heading> {
    let matches: Vec<_> = cells.iter().map(|text| field_of(text)).collect();
    let heading = |(column, text): (usize, &String)| {
        let is_beaten = |&(field, rank): &(LocationField, u8)| {
            let beats = |(other, rival): (usize, &Option<(LocationField, u8)>)| {
                rival.is_some_and(|rival| rival.0 == field && (rival.1, other) < (rank, column))
            };
            matches.iter().enumerate().any(beats)
        };
        let field = matches[column].filter(|own| !is_beaten(own)).map(|(field, _)| field);
        let is_time = field == Some(LocationField::LeadTime);
        let time = heading_time::read(text, is_time || has_word(text, MEAN), is_time);
        Heading { text: text.clone(), field, time, is_percent: is_percent(text) }
    };
    cells.iter().enumerate().map(heading).collect()
}

/// Whether the text is surely the heading of a column of names. "Outlet" and "Depot" could be names themselves.
pub fn is_heading_of_names(text: &str) -> bool {
    let is_plain = has_word(text, "name names") || is_among(&normalize(text), "store stores part parts location");
    is_plain && matches!(field_of(text), Some((LocationField::Name, _)))
}

fn is_percent(text: &str) -> bool {
    text.contains('%') || has_word(text, PERCENT)
}

/// The time that a heading of demand says each value covers, as "Monthly sales" does.
pub fn time_of_demand(text: &str) -> Option<HeadingTime> {
    heading_time::without_number(text).filter(|_| names_demand(text))
}

pub fn names_demand(text: &str) -> bool {
    // "12 units" is a figure.
    let is_figure = text.starts_with(|first: char| first.is_ascii_digit()) && !has_word(text, "demand sales sold");
    !is_figure && matches!(field_of(text), Some((LocationField::Quantity, _)))
}

/// The field that a heading names, and the rank of the match. A lower rank is better.
fn field_of(text: &str) -> Option<(LocationField, u8)> {
    // A holding cost or a standard deviation in percent is a share of some other figure, so it is not used.
    let is_share =
        |field| matches!(field, LocationField::Reliability | LocationField::ServiceLevel | LocationField::FillRate);
    named_field(text).filter(|&(field, _)| is_share(field) || !is_percent(text))
}

fn named_field(text: &str) -> Option<(LocationField, u8)> {
    if let Some(field) = by_own_words(text) {
        return Some((field, 0));
    }
    // In "Sales per quarter", the time would be a better match than the figure.
    let figure = words::best_match(&heading_time::other_words(text));
    let is_demand = |named: &words::HeadingMatch| matches!(named.meaning, Meaning::Is(Role::Quantity) | Meaning::Sales);
    let is_rate =
        heading_time::read(text, false, false) != HeadingTime::NotNamed && !text.contains(['$', '€', '£', '¥']);
    let named = figure.filter(|named| is_rate && is_demand(named)).or_else(|| words::best_match(text))?;
    let is_spread = has_word(text, SPREAD) || has_word(text, "variance cv");
    let rank = u8::from(named.quality == MatchQuality::Partial);
    let field = match named.meaning {
        Meaning::Is(Role::HoldingCost) => LocationField::HoldingCost,
        Meaning::Is(Role::BackorderCost) => LocationField::BackorderCost,
        Meaning::Is(Role::ServiceTarget) => LocationField::ServiceLevel,
        Meaning::Is(Role::DeliveryTime) if !is_spread && !has_word(text, "demand max maximum min minimum") => {
            LocationField::LeadTime
        }
        Meaning::Is(Role::CurrentLevel) => LocationField::OwnLevel,
        Meaning::Is(Role::Quantity) | Meaning::Sales if !has_word(text, NOT_A_MEAN) => {
            // "Sales" may be money, so a heading that names units or demand goes first.
            return Some((LocationField::Quantity, rank + if named.meaning == Meaning::Sales { 3 } else { 1 }));
        }
        Meaning::Total if is_mean_demand(text) => LocationField::Quantity,
        Meaning::Is(Role::Location | Role::Item | Role::Description) | Meaning::Label => {
            return Some((LocationField::Name, rank_of_names(text, named.quality)));
        }
        Meaning::Region if has_word(text, "city") => return Some((LocationField::Name, 4)),
        Meaning::Is(_)
        | Meaning::Sales
        | Meaning::Type
        | Meaning::Source
        | Meaning::Destination
        | Meaning::Region
        | Meaning::Lot
        | Meaning::Inflow
        | Meaning::Due
        | Meaning::Money
        | Meaning::Total
        | Meaning::Document
        | Meaning::Other => return None,
    };
    Some((field, rank))
}

/// The fields that no file of the catalogue has, and the short names that a table of stores or parts may use.
fn by_own_words(text: &str) -> Option<LocationField> {
    let without_unit = normalize(text.split(['(', '[', ',']).next().unwrap_or(text));
    Some(match without_unit.as_str() {
        "h" => LocationField::HoldingCost,
        "b" | "backorder" => LocationField::BackorderCost,
        "delivery" => LocationField::LeadTime,
        "service" => LocationField::ServiceLevel,
        "level" | "your level" => LocationField::OwnLevel,
        "best level" => LocationField::BestLevel,
        "component" | "component name" => LocationField::Name,
        "on time" | "ontime" => LocationField::Reliability,
        "σ" => LocationField::StandardDeviation,
        _ if has_word(text, SPREAD) && !has_word(text, "lead leadtime delivery cost pack price") => {
            LocationField::StandardDeviation
        }
        _ if has_word(text, "fill fillrate") => LocationField::FillRate,
        _ if has_word(text, "reliability") => LocationField::Reliability,
        _ => return None,
    })
}

/// Whether the heading is like "Mean", "Average weekly sales" or "Mean per day".
fn is_mean_demand(text: &str) -> bool {
    let words = normalize(text);
    let is_filler = |word: &&str| is_among(word, MEAN) || is_among(word, "per a") || words::unit(word).is_some();
    let rest = words.split(' ').filter(|word| !is_filler(word)).collect::<Vec<_>>().join(" ");
    let is_demand = words::best_match(&rest)
        .is_some_and(|named| matches!(named.meaning, Meaning::Is(Role::Quantity) | Meaning::Sales));
    let has_currency = text.contains(['$', '€', '£', '¥']);
    has_word(text, MEAN) && !has_word(text, NOT_A_MEAN) && !has_currency && (rest.is_empty() || is_demand)
}

/// "Store name" goes before "Store", and that before "Store number".
fn rank_of_names(text: &str, quality: MatchQuality) -> u8 {
    match quality {
        MatchQuality::Partial => 5,
        _ if has_word(text, "name") => 1,
        _ if words::is_identifier(text) => 3,
        MatchQuality::Whole | MatchQuality::Exact => 2,
    }
}
