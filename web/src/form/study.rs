//! The inputs of the Study view: each setting is one number or a list.

use basestock_import::write_number;
use basestock_study::topics::{self, Setting};
use serde_json::{Value, json};

use super::reading::Reader;

pub const TOPIC: &str = "topic";

pub fn setting_key(setting: &Setting) -> String {
    format!("settings.{}", setting.name)
}

/// The text that a setting starts with.
pub fn default_setting(topic: &str, name: &str) -> Option<String> {
    let setting = topics::find(topic)?.settings.iter().find(|setting| setting.name == name)?;
    Some(setting.default.iter().copied().map(write_number).collect::<Vec<_>>().join("  "))
}

impl Reader<'_> {
    pub fn study(&mut self, scenario: &mut Value) {
        let topic = self.text(TOPIC);
        scenario[TOPIC] = Some(&*topic).filter(|topic| !topic.is_empty()).into();
        for setting in topics::find(&topic).map_or(&[][..], |topic| topic.settings) {
            let key = setting_key(setting);
            let text = self.text(&key);
            let words: Vec<&str> = match setting.default {
                [_] => vec![&text],
                _ => text
                    .split([' ', ';', '\t'])
                    .map(|word| word.trim_end_matches(','))
                    .filter(|word| !word.is_empty())
                    .collect(),
            };
            if let Some(word) = words.iter().find(|word| setting.default.len() > 1 && word.contains(',')) {
                self.reading.notes.insert(key.clone(), format!("“{word}” was read as one number."));
            }
            scenario["settings"][setting.name] =
                json!(words.into_iter().map(|word| Some(self.parse(&key, word)?.value)).collect::<Vec<_>>());
        }
    }
}
