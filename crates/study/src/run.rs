//! One run of a topic: its checked settings, and the report as it is put together.

use basestock::{Demand, Moments};
use basestock_scenario::{Error, StudyScenario};

use crate::report::{Figure, InputMoments, Scale, StudyReport, Table};
use crate::topics::{self, MAX_VALUES, Setting, TOPICS, Topic};

pub type Outcome<T = ()> = Result<T, basestock::Error>;

/// Printed figures are sometimes cut off rather than rounded.
const AGREES_WITHIN: f64 = 1.1;

pub struct Run<'a> {
    pub topic: &'static Topic,
    pub report: StudyReport,
    pub seed: u64,
    scenario: &'a StudyScenario,
    on_progress: &'a dyn Fn(f64),
}

/// Our figures beside the printed ones.
#[derive(Default)]
pub struct Comparison {
    rows: Vec<Vec<String>>,
    pub printed: usize,
    pub agreeing: usize,
}

impl<'a> Run<'a> {
    pub fn new(scenario: &'a StudyScenario, on_progress: &'a dyn Fn(f64)) -> Result<Self, Error> {
        let topic = scenario.topic.as_deref().and_then(topics::find).ok_or_else(|| {
            let ids: Vec<_> = TOPICS.iter().map(|topic| topic.id).collect();
            Error::new(
                "topic",
                format_args!(
                    "must be one of {}, but is {}",
                    ids.join(", "),
                    scenario.topic.as_deref().unwrap_or("missing")
                ),
            )
        })?;
        for (name, values) in &scenario.settings {
            let setting = topic.settings.iter().find(|setting| setting.name == name);
            let cause =
                setting.map_or(Some(format!("is not a setting of {}", topic.id)), |setting| fault(setting, values));
            cause.map_or(Ok(()), |cause| Err(Error::new(format!("settings.{name}"), cause)))?;
        }
        Ok(Self {
            topic,
            report: StudyReport::default(),
            seed: scenario.common.seed.unwrap_or(0),
            scenario,
            on_progress,
        })
    }

    pub fn list(&self, name: &str) -> Vec<f64> {
        let default = || {
            self.topic
                .settings
                .iter()
                .filter(|setting| setting.name == name)
                .flat_map(|setting| setting.default)
                .copied()
                .collect()
        };
        self.scenario.settings.get(name).cloned().unwrap_or_else(default)
    }

    pub fn one(&self, name: &str) -> f64 {
        self.list(name)[0]
    }

    /// Whether these settings are the dissertation's, so that its printed values apply.
    pub fn has_defaults(&self, names: &[&str]) -> bool {
        self.topic
            .settings
            .iter()
            .filter(|setting| names.contains(&setting.name))
            .all(|setting| self.list(setting.name) == setting.default)
    }

    pub fn progress(&self, done: usize, of: usize) {
        (self.on_progress)(done as f64 / of as f64);
    }

    pub fn note(&mut self, note: &str) {
        self.report.notes.push(note.to_owned());
    }

    pub fn figure(
        &mut self,
        title: impl Into<String>,
        caption: &str,
        x: (&str, Scale),
        y: (&str, Scale),
    ) -> &mut Figure {
        new_figure(&mut self.report.figures, title.into(), caption, x, y)
    }

    pub fn table(&mut self, title: impl Into<String>, columns: &[&str], rows: Vec<Vec<String>>) {
        self.report.tables.push(Table {
            title: title.into(),
            columns: columns.iter().map(|&name| name.to_owned()).collect(),
            rows,
        });
    }

    /// `columns` name the cells that say which case a row is.
    pub fn compared(&mut self, title: impl Into<String>, columns: &[&str], comparison: Comparison) {
        self.table(title, &[columns, &["Ours", "Printed", "Agrees"]].concat(), comparison.rows);
    }

    /// Shows input distributions together in one figure, and lists their moments.
    pub fn inputs(&mut self, title: &str, unit: &str, inputs: &[(String, Demand)]) {
        let figure = new_figure(
            &mut self.report.inputs,
            title.to_owned(),
            "",
            (unit, Scale::Plain),
            ("Probability", Scale::Share),
        );
        for (name, demand) in inputs {
            let mass = |units: u64| {
                demand.cumulative(units) - units.checked_sub(1).map_or(0.0, |below| demand.cumulative(below))
            };
            figure.line(name, (0..=demand.exceeded(0.002) + 1).map(|units| (units as f64, mass(units))).collect());
            let moments @ Moments { mean, .. } = demand.moments();
            self.report.moments.push(InputMoments {
                name: name.clone(),
                mean,
                sd: moments.sd(),
                cv: moments.sd() / mean,
                skewness: moments.skewness(),
            });
        }
    }

    pub fn input(&mut self, name: String, demand: &Demand) {
        self.inputs("Demand in one period", "Units", &[(name, demand.clone())]);
    }
}

fn new_figure<'a>(
    figures: &'a mut Vec<Figure>,
    title: String,
    caption: &str,
    x: (&str, Scale),
    y: (&str, Scale),
) -> &'a mut Figure {
    let index = figures.len();
    figures.push(Figure {
        title,
        caption: caption.to_owned(),
        x: (x.0.to_owned(), x.1),
        y: (y.0.to_owned(), y.1),
        traces: Vec::new(),
    });
    &mut figures[index]
}

fn fault(setting: &Setting, values: &[f64]) -> Option<String> {
    let (most, Setting { low, high, .. }) = (if setting.default.len() == 1 { 1 } else { MAX_VALUES }, setting);
    if !(1..=most).contains(&values.len()) {
        return Some(format!("must have at least 1 value and at most {most}, but has {}", values.len()));
    }
    let is_whole = matches!(setting.name, "level" | "quantity" | topics::BACKLOG_CAP);
    let wrong = values.iter().find(|value| !(*low..=*high).contains(*value) || (is_whole && value.fract() != 0.0))?;
    Some(format!("must be {}from {low} to {high}, but is {wrong}", if is_whole { "a whole number " } else { "" }))
}

impl Comparison {
    /// Both figures have `places` decimals. `reason` is what is known of a difference.
    pub fn add(&mut self, case: &[&dyn ToString], ours: Option<f64>, printed: Option<f64>, places: i32, reason: &str) {
        let agrees = ours
            .zip(printed)
            .is_some_and(|(ours, printed)| (ours - printed).abs() <= AGREES_WITHIN * 0.1f64.powi(places));
        self.printed += usize::from(printed.is_some());
        self.agreeing += usize::from(agrees);
        let show = |value: Option<f64>| value.map_or("–".to_owned(), |value| format!("{value:.*}", places as usize));
        let verdict =
            printed.map_or("–".to_owned(), |_| if agrees { "✓ yes".to_owned() } else { format!("✗ {reason}") });
        self.rows.push(case.iter().map(|cell| cell.to_string()).chain([show(ours), show(printed), verdict]).collect());
    }
}
