//! The held orders that the user has accepted. Like the overrides, they are one text among the inputs.

use std::collections::BTreeSet;

use serde_json::Value;

use super::keys::ACCEPTED_ORDERS;
use super::overrides::key_of;
use super::state::Form;

impl Form {
    /// `acceptances` is a list in JSON. They replace earlier ones for the same items, and any for other sales.
    pub fn accept_orders(self, acceptances: &str) {
        let Ok(Value::Array(new)) = serde_json::from_str(acceptances) else { return };
        let Some(last_period) = new.first().map(|entry| &entry["last_period"]) else { return };
        let items: BTreeSet<_> = new.iter().map(key_of).collect();
        let mut all = self.json_list(ACCEPTED_ORDERS);
        all.retain(|entry| {
            let has_lapsed = !entry["last_period"].is_null() && entry["last_period"] != *last_period;
            !has_lapsed && !items.contains(&key_of(entry))
        });
        all.extend(new.iter().cloned());
        self.set_json_list(ACCEPTED_ORDERS, all);
    }

    pub fn withdraw_acceptances(self) {
        self.set_json_list(ACCEPTED_ORDERS, Vec::new());
    }
}
