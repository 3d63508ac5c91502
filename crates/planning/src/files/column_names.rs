//! The headings of the user's columns, so that an error can name the column that a value came from.

use basestock_import::Role;

use super::loaded::Loaded;

/// The role and the heading of each column that holds item values, from all files.
pub struct ColumnNames(Vec<(Role, String)>);

impl ColumnNames {
    pub fn of(loaded: &Loaded) -> Self {
        let lists = [&loaded.stock, &loaded.values].into_iter().flatten().flatten().map(|file| &file.preview);
        let columns = lists.chain(loaded.sales_table().map(|file| &file.preview)).flat_map(|preview| &preview.columns);
        let of_values = columns.filter(|column| !matches!(column.role, Role::Quantity | Role::Ignored));
        Self(of_values.map(|column| (column.role, column.name.clone())).collect())
    }

    /// The distinct headings of the columns that have any of the roles.
    pub fn with(&self, roles: &[Role]) -> Vec<String> {
        // The selling price stands in for a unit price that no column gives.
        let lacks_unit_price =
            roles.contains(&Role::UnitPrice) && self.0.iter().all(|(role, _)| *role != Role::UnitPrice);
        let is_wanted = |role: &Role| roles.contains(role) || (lacks_unit_price && *role == Role::SellingPrice);
        let mut names = Vec::new();
        for (_, name) in self.0.iter().filter(|(role, _)| is_wanted(role)) {
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        names
    }
}
