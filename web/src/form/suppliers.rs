//! Moves a supplier between the panel that compares it and the inputs of the backup, so that neither step loses text.

use leptos::prelude::*;

use super::draft::Draft;
use super::keys::{BACKUP, ON, is_under, switch_key};
use super::state::Form;

const SECOND: &str = "second_supply";
const BACKUP_SUPPLY: &str = "backup.supply";
/// These parts of the user's own rule mean something else with one supplier, so those for the other case are put aside.
const MAIN_RULE: [&str; 3] = ["base_stock", "reorder_point", "largest_order"];

fn put_aside_key(key: &str) -> String {
    format!("backup.own_rule.{key}")
}

impl Form {
    pub fn use_both_suppliers(self) {
        let mut changes = self.moved(SECOND, BACKUP_SUPPLY);
        for key in MAIN_RULE {
            let put_aside = untrack(|| self.text(&put_aside_key(key)));
            if !put_aside.is_empty() {
                changes.set(key, &put_aside);
                changes.set(&put_aside_key(key), &untrack(|| self.text(key)));
            }
        }
        changes.set(&switch_key(SECOND), "");
        changes.set(BACKUP, ON);
        self.change(&changes);
    }

    pub fn use_one_supplier(self) {
        let mut changes = self.moved(BACKUP_SUPPLY, SECOND);
        for key in MAIN_RULE {
            changes.set(&put_aside_key(key), &untrack(|| self.text(key)));
            changes.set(key, &untrack(|| self.text(&put_aside_key(key))));
        }
        changes.set(BACKUP, "");
        self.change(&changes);
    }

    /// The texts in use under the path `from`, with their keys changed to lie under `to`.
    fn moved(self, from: &str, to: &str) -> Draft {
        let mut moved = Draft::default();
        for (key, text) in self.parsed.read_untracked().used.entries() {
            if is_under(key, from) && key != switch_key(from) {
                moved.set(&format!("{to}{}", &key[from.len()..]), text);
            }
        }
        moved
    }
}
