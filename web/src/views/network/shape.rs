//! What tells the two shapes apart: their keys and their words.

use basestock_scenario::Members;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Stores,
    Assembly,
}

pub struct Words {
    /// The key of the hub's inputs, which is also its name in a sentence.
    pub hub: &'static str,
    pub hub_title: &'static str,
    pub hub_link: &'static str,
    pub member: &'static str,
    pub member_link: &'static str,
    pub table: &'static str,
    /// What lies beyond the hub in the drawing.
    pub end: &'static str,
}

impl Shape {
    pub fn members(self) -> Members {
        match self {
            Self::Stores => Members::STORES,
            Self::Assembly => Members::PARTS,
        }
    }

    pub fn words(self) -> &'static Words {
        match self {
            Self::Stores => &Words {
                hub: "warehouse",
                hub_title: "Warehouse",
                hub_link: "The warehouse's supplier",
                member: "store",
                member_link: "Link from the warehouse",
                table: "Stores, as a table",
                end: "Supplier",
            },
            Self::Assembly => &Words {
                hub: "product",
                hub_title: "Finished product",
                hub_link: "The assembly step",
                member: "part",
                member_link: "Its supplier",
                table: "Parts, as a table",
                end: "Customers",
            },
        }
    }

    pub fn list(self) -> &'static str {
        self.members().key
    }

    pub fn hub_key(self, name: &str) -> String {
        format!("{}.{name}", self.words().hub)
    }

    pub fn key(self, member: usize, name: &str) -> String {
        format!("{}[{member}].{name}", self.list())
    }
}
