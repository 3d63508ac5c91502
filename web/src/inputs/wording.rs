//! The labels and hints of inputs. They come from the declaration, with the user's own figures filled in.

use basestock_scenario::Supply;
use basestock_scenario::schema::{Input, Slider, Unit};

use crate::form::Form;
use crate::form::keys::{is_upstream, join, lead_time_offset, parent_of};
use crate::format::{digits, share};

/// Adapts a declaration to its key. The inputs of a second or backup supplier appear with the main supplier's, so they
/// need labels of their own.
pub fn adapted_to_key(key: &str, input: Input) -> Input {
    if let Some(name) = key.split_once("backup.supply.").map(|(_, name)| name) {
        return of_backup(name, input);
    }
    match key {
        "second_supply.reliability" => {
            let slider = Some(Slider::Share { name: "Adjust the second supplier", low: 0.3 });
            Input { label: "Its reliability", slider, ..input }
        }
        "second_supply.lead_time" => Input { label: "Its lead time", ..input },
        "second_supply.capacity" => Input { label: "The most it brings at once", ..input },
        "second_supply.delivered" => Input { label: "Its deliveries can be short", ..input },
        "second_supply.overtaking" => Input { label: "Its orders can overtake", ..input },
        key if key.contains(".parts[") => Input { slider: None, ..input },
        _ => input,
    }
}

fn of_backup(name: &str, input: Input) -> Input {
    match name {
        "reliability" => {
            let slider = Some(Slider::Share { name: "Adjust the backup", low: 0.3 });
            Input { label: "Backup's reliability", slider, ..input }
        }
        "lead_time" => Input { label: "Backup's lead time", hint: "From order to shelf.", ..input },
        "failure_probability" => Input { label: "Chance that the backup fails", ..input },
        "recovery_probability" => Input { label: "Chance that it recovers", ..input },
        "capacity" => Input { label: "The most it brings at once", ..input },
        "delivered" => Input { label: "Its deliveries can be short", ..input },
        "overtaking" => Input { label: "Its orders can overtake", ..input },
        _ => input,
    }
}

pub fn stage_name(stage: usize, count: usize) -> String {
    match (stage, count) {
        (0, _) => "Retailer".to_owned(),
        (1, ..=3) => "Distributor".to_owned(),
        (2, 3) => "Factory".to_owned(),
        _ => format!("Stage {}", stage + 1),
    }
}

/// A one-word summary of the supply at `path`, such as "90%" or "outages".
pub fn link_summary(form: Form, path: &str) -> String {
    match &*form.text(&join(path, "type")) {
        "bernoulli" => form.number(&join(path, "reliability")).map(share).unwrap_or_default(),
        "markov" => "outages".to_owned(),
        "lead_time_table" => "varies".to_owned(),
        unnamed => unnamed.replace('_', " "),
    }
}

/// Describes a supply in a line of text, for printed reports.
pub fn supply_in_words(path: &str, supply: &Supply) -> String {
    let time = |lead_time: f64| digits(lead_time - lead_time_offset(path), 6);
    match *supply {
        Supply::Bernoulli { reliability, lead_time, .. } => {
            format!("Reliability {}, lead time {}", digits(reliability, 6), time(lead_time))
        }
        Supply::Markov { failure_probability, recovery_probability, lead_time, .. } => {
            let [failure, recovery] = [failure_probability, recovery_probability].map(|chance| digits(chance, 6));
            format!("Failure {failure}, recovery {recovery}, lead time {}", time(lead_time))
        }
        Supply::LeadTimeTable { ref periods, ref probabilities, .. } => {
            let row = |(&lead_time, &chance)| format!("{} ({})", time(lead_time), share(chance));
            let rows: Vec<_> = periods.iter().zip(probabilities).map(row).collect();
            format!("Lead time {}", rows.join(", "))
        }
    }
}

/// What follows the label, such as ", weeks".
pub fn unit(form: Form, input: &Input) -> String {
    match input.unit {
        Unit::Periods | Unit::LeadTime => format!(", {}s", form.period()),
        Unit::Plain | Unit::Share | Unit::CostPerPeriod | Unit::History => String::new(),
    }
}

/// Returns the text for one placeholder in a hint. Its second argument is the input's key.
type Substitution = fn(Form, &str) -> String;

pub fn hint(form: Form, key: &str, template: &str) -> String {
    let substitutions: [(&str, Substitution); 7] = [
        ("{period}", |form, _| form.period().to_string()),
        ("{cycle}", cycle),
        ("{share}", own_share),
        ("{outage}", outage),
        ("{cover}", protection_interval),
        ("{least}", least_delivery_time),
        ("{in_turn}", sequence_note),
    ];
    let mut hint = template.to_owned();
    for (name, substitute) in substitutions {
        if hint.contains(name) {
            hint = hint.replace(name, &substitute(form, key));
        }
    }
    hint
}

/// The name of the time between two orders: "order cycle", or the period's name.
fn cycle(form: Form, _: &str) -> String {
    if form.review_period().is_some() { "order cycle".to_owned() } else { form.period().to_string() }
}

fn chance(form: Form, key: &str) -> Option<f64> {
    form.number(key).filter(|chance| (0.0..=1.0).contains(chance))
}

fn own_share(form: Form, key: &str) -> String {
    chance(form, key).map_or("this share".to_owned(), share)
}

fn outage(form: Form, recovery_key: &str) -> String {
    let Some(recovery) = chance(form, recovery_key).filter(|&chance| chance > 0.0) else { return String::new() };
    let length = form.review_period().unwrap_or(1.0) / recovery;
    format!(" An outage lasts {} on average.", form.period().count(length))
}

/// The end of a lead time's hint, which states the protection interval.
fn protection_interval(form: Form, key: &str) -> String {
    let period = form.period();
    if is_upstream(key) {
        return format!(". Upstream it is at least 1 {period}, since a stage ships before it receives.");
    }
    let review_period = form.review_period();
    let up_to = if review_period.is_some() { "up to " } else { "" };
    let covered = match form.time(key) {
        Some(time) if time >= 0.0 => period.count(time + review_period.unwrap_or(1.0)),
        _ => "more".to_owned(),
    };
    format!(
        ", such as 2 or “10 days”. Stock must cover this and the wait for the next order: {up_to}{covered} of demand, \
         plus any missed deliveries."
    )
}

fn least_delivery_time(_: Form, key: &str) -> String {
    let sentence = if is_upstream(key) {
        "Upstream it is at least 1."
    } else {
        "Stock must cover that and the wait until the next order."
    };
    sentence.to_owned()
}

fn sequence_note(form: Form, key: &str) -> String {
    let can_overtake = form.is_in_effect(&join(parent_of(key), "overtaking"));
    if can_overtake { String::new() } else { " Orders are taken to arrive in sequence.".to_owned() }
}
