//! Gathers each item's values from the lists and from beside its sales. Today's stock comes from one file alone, so that
//! an older file never fills a gap unseen.

use basestock_import::{Blanks, ItemValues, Role};
use basestock_scenario::Item;

use super::lookup::ValueLookup;
use crate::data::{ItemKey, Slot};
use crate::files::Loaded;
use crate::notice::{Names, Notice};

pub struct ListedValues<'a> {
    /// In order of precedence.
    lookups: Vec<ValueLookup<'a>>,
    stock_slot: Option<Slot>,
    /// Whether no other file than the one of stock may say what is on order.
    has_on_order: bool,
    takes_blanks_as_zero: bool,
    is_stock_readable: bool,
    /// The items that the file of stock omits or leaves blank.
    without_stock: Vec<String>,
    has_unused_stock: bool,
    has_on_order_from_elsewhere: bool,
}

impl<'a> ListedValues<'a> {
    pub fn new<'i>(loaded: &'a Loaded, items: impl Iterator<Item = &'i Item> + Clone) -> Self {
        let lookup = |slot| Some(ValueLookup::new(loaded.list(slot)?, slot, items.clone()));
        let stock_slot = loaded.stock_slot();
        let blanks =
            stock_slot.filter(|&slot| loaded.list(slot).is_some()).and_then(|slot| loaded.options.get(&slot)?.blanks);
        Self {
            lookups: [Slot::Stock, Slot::Values].into_iter().filter_map(lookup).collect(),
            stock_slot,
            has_on_order: loaded.open_orders.is_some()
                || stock_slot.is_some_and(|slot| loaded.list_has(slot, &[Role::OnOrder])),
            takes_blanks_as_zero: blanks == Some(Blanks::Zero),
            is_stock_readable: stock_slot.is_some_and(|slot| loaded.list(slot).is_some()),
            without_stock: Vec::new(),
            has_unused_stock: false,
            has_on_order_from_elsewhere: false,
        }
    }

    /// Takes each value from the first of the lists that has it, or else from beside the item's sales. An item that
    /// `is_new` has no stock unless the file of stock gives it some.
    pub fn of(
        &mut self,
        item: &mut Item,
        beside_sales: Option<&ItemValues>,
        is_new: bool,
    ) -> Result<ItemValues, Notice> {
        let mut found = ItemValues::default();
        let mut has_undivided_stock = false;
        for index in 0..self.lookups.len() {
            let lookup = &mut self.lookups[index];
            let Some(listed) = lookup.values_of(item).map_err(Notice::FromReader)? else { continue };
            let gives_stock = self.stock_slot == Some(lookup.slot);
            has_undivided_stock |= gives_stock && lookup.has_undivided_stock(&item.name);
            // A status such as "Available" in the stock does not undo what the item values say.
            let discontinued = found.discontinued.max(listed.discontinued);
            found = found.or(&if gives_stock { listed } else { self.without_other_stock(listed) });
            found.discontinued = discontinued;
        }
        if let Some(values) = beside_sales {
            found = found.or(&self.without_other_stock(values.clone()));
        }
        if self.stock_slot.is_some() {
            self.has_unused_stock |= item.stock.take().is_some();
            if is_new && self.is_stock_readable && !has_undivided_stock {
                found.on_hand.get_or_insert(0.0);
            } else if found.on_hand.is_none() && !has_undivided_stock {
                self.without_stock.push(ItemKey::of(item).to_string());
                found.on_hand = self.takes_blanks_as_zero.then_some(0.0);
            }
        }
        Ok(found)
    }

    fn without_other_stock(&mut self, mut values: ItemValues) -> ItemValues {
        if self.stock_slot.is_none() {
            return values;
        }
        self.has_unused_stock |= values.on_hand.take().is_some();
        values.committed = None;
        if self.has_on_order {
            (values.on_order, values.arriving) = (None, None);
        }
        self.has_on_order_from_elsewhere |= values.on_order.is_some();
        values
    }

    pub fn notices(&self) -> Vec<Notice> {
        let mut notices: Vec<Notice> =
            self.lookups.iter().flat_map(|lookup| lookup.notices(self.stock_slot == Some(lookup.slot))).collect();
        let Some(slot) = self.stock_slot else { return notices };
        let is_zero = self.takes_blanks_as_zero;
        notices.extend(Names::of(&self.without_stock).map(|items| Notice::StockOmitted { items, is_zero }));
        notices.extend(self.has_unused_stock.then_some(Notice::OtherStockNotUsed { slot }));
        notices
    }

    pub fn warning(&self) -> Option<Notice> {
        self.has_on_order_from_elsewhere.then_some(Notice::OnOrderFromOtherFile)
    }
}
