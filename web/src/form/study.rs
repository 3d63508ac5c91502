//! The inputs of the Study view: each setting is one number or a list.

use basestock_study::topics::{self, Setting};
use serde_json::{Value, json};

use super::keys::{TOPIC, setting_key};
use super::reader::Reader;

pub fn settings(reader: &mut Reader) -> Value {
    let mut settings = json!({});
    if let Some(topic) = topics::find(&reader.text(TOPIC)) {
        for setting in topic.settings {
            settings[setting.name] = numbers(reader, setting);
        }
    }
    settings
}

fn numbers(reader: &mut Reader, setting: &Setting) -> Value {
    let key = setting_key(setting);
    let text = reader.text(&key);
    let mut words = vec![&*text];
    if setting.default.len() != 1 {
        words = text.split([' ', ';', '\t']).map(|word| word.trim_end_matches(',')).collect();
        words.retain(|word| !word.is_empty());
        if let Some(word) = words.iter().find(|word| word.contains(',')) {
            reader.note(&key, format!("“{word}” was read as one number."));
        }
    }
    words.into_iter().map(|word| reader.parse(&key, word).map(|number| number.value)).collect()
}
