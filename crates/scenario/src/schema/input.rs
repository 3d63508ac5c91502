//! What is declared of an input.

use basestock::limits::MAX_OBSERVATIONS;

#[derive(Clone, Copy)]
pub struct Input {
    pub key: &'static str,
    /// For the manual.
    pub about: &'static str,
    /// A function, since a mixture of demands holds demands.
    pub kind: fn() -> Kind,
    /// Whether leaving it out means that there is none.
    pub is_optional: bool,
    /// Whether its members stand beside its siblings, with no key of its own.
    pub is_flattened: bool,
    /// What leaving it out stands for.
    pub default: Option<f64>,
    /// Of a number, or of each number in a list.
    pub range: Range,
    pub unit: Unit,

    /// The most entries in a list.
    pub most: usize,
    /// The key of the sibling list that this one has an entry for each entry of.
    pub as_long_as: Option<&'static str>,
    /// The entries of a list when it first appears in the form.
    pub first_length: usize,

    pub label: &'static str,
    pub symbol: &'static str,
    /// A line under the input. The page fills in names in braces, such as `{period}`.
    pub hint: &'static str,
    /// What the input holds when it first appears in the form. One that has a suggestion cannot be left blank there.
    pub suggestion: Suggestion,
    pub slider: Option<Slider>,
    /// In the form, the option of a choice that leaves it out.
    pub unset: Option<&'static Variant>,
    /// Whether the form has a switch that adds it to the scenario.
    pub is_switched: bool,
    /// Whether few need it. The form then has no control for it until a view places one.
    pub is_further: bool,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Number,
    Whole,
    Flag,
    Text,
    /// One of several names.
    Choice(&'static [Variant]),
    /// Two whole numbers.
    Pair,
    List(fn() -> Kind),
    /// An object with these members.
    Record(&'static [Input]),
    /// An object whose `type` decides its members.
    Typed(&'static [Variant]),
    /// An object with any keys, and a list of numbers under each.
    NamedLists,
}

/// One option of a choice, or one type of a typed object.
#[derive(Clone, Copy)]
pub struct Variant {
    pub name: &'static str,
    pub label: &'static str,
    pub hint: &'static str,
    pub inputs: &'static [Input],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    Any,
    /// Both ends are allowed.
    Closed(f64, f64),
    /// Above 0, and up to this.
    Positive(f64),
}

/// What a number counts, and so how it may be typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Plain,
    /// From 0 to 1, or a percentage.
    Share,
    /// A time, which may be typed in another unit.
    Periods,
    /// The same, but typed as the delivery time.
    LeadTime,
    CostPerPeriod,
    /// A list that is pasted whole.
    History,
}

#[derive(Clone, Copy)]
pub enum Suggestion {
    None,
    Text(&'static str),
    /// For each entry of a list. The last serves all further ones.
    ByRow(&'static [&'static str]),
    Computed(fn(Place) -> f64),
}

/// What a computed suggestion may depend on.
#[derive(Clone, Copy)]
pub struct Place {
    /// Of the demand that the input belongs to, which so keeps its size when its shape changes.
    pub mean: f64,
    /// In its list, from 0.
    pub row: usize,
}

/// A slider covers the usual values; others can be typed.
#[derive(Clone, Copy)]
pub enum Slider {
    /// From `low` to 1, in hundredths.
    Share {
        name: &'static str,
        low: f64,
    },
    Logarithmic {
        name: &'static str,
        low: f64,
        high: f64,
    },
    /// From 50% to 99.9%, finer towards the top.
    Target,
}

impl Input {
    pub const PLAIN: Self = Self {
        key: "",
        about: "",
        kind: || Kind::Number,
        is_optional: false,
        is_flattened: false,
        default: None,
        range: Range::Any,
        unit: Unit::Plain,
        most: MAX_OBSERVATIONS,
        as_long_as: None,
        first_length: 3,
        label: "",
        symbol: "",
        hint: "",
        suggestion: Suggestion::None,
        slider: None,
        unset: None,
        is_switched: false,
        is_further: false,
    };

    pub fn kind(&self) -> Kind {
        (self.kind)()
    }

    /// The inputs that it stands for, if it is flattened.
    pub fn flattened(&self) -> Option<&'static [Self]> {
        if self.is_flattened
            && let Kind::Record(inputs) = self.kind()
        {
            return Some(inputs);
        }
        None
    }
}

impl Variant {
    pub const PLAIN: Self = Self { name: "", label: "", hint: "", inputs: &[] };
}

impl Range {
    /// The lowest and the highest number that it allows.
    pub fn ends(self) -> (f64, f64) {
        match self {
            Self::Any => (f64::MIN, f64::MAX),
            Self::Closed(low, high) => (low, high),
            Self::Positive(high) => (f64::MIN_POSITIVE, high),
        }
    }
}

/// An object's members in order, with those of a flattened input in its place.
pub fn members(inputs: &'static [Input]) -> Vec<&'static Input> {
    let mut all = Vec::new();
    for input in inputs {
        match input.flattened() {
            Some(inner) => all.extend(members(inner)),
            None => all.push(input),
        }
    }
    all
}
