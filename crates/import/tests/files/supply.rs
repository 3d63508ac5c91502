use basestock_import::{FileOptions, ItemValues, TimeUnit, read_deliveries, read_items};

use crate::history::assert_noted;

#[test]
fn item_values_come_with_their_units() {
    let text = "Artikelnummer;Preis;Lagerzinssatz;Servicegrad;Lieferzeit (Tage);Lieferant;Sollbestand;Bestand;Bestellbestand\n\
        007;1.200,50 €;25%;95;14;Acme;40;-3;12\nB;;;;2 Wochen;;;;\nC;;;100;;;;;\nD;1;;;;;;;\nD;2;;;;;;;\n";
    let file = read_items(text.as_bytes(), &FileOptions::default()).unwrap();
    let expected = ItemValues {
        unit_price: Some(1200.5),
        holding_rate: Some(0.25),
        service_target: Some(0.95),
        delivery_time: Some(14.0),
        delivery_time_unit: Some(TimeUnit::Day),
        supplier: Some("Acme".to_owned()),
        current_level: Some(40.0),
        on_hand: Some(-3.0),
        on_order: Some(12.0),
        ..Default::default()
    };
    assert_eq!((&*file.items[0].name, &file.items[0].values), ("007", &expected));
    let weeks = ItemValues { delivery_time: Some(2.0), delivery_time_unit: Some(TimeUnit::Week), ..Default::default() };
    assert_eq!(file.items[1].values, weeks);
    assert_eq!(file.unreadable[0].reason, "“Servicegrad” on line 4 must be above 0 and below 100%, but is “100”.");
    assert_eq!(file.unreadable[1].reason, "Line 6 lists the item again, with other values.");
}

#[test]
fn costs_keep_the_period_that_the_header_states() {
    let file = read_items(b"SKU,Holding cost per year,Backorder cost\nA,2.5,30\n", &FileOptions::default()).unwrap();
    let values = &file.items[0].values;
    assert_eq!((values.holding_cost, values.holding_cost_per), (Some(2.5), Some(TimeUnit::Year)));
    assert_eq!((values.backorder_cost, values.backorder_cost_per), (Some(30.0), None));
}

#[test]
fn dates_give_delivery_times_and_overtaking() {
    let text = "Supplier,Order date,Due date,Received\nA,25/02/2024,1/3/2024,2 Mar 2024\nA,20/02/2024,1/3/2024,5 Mar 2024\n\
        B,20/02/2024,1/3/2024,20 Feb 2024\nB,21/02/2024,1/3/2024,\nB,22/02/2024,1/3/2024,1 Feb 2024\n";
    let file = read_deliveries(text.as_bytes(), &FileOptions::default()).unwrap();
    let read: Vec<_> =
        file.suppliers.iter().map(|one| (&*one.name, &one.delivery_days[..], one.overtaking_share)).collect();
    assert_eq!(read, [("A", &[14.0, 6.0][..], Some(0.5)), ("B", &[0.0], Some(0.0))]);
    assert_noted(&file.notes, "too short): 1, on line 5");
    assert_noted(&file.notes, "Negative delivery times left out: 1, on line 6");
}

#[test]
fn an_order_is_on_time_if_it_came_by_its_promised_date() {
    let lines = "\nA,13/02/2024,1/3/2024,1/3/2024\nA,14/02/2024,1/3/2024,2/3/2024\nA,15/02/2024,2/3/2024,20/2/2024\n\
        A,,2/3/2024,1/3/2024\nA,15/02/2024,,20/2/2024\nA,15/02/2024,2/3/2024,\nB,15/02/2024,,20/2/2024\n";
    let shares = |text: String| -> Vec<_> {
        let file = read_deliveries(text.as_bytes(), &FileOptions::default()).unwrap();
        file.suppliers.iter().map(|record| record.on_time_share).collect()
    };
    for dates in ["Promised date,Received", "Due date,Receipt date", "Delivery date,Actual delivery date"] {
        assert_eq!(shares(format!("Supplier,Order date,{dates}{lines}")), [Some(0.75), None], "{dates}");
    }
    assert_eq!(shares(format!("Supplier,Order date,Invoice date,Received{lines}")), [None, None]);
    let both = "Order date,Requested date,Promised date,Received\n2024-01-01,2024-01-05,2024-01-09,2024-01-08\n";
    assert_eq!(shares(both.to_owned()), [Some(1.0)]);
    let times = "Order date,Due date,Lead time (days)\n2024-01-01,2024-01-05,4\n2024-01-02,2024-01-05,4\n";
    assert_eq!(shares(times.to_owned()), [Some(0.5)]);
}

#[test]
fn a_log_is_put_in_order_of_date() {
    for text in [
        "Date,Delivered\n2024-01-03,yes\n2024-01-01,missed\n2024-01-02,yes\n",
        "0\n1\n1\n",
        "Date,Late\n2024-01-01,yes\n2024-01-02,no\n2024-01-03,no\n",
        "Missed\n1\n0\n0\n",
        "Status\nnein\nja\nja",
    ] {
        let file = read_deliveries(text.as_bytes(), &FileOptions::default()).unwrap();
        assert_eq!(file.suppliers[0].delivered, [false, true, true], "{text}");
    }
}

#[test]
fn a_column_of_times_is_turned_into_days() {
    let file = read_deliveries(b"Vendor,Lead time (weeks)\nA,2\nA,3 days\nB,soon\n", &FileOptions::default()).unwrap();
    assert_eq!(file.suppliers[0].delivery_days, [14.0, 3.0]);
    assert_eq!(file.unreadable[0].reason, "“soon” on line 4 is not a number.");
    let working = read_deliveries(b"Lead time (working days)\n10\n", &FileOptions::default()).unwrap();
    assert_eq!(working.suppliers[0].delivery_days, [14.0]);
    assert_eq!(read_deliveries(b"Urgent\nyes\nno\n", &FileOptions::default()).unwrap_err().field, "columns");
}

#[test]
fn a_holding_cost_in_percent_is_a_rate() {
    for text in ["SKU,Holding cost\nA,25%\n", "SKU,Holding cost %\nA,25\n"] {
        let values = read_items(text.as_bytes(), &FileOptions::default()).unwrap().items.remove(0).values;
        assert_eq!(values, ItemValues { holding_rate: Some(0.25), ..Default::default() });
    }
}

#[test]
fn batches_add_up_on_hand_and_on_order() {
    let file = read_items(b"SKU,Batch,On hand,On order\nA,L1,5,2\nA,L2,6,4\n", &FileOptions::default()).unwrap();
    assert_eq!((file.items[0].values.on_hand, file.items[0].values.on_order), (Some(11.0), Some(6.0)));
}

#[test]
fn orders_that_arrive_together_do_not_overtake() {
    let text = b"Order date,Received\n2025-01-01,2025-01-09\n2025-01-03,2025-01-09\n";
    assert_eq!(read_deliveries(text, &FileOptions::default()).unwrap().suppliers[0].overtaking_share, Some(0.0));
}

#[test]
fn the_cost_of_an_order_is_not_a_total_or_a_price() {
    let values = |text: &str| read_items(text.as_bytes(), &FileOptions::default()).unwrap().items.remove(0).values;
    let read = values("SKU,Unit cost,Ordering cost,Lost sale cost,Reorder point\nA,3,40,9,-2\n");
    assert_eq!([read.unit_price, read.order_cost, read.lost_sale_cost], [Some(3.0), Some(40.0), Some(9.0)]);
    assert_eq!(read.reorder_point, Some(-2.0));
    let read = values("SKU,On hand,Annual ordering cost,Total order cost\nA,3,400,90\n");
    assert_eq!([read.unit_price, read.order_cost], [None, None]);
}
