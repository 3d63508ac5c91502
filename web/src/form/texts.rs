//! The text of any input: what the user typed, else the view's example, else a suggestion.

use std::sync::Arc;

use basestock_import::{read_number, write_number};

use super::draft::{Draft, is_upstream};
use super::examples;
use super::study::{TOPIC, default_setting};
use crate::browser::DECIMAL_MARK;
use crate::views::View;

#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub edits: &'a Draft,
    pub view: View,
}

impl Texts<'_> {
    pub fn given(self, key: &str) -> Option<Arc<str>> {
        self.edits.get(key).or_else(|| examples::opening(self.view).get(key))
    }

    pub fn get(self, key: &str) -> Arc<str> {
        self.given(key).unwrap_or_else(|| self.suggestion(key).into())
    }

    fn beta_mean(self, demand: &str) -> Option<f64> {
        let number = |name| Some(read_number(&self.given(&format!("{demand}.{name}"))?, *DECIMAL_MARK)?.value);
        format!("{:.2e}", number("max")? * number("a")? / (number("a")? + number("b")?))
            .parse()
            .ok()
            .filter(|&mean| mean > 0.0)
    }

    /// What an input holds when it first appears. Demand keeps its size when its shape changes.
    fn suggestion(self, key: &str) -> String {
        let (parent, name) = key.rsplit_once('.').unwrap_or(("", key));
        if parent == "settings" {
            return default_setting(&self.get(TOPIC), name).unwrap_or_default();
        }
        let (name, row) = name.strip_suffix(']').and_then(|name| name.split_once('[')).unwrap_or((name, "0"));
        let row: usize = row.parse().unwrap_or(0);
        let sized = |size: &dyn Fn(f64) -> f64| {
            let mean = read_number(&self.get(&format!("{parent}.mean")), *DECIMAL_MARK).map(|number| number.value);
            let size = size(mean.filter(|mean| (1e-3..1e9).contains(mean)).unwrap_or(20.0));
            write_number(format!("{size:.2e}").parse().unwrap_or(size))
        };
        let text = match name {
            "sd" => return sized(&|mean| (mean * 0.3).max(1.25 * mean.sqrt())),
            "value" => return sized(&|mean| mean),
            "max" | "quantity" => return sized(&|mean| (2.0 * mean).ceil()),
            "p" => return sized(&|mean| 1.0 / (1.0 + mean)),
            "values" => return sized(&|mean| (mean / 2.0).ceil() * (row + 1) as f64),
            "periods" if parent == "back_test" => "",
            "periods" => return (row + usize::from(is_upstream(key))).to_string(),
            "probabilities" => ["0.5", "0.3", "0.2"].get(row).unwrap_or(&"0"),
            "weight" if parent.ends_with("[0]") => "0.9",
            "weight" if parent.ends_with("[1]") => "0.1",
            "mean" if parent.contains("[1]") => "40",
            "mean" => return self.beta_mean(parent).map_or("20".to_owned(), write_number),
            "lead_time" if parent == "second_supply" => return self.get("supply.lead_time").to_string(),
            "count" if parent.ends_with("parts") => "2",
            "count" | "a" | "b" => "3",
            "type" if parent.ends_with("supply") => "bernoulli",
            "type" => "poisson",
            "reliability" if parent == "second_supply" => "0.98",
            "reliability" => "0.9",
            "probability" | "recovery_probability" => "0.5",
            "failure_probability" => "0.05",
            "target" => "95%",
            "holding_cost" | "review_period" => "1",
            "backlog_caps" => "25",
            "lead_time" if is_upstream(key) => "1",
            "min" | "lead_time" | "weight" => "0",
            _ => "",
        };
        text.to_owned()
    }
}
