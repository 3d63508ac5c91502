//! Which inputs each model's scenario is made of.

use basestock_scenario::VERSION;
use serde_json::{Value, json};

use super::draft::{CAPS_BACKLOG, COMPARES_SUPPLIER, DEMAND_COVERS};
use super::reading::Reader;
use super::units::Measure;
use crate::views::View;

impl Reader<'_> {
    pub fn scenario(&mut self) -> Value {
        let (view, period) = (self.texts.view, self.text("period"));
        let mut scenario = json!({
            "version": VERSION,
            "model": view.model(),
            "period": (&*period != "period").then_some(&*period),
            "seed": self.number("seed"),
        });
        match view {
            View::OneSite => self.one_site(&mut scenario),
            View::Approximations => self.approximations(&mut scenario),
            View::Chain => self.chain(&mut scenario),
            View::Catalogue => self.catalogue(&mut scenario),
            View::Study => self.study(&mut scenario),
        }
        scenario
    }

    fn one_site(&mut self, scenario: &mut Value) {
        (scenario["demand"], scenario["goal"]) = (self.demand("demand"), self.goal());
        scenario["holding_cost"] = self.measured("holding_cost", Measure::CostPerTime).into();
        scenario["supply"] = self.supply("supply");
        scenario["base_stock"] = self.optional("base_stock").into();
        scenario["review_period"] =
            self.measured("review_period", Measure::Time).filter(|&periods| periods != 1.0).into();
        if self.is_on(COMPARES_SUPPLIER) {
            scenario["second_supply"] = self.supply("second_supply");
        }
        let stock = ["stock.on_hand", "stock.on_order", "stock.owed"].map(|key| self.optional(key));
        if stock.iter().any(Option::is_some) {
            scenario["stock"] = json!({ "on_hand": stock[0], "on_order": stock[1], "owed": stock[2] });
        }
    }

    fn approximations(&mut self, scenario: &mut Value) {
        (scenario["demand"], scenario["goal"]) = (self.demand("demand"), self.goal());
        let is_direct = &*self.text(DEMAND_COVERS) == "lead_time";
        scenario["holding_cost"] = self.measured("holding_cost", Measure::CostPerTime).into();
        scenario["supply"] =
            if is_direct { json!({ "type": "bernoulli", "reliability": 1 }) } else { self.supply("supply") };
        scenario["rounding"] = if &*self.text("rounding") == "nearest" { "nearest" } else { "up" }.into();
    }

    fn chain(&mut self, scenario: &mut Value) {
        (scenario["demand"], scenario["goal"]) = (self.demand("demand"), self.goal());
        scenario["stages"] = self.list("stages", "stages", |reader, stage| {
            json!({ "holding_cost": reader.measured(&format!("{stage}.holding_cost"), Measure::CostPerTime), "supply": reader.supply(&format!("{stage}.supply")) })
        });
        let count = scenario["stages"].as_array().map_or(0, Vec::len);
        if (0..count).any(|stage| self.is_on(&format!("base_stocks[{stage}]"))) {
            scenario["base_stocks"] = self.list("stages", "base_stocks", |reader, key| reader.number(key).into());
        }
        self.reading.is_dissertations_system = count == 2 && is_dissertations_system(scenario);
        if self.reading.is_dissertations_system {
            for option in ["compare_methods", "exhaustive_search"] {
                scenario[option] = self.is_on(option).then_some(true).into();
            }
            if self.is_on(CAPS_BACKLOG) {
                scenario["backlog_caps"] = json!([self.number("backlog_caps[0]"), self.number("backlog_caps[1]")]);
            }
        }
    }

    fn catalogue(&mut self, scenario: &mut Value) {
        (scenario["items"], scenario["supply"], scenario["goal"]) = (json!([]), self.supply("supply"), self.goal());
        scenario["holding_cost"] = self.measured("holding_cost", Measure::CostPerTime).into();
        scenario["review_period"] =
            self.measured("review_period", Measure::Time).filter(|&periods| periods != 1.0).into();
        if self.is_on("holding_rate") {
            scenario["holding_rate"] = self.share("holding_rate").into();
        }
        let family = Some(self.text("fit.family")).filter(|family| !family.is_empty());
        let is_equal = self.is_on("fit.equal_weights").then_some(true);
        let half_life = if is_equal.is_some() { None } else { self.optional("fit.half_life") };
        if family.is_some() || is_equal.is_some() || half_life.is_some() {
            scenario["fit"] = json!({ "family": family.as_deref(), "half_life": half_life, "equal_weights": is_equal });
        }
        if let Some(periods) = self.optional("back_test.periods") {
            scenario["back_test"] = json!({ "periods": periods });
        }
    }

    fn is_on(&mut self, key: &str) -> bool {
        !self.text(key).trim().is_empty()
    }
}

fn is_dissertations_system(scenario: &Value) -> bool {
    let [first, second] = [0, 1].map(|stage| &scenario["stages"][stage]["supply"]);
    let never_fails = first["reliability"] == 1.0 || first["failure_probability"] == 0.0;
    let takes_no_time = first["periods"]
        .as_array()
        .map_or(never_fails && first["lead_time"] == 1.0, |periods| periods.iter().all(|time| time == 1.0));
    takes_no_time
        && second["type"] == "bernoulli"
        && second["lead_time"] == 1.0
        && scenario["goal"]["type"] == "min_cost"
}
