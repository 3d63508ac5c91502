//! How next week's export takes over from last week's. Columns are known by their headings, since they may have moved.

use basestock_import::Preview;
use serde_json::{Value, json};

/// In a source that waits to be compared with the file before it: what was seen of that one, and its `columns`.
pub const INHERITS: &str = "inherits";

/// Each location holds its own stock, so the page starts by keeping them apart.
pub fn fresh_options() -> Value {
    json!({ "locations": "apart" })
}

/// What the next file is compared with.
pub fn seen_in(preview: &Preview) -> Value {
    let headings: Vec<&str> = preview.columns.iter().map(|column| column.name.as_str()).collect();
    let kinds: Vec<&str> = preview.movements.iter().map(|movement| movement.kind.as_str()).collect();
    json!({ "headings": headings, "kinds": kinds })
}

/// Gives a new source the options of the old one, on trial. Its columns wait until its headings are known.
pub fn hand_down(old: &Value, seen: &Value, new: &mut Value) {
    new["options"] = old["options"].clone();
    if old[INHERITS].is_object() {
        new[INHERITS] = old[INHERITS].clone();
    } else if seen["id"] == old["id"] {
        new[INHERITS] = seen.clone();
        new[INHERITS]["columns"] = new["options"]["columns"].take();
    } else {
        new["options"] = fresh_options();
    }
}

pub enum Outcome {
    /// With the headings of the chosen columns that are gone.
    Alike { gone: Vec<String> },
    /// Nothing that was chosen for the last file holds.
    Different,
    /// The sheet may only have a new name, so the file is read again without one.
    OnTrial,
}

/// Ends the trial, by what was `seen` of the new file.
pub fn settle(source: &mut Value, seen: &Value) -> Outcome {
    let old = source[INHERITS].clone();
    let old_headings = texts(&old["headings"]);
    let headings = texts(&seen["headings"]);
    let is_alike = are_alike(&old_headings, &headings);
    if !is_alike && source["options"]["sheet"].take().is_string() {
        return Outcome::OnTrial;
    }
    source[INHERITS] = Value::Null;
    let options = &mut source["options"];
    if !is_alike {
        *options = fresh_options();
        return Outcome::Different;
    }

    let mut columns = Vec::new();
    let mut gone = Vec::new();
    for choice in old["columns"].as_array().into_iter().flatten() {
        let old_index = choice["index"].as_u64().unwrap_or(0) as usize;
        let Some(&heading) = old_headings.get(old_index) else { continue };
        let namesakes_before = old_headings[..old_index].iter().filter(|&&other| other == heading).count();
        match (0..headings.len()).filter(|&index| headings[index] == heading).nth(namesakes_before) {
            Some(index) => columns.push(json!({ "index": index, "role": choice["role"] })),
            None if choice["role"] == "ignored" => {}
            None => gone.push(format!("“{heading}”")),
        }
    }
    options["columns"] = columns.into();

    // Nobody has said whether a new kind of movement is demand.
    let kinds = texts(&seen["kinds"]);
    let old_kinds = texts(&old["kinds"]);
    let ticked: Vec<&str> = texts(&options["movements"]).into_iter().filter(|kind| kinds.contains(kind)).collect();
    let still_holds = !ticked.is_empty() && kinds.iter().all(|kind| old_kinds.contains(kind));
    options["movements"] = if still_holds { json!(ticked) } else { Value::Null };
    Outcome::Alike { gone }
}

/// Headings with digits are mostly dates, which move on. Of the others, two in three must still be there.
fn are_alike(old: &[&str], new: &[&str]) -> bool {
    let is_word = |heading: &&&str| !heading.is_empty() && !heading.contains(|letter: char| letter.is_ascii_digit());
    let mut telling: Vec<_> = old.iter().filter(is_word).collect();
    if telling.is_empty() {
        telling = old.iter().collect();
    }
    let kept = telling.iter().filter(|heading| new.contains(heading)).count();
    kept > 0 && 3 * kept >= 2 * telling.len()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).collect()
}
