//! Combines the values of an item that is listed on several rows.

use crate::results::ItemValues;

impl ItemValues {
    /// Adds the stock of another location or batch. A missing figure counts as 0 if the other row has one.
    pub fn add_stock(&mut self, other: &Self) {
        self.add_arriving(other);
        self.on_hand = sum(self.on_hand, other.on_hand);
        self.committed = sum(self.committed, other.committed);
        self.on_order = sum(self.on_order, other.on_order);
    }

    /// The due periods are kept only if they are known for all of the stock on order.
    fn add_arriving(&mut self, other: &Self) {
        if other.on_order.is_none() {
            return;
        }
        if self.on_order.is_none() {
            self.arriving.clone_from(&other.arriving);
            self.arriving_per = other.arriving_per;
            return;
        }
        let both = self.arriving.take().zip(other.arriving.as_ref());
        self.arriving = both.map(|(own, other)| own.iter().zip(other).map(|(own, other)| own + other).collect());
    }

    /// Adds another location's stock and the levels that it keeps.
    pub fn add_location(&mut self, other: &Self) {
        self.add_stock(other);
        self.current_level = sum(self.current_level, other.current_level);
        self.reorder_point = sum(self.reorder_point, other.reorder_point);
    }

    /// Takes each value from `self` if it is there, and otherwise from `fallback`. Values that belong together, such as a
    /// cost and its unit of time, come from the same one.
    pub fn or(&self, fallback: &Self) -> Self {
        let having = |test: fn(&Self) -> Option<f64>| if test(self).is_some() { self } else { fallback };
        let holding = having(|values| values.holding_cost.or(values.holding_rate));
        let goal = having(|values| values.backorder_cost.or(values.lost_sale_cost).or(values.service_target));
        let stocked = having(|values| values.on_hand);
        let ordered = having(|values| values.on_order);
        let delivery = having(|values| values.delivery_time);
        Self {
            description: self.description.clone().or(fallback.description.clone()),
            holding_cost: holding.holding_cost,
            holding_cost_per: holding.holding_cost_per,
            holding_rate: holding.holding_rate,
            unit_price: self.unit_price.or(fallback.unit_price),
            backorder_cost: goal.backorder_cost,
            backorder_cost_per: goal.backorder_cost_per,
            service_target: goal.service_target,
            delivery_time: delivery.delivery_time,
            delivery_time_unit: delivery.delivery_time_unit,
            supplier: self.supplier.clone().or(fallback.supplier.clone()),
            current_level: self.current_level.or(fallback.current_level),
            on_hand: stocked.on_hand,
            committed: stocked.committed,
            on_order: ordered.on_order,
            arriving: ordered.arriving.clone(),
            arriving_per: ordered.arriving_per,
            group: self.group.clone().or(fallback.group.clone()),
            reorder_point: self.reorder_point.or(fallback.reorder_point),
            minimum_order: self.minimum_order.or(fallback.minimum_order),
            pack_size: self.pack_size.or(fallback.pack_size),
            order_cost: self.order_cost.or(fallback.order_cost),
            lost_sale_cost: goal.lost_sale_cost,
            replaces: self.replaces.clone().or(fallback.replaces.clone()),
            replaced_by: self.replaced_by.clone().or(fallback.replaced_by.clone()),
            like: self.like.clone().or(fallback.like.clone()),
            discontinued: self.discontinued.or(fallback.discontinued),
        }
    }

    /// The values that [`Self::without_stock`] leaves out.
    pub fn only_stock(&self) -> Self {
        let mut stock = Self::default();
        stock.add_location(self);
        stock
    }

    /// The values that do not depend on where the item is kept.
    pub fn without_stock(&self) -> Self {
        Self {
            on_hand: None,
            committed: None,
            on_order: None,
            arriving: None,
            arriving_per: None,
            current_level: None,
            reorder_point: None,
            ..self.clone()
        }
    }
}

fn sum(one: Option<f64>, other: Option<f64>) -> Option<f64> {
    one.into_iter().chain(other).reduce(|sum, units| sum + units)
}
