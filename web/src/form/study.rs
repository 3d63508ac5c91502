//! The inputs of the Study view.

use serde_json::Value;

use super::reading::Reader;

impl Reader<'_> {
    pub fn study(&mut self, scenario: &mut Value) {
        scenario["topic"] = Some(self.text("topic")).filter(|topic| !topic.is_empty()).as_deref().into();
    }
}
