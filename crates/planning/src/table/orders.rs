//! Today's orders. They include a fixed order whose item has no level, and so no [`Line`](super::Line).

use basestock_scenario::Item;

use super::rows::Table;

#[derive(Clone, Copy)]
pub struct ItemOrder<'a> {
    pub index: usize,
    pub item: &'a Item,
    pub quantity: f64,
}

impl ItemOrder<'_> {
    pub fn value(self) -> Option<f64> {
        Some(self.quantity * self.item.unit_price?)
    }
}

impl<'a> Table<'a> {
    /// The item's order, which may be 0. It is `None` if there is nothing to work one out from.
    pub fn order(self, index: usize) -> Option<ItemOrder<'a>> {
        let order =
            self.plan.items[index].as_ref().map_or_else(|_| self.plan.fixed_order(index), |planned| planned.order)?;
        Some(ItemOrder { index, item: self.plan.item(index), quantity: order.quantity as f64 })
    }

    /// The item's order, if that is above 0 and is not held for review.
    pub fn order_to_place(self, index: usize) -> Option<ItemOrder<'a>> {
        self.order(index).filter(|order| order.quantity > 0.0 && !self.plan.is_held(index))
    }

    pub fn orders_to_place(self) -> impl Iterator<Item = ItemOrder<'a>> {
        self.indices().filter_map(move |index| self.order_to_place(index))
    }

    /// The item's order, if that is held for review.
    pub fn held_order(self, index: usize) -> Option<ItemOrder<'a>> {
        self.order(index).filter(|_| self.plan.is_held(index))
    }

    pub fn held_orders(self) -> impl Iterator<Item = ItemOrder<'a>> {
        self.plan.reviews.keys().filter_map(move |&index| self.held_order(index))
    }
}
