//! The stored form of a setup of files.

use basestock_import::{Locations, Role, TimeUnit};
use basestock_planning::{ColumnId, FileSetup, RecordFit, Slot};
use serde_json::{Value, json};

use crate::buyer::{Buyer, steady_sales};

/// Release 2 wrote null for any option or choice that had been taken back.
fn written_by_release_2() -> Value {
    json!({
        "sources": {
            "sales": {
                "id": 4_000_000_000_u32, "name": "sales.csv", "is_saved": false, "time": 1.7e12, "inherits": null,
                "options": { "locations": "apart", "period": null, "columns": null, "movements": ["Sale"], "header_line": 2 },
            },
            "values": null,
            "stock": {
                "id": 7, "name": "stock.csv", "is_saved": false, "time": 1.7e12, "options": { "columns": null },
                "inherits": { "id": 6, "headings": ["Item", "Bin"], "kinds": [], "columns": [{ "index": 1, "role": "on_hand" }] },
            },
            "earlier_plan": { "id": 9, "time": 1.7e12, "replaced": { "in_stock": true } },
        },
        "choices": { "delivery_unit": "working_day", "cost_unit": null, "supply_fit": "in_sequence" },
    })
}

#[test]
fn a_setup_with_null_members_is_read_whole_and_survives_being_stored_again() {
    let setup: FileSetup = serde_json::from_value(written_by_release_2()).unwrap();
    let options = &setup.sources.sales.as_ref().unwrap().options;
    assert_eq!((options.locations, options.header_line), (Some(Locations::Apart), Some(2)));
    assert_eq!(options.movements, Some(vec!["Sale".to_owned()]));
    let previous = setup.sources.stock.as_ref().unwrap().previous.as_ref().unwrap();
    assert_eq!(previous.columns.as_ref().unwrap()[0].role, Role::OnHand);
    assert_eq!(setup.sources.ids(), [4_000_000_000, 7, 9]);
    assert!(setup.sources.earlier_plan.as_ref().unwrap().has_replaced(Slot::InStock));
    assert_eq!(setup.sources.stock.as_ref().unwrap().options.lead_time_unit, Some(TimeUnit::WorkingDay));
    assert_eq!(setup.choices.supply_fit, Some(RecordFit::InSequence));
    assert_eq!(serde_json::from_value::<FileSetup>(json!(setup)).unwrap(), setup);
}

#[test]
fn a_damaged_option_is_refused_instead_of_being_dropped() {
    let mut stored = written_by_release_2();
    stored["sources"]["sales"]["options"]["date_order"] = "dym".into();
    let error = serde_json::from_value::<FileSetup>(stored).unwrap_err().to_string();
    assert!(error.starts_with("date_order must be"), "{error}");
}

/// The buyer's stock was stored by release 2, with these members beside the usual ones.
fn buyer_from_release_2(stock: &str, members: Value) -> Buyer {
    let mut buyer = Buyer::new();
    let mut source = |contents: &str| json!({ "id": buyer.store(contents), "name": "old.csv", "is_saved": false, "options": {}, "time": 0, "inherits": null });
    let mut sources = json!({ "sales": source(&steady_sales(&[("Bolt", 10), ("Nut", 4)])), "stock": source(stock) });
    sources["stock"].as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
    buyer.files = serde_json::from_value(json!({ "sources": sources, "choices": { "delivery_unit": "day" } })).unwrap();
    buyer.reading();
    buyer
}

#[test]
fn a_stored_file_keeps_its_reading_and_is_asked_nothing_new() {
    // Release 2 did not use committed stock, asked nothing about an omitted item, and listed no item without sales.
    let mut buyer = buyer_from_release_2("Item,On hand,Committed,Lead time\nBolt,5,3,14\nRivet,1,0,7", json!({}));
    assert_eq!(buyer.asked(), []);
    assert_eq!(buyer.column(ColumnId::Order), [Some(25.0), None]);
    assert_eq!(buyer.summary().dates, Default::default());
}

#[test]
fn the_next_export_starts_from_the_stored_choices_and_is_confirmed_once() {
    let chosen = json!([{ "index": 1, "role": "on_hand" }]);
    let awaiting_comparison =
        json!({ "inherits": { "id": 6, "headings": ["Item", "Bin A", "Lead time"], "kinds": [], "columns": chosen } });
    for (stock, members) in [
        ("Item,Bin A,Lead time\nBolt,5,14\nNut,2,14", json!({ "options": { "columns": chosen } })),
        ("Item,Lead time,Bin A\nBolt,14,5\nNut,14,2", awaiting_comparison),
    ] {
        let mut buyer = buyer_from_release_2(stock, members);
        assert_eq!(buyer.column(ColumnId::Order), [25.0, 10.0].map(Some));
        buyer.drop_files(&[("new.csv", "Item,Bin A,Lead time\nBolt,8,14\nNut,3,14")]);
        assert_eq!(buyer.asked(), [Slot::Stock]);
        buyer.accept();
        assert_eq!(buyer.column(ColumnId::Order), [22.0, 9.0].map(Some));
    }
}
