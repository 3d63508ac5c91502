//! What the user's files call their columns, for errors to speak of.

use basestock_import::Role;

use super::loaded::{Loaded, Sales};

/// The headings of the columns that hold values, from all files.
pub struct ColumnNames(Vec<(Role, String)>);

impl ColumnNames {
    pub fn of(loaded: &Loaded) -> Self {
        let lists = [&loaded.stock, &loaded.values].into_iter().flatten().flatten().map(|file| &file.preview);
        let sales = if let Some(Ok(Sales::Table(file))) = &loaded.sales { Some(&file.preview) } else { None };
        let columns = lists.chain(sales).flat_map(|preview| &preview.columns);
        let of_values = columns.filter(|column| !matches!(column.role, Role::Quantity | Role::Ignored));
        Self(of_values.map(|column| (column.role, column.name.clone())).collect())
    }

    /// Those with any of the roles, quoted and joined. Nothing if there is none.
    pub fn with(&self, roles: &[Role]) -> Option<String> {
        let mut names: Vec<String> = Vec::new();
        for name in self.0.iter().filter(|(role, _)| roles.contains(role)).map(|(_, name)| format!("“{name}”")) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        (!names.is_empty()).then(|| names.join(" and "))
    }
}
