//! What the page asks for.

use basestock_import::{HistoryOptions, TimeUnit};
use basestock_scenario::Error;
use basestock_scenario::schema::{Field, Untyped};

use crate::file_options::reading_options;

/// The key of the plan from before the latest files. The page holds it as one more file, after those of the slots.
pub const EARLIER_PLAN: &str = "earlier_plan";

/// The page's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Sales,
    Values,
    Deliveries,
    InStock,
    /// A second file of item values, since stock is often exported apart.
    Stock,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// Changes whenever the file does.
    pub id: u64,
    /// Empty for what did not come from a file.
    pub name: String,
    /// Whether it is a saved scenario rather than a table.
    pub is_saved: bool,
    pub options: HistoryOptions,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sources {
    pub sales: Option<Source>,
    pub values: Option<Source>,
    pub deliveries: Option<Source>,
    pub in_stock: Option<Source>,
    pub stock: Option<Source>,
}

/// What the files leave open about their values.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Choices {
    /// Of a delivery time that states none.
    pub delivery_unit: Option<TimeUnit>,
    /// Of a cost that states none.
    pub cost_unit: Option<TimeUnit>,
    /// Without one, a supplier's record is used as it stands.
    pub supply_fit: Option<RecordFit>,
}

/// A description of a supplier's record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordFit {
    Misses,
    Outages,
    /// The table of delivery times, whatever the record shows of their order.
    InSequence,
    Overtaking,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Query {
    pub search: String,
    /// A column's key. Without one, rows keep the file's order.
    pub sort: Option<String>,
    pub is_descending: bool,
    pub only: Option<Filter>,
    /// Each with the value that a row must have.
    pub facets: Vec<(Facet, String)>,
    /// Whether the normal formula's columns are shown.
    pub compares: bool,
    pub page: usize,
    /// Whether an export has only the rows that meet the query.
    pub exports_shown: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    Supplier,
    Location,
    Group,
    Class,
    Flag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Rows without a level.
    Unavailable,
    Flagged,
    ToOrder,
    /// Before today's order comes.
    RunsOut,
    WithoutStock,
    Overridden,
}

/// Each request says all that its answer depends on, so that a new worker can answer it too.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub sources: Sources,
    pub choices: Choices,
    pub query: Query,
    /// The place of the item whose picture is wanted.
    pub item: usize,
    /// Which part of the items is to be solved, from 0, and of how many.
    pub part: usize,
    pub parts: usize,
    /// The id of the plan from before the latest files.
    pub earlier_plan: Option<u64>,
}

impl Slot {
    pub const ALL: [Self; 5] = [Self::Sales, Self::Values, Self::Deliveries, Self::InStock, Self::Stock];

    /// In a request.
    pub fn key(self) -> &'static str {
        match self {
            Self::Sales => "sales",
            Self::Values => "values",
            Self::Deliveries => "deliveries",
            Self::InStock => "in_stock",
            Self::Stock => "stock",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Sales => "Sales history",
            Self::Values => "Item values",
            Self::Deliveries => "Supplier records",
            Self::InStock => "In-stock flags",
            Self::Stock => "Today's stock",
        }
    }
}

impl Sources {
    pub fn in_slot(&self, slot: Slot) -> Option<&Source> {
        match slot {
            Slot::Sales => self.sales.as_ref(),
            Slot::Values => self.values.as_ref(),
            Slot::Deliveries => self.deliveries.as_ref(),
            Slot::InStock => self.in_stock.as_ref(),
            Slot::Stock => self.stock.as_ref(),
        }
    }
}

impl RecordFit {
    const ALL: [Self; 4] = [Self::Misses, Self::Outages, Self::InSequence, Self::Overtaking];

    fn name(self) -> &'static str {
        match self {
            Self::Misses => "bernoulli",
            Self::Outages => "markov",
            Self::InSequence => "in_sequence",
            Self::Overtaking => "overtaking",
        }
    }
}

impl Filter {
    const ALL: [Self; 6] =
        [Self::Unavailable, Self::Flagged, Self::ToOrder, Self::RunsOut, Self::WithoutStock, Self::Overridden];

    fn name(self) -> &'static str {
        match self {
            Self::Unavailable => "unavailable",
            Self::Flagged => "flagged",
            Self::ToOrder => "to_order",
            Self::RunsOut => "runs_out",
            Self::WithoutStock => "without_stock",
            Self::Overridden => "overridden",
        }
    }
}

impl Facet {
    pub const ALL: [Self; 5] = [Self::Supplier, Self::Location, Self::Group, Self::Class, Self::Flag];

    /// In a request.
    pub fn key(self) -> &'static str {
        match self {
            Self::Supplier => "supplier",
            Self::Location => "location",
            Self::Group => "group",
            Self::Class => "class",
            Self::Flag => "flag",
        }
    }
}

impl Request {
    pub fn read(input: impl Untyped) -> Result<Self, Error> {
        let root = Field::new(input, "");
        let source_in = |slot: Slot| root.get(slot.key()).optional(source);
        let unit = |key| root.get(key).optional(|field| field.one_of(TimeUnit::ALL, TimeUnit::name));
        let mut facets = Vec::new();
        for facet in Facet::ALL {
            facets.extend(root.get(facet.key()).optional(Field::text)?.map(|value| (facet, value)));
        }
        Ok(Self {
            sources: Sources {
                sales: source_in(Slot::Sales)?,
                values: source_in(Slot::Values)?,
                deliveries: source_in(Slot::Deliveries)?,
                in_stock: source_in(Slot::InStock)?,
                stock: source_in(Slot::Stock)?,
            },
            choices: Choices {
                delivery_unit: unit("delivery_unit")?,
                cost_unit: unit("cost_unit")?,
                supply_fit: root.get("supply_fit").optional(|field| field.one_of(&RecordFit::ALL, RecordFit::name))?,
            },
            query: Query {
                search: root.get("search").optional(Field::text)?.unwrap_or_default(),
                sort: root.get("sort").optional(Field::text)?,
                is_descending: root.get("descending").optional(Field::flag)?.unwrap_or(false),
                only: root.get("only").optional(|field| field.one_of(&Filter::ALL, Filter::name))?,
                facets,
                compares: root.get("compares").optional(Field::flag)?.unwrap_or(false),
                page: root.get("page").number_or(0.0)? as usize,
                exports_shown: root.get("exports_shown").optional(Field::flag)?.unwrap_or(false),
            },
            part: root.get("part").number_or(0.0)? as usize,
            parts: root.get("parts").number_or(1.0)? as usize,
            earlier_plan: root.get(EARLIER_PLAN).optional(|field| field.get("id").whole(0, u32::MAX.into()))?,
            item: root.get("item").number_or(0.0)? as usize,
        })
    }
}

fn source<U: Untyped>(field: &Field<U>) -> Result<Source, Error> {
    Ok(Source {
        id: field.get("id").whole(0, u32::MAX.into())?,
        name: field.get("name").optional(Field::text)?.unwrap_or_default(),
        is_saved: field.get("is_saved").flag()?,
        options: reading_options(&field.get("options"))?,
    })
}
