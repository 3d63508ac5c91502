//! Prices, promotions and events, from a buyer's files to the scenario that is planned.

use basestock_import::{Role, Uplifts};
use basestock_planning::{Call, Date, ExportFormat, GivenFile, NewFileState, Notice, Query, Slot, read_catalogue};
use basestock_scenario::CalendarDate;
use serde_json::{Value, json};

use crate::buyer::Buyer;

const SALES: &str = "Item,Group,Week,Units,Price,Offer
Tea,Drinks,2024-01-29,10,2.5,
Tea,Drinks,2024-02-05,30,2,Spring
Tea,Drinks,2024-02-12,11,2.5,
Tea,Drinks,2024-02-26,,2,Easter
007,Tools,2024-01-29,4,9,
007,Tools,2024-02-12,5,9,
";
const EVENTS: &str =
    "Event,From,To,Items,Groups,Uplift\nFair,2024-03-04,2024-03-06,7; tea,,+50%\nShut,2024-04-01,,,drinks,closed";

fn expected_events() -> [Value; 2] {
    [
        json!({ "name": "Fair", "from": "2024-03-04", "to": "2024-03-06", "items": ["007", "Tea"], "uplift": 1.5 }),
        json!({ "name": "Shut", "from": "2024-04-01", "groups": ["Drinks"], "uplift": 0.0 }),
    ]
}

fn scenario(buyer: &mut Buyer) -> Value {
    serde_json::from_slice(
        &buyer.ask::<Vec<u8>>(Call::Export { format: ExportFormat::Scenario, query: Query::default() }),
    )
    .unwrap()
}

#[test]
fn a_script_gets_the_prices_the_promotions_and_the_events() {
    let file = |(slot, text): (Slot, &str)| GivenFile { slot, bytes: text.into(), options: Default::default() };
    let files = [(Slot::Sales, SALES), (Slot::Events, EVENTS)].map(file);
    let catalogue = json!(read_catalogue(&files, None, CalendarDate(Date::constant(2024, 2, 19))).unwrap().catalogue);
    let tea = json!({
        "name": "Tea", "group": "Drinks", "observations": [10.0, 30.0, 11.0], "unit_price": 2.5,
        "prices": [2.5, 2.0, 2.5, null, 2.0], "promotions": [0.0, 1.0, 0.0, null, 1.0],
    });
    assert_eq!(
        catalogue["items"],
        json!([tea, { "name": "007", "group": "Tools", "observations": [4.0, 0.0, 5.0], "unit_price": 9.0 }])
    );
    assert_eq!(catalogue["last_period"], "2024-02-12");
    assert_eq!(catalogue["events"], json!(expected_events()));
}

#[test]
fn dropped_events_are_added_to_those_of_the_settings_until_their_file_is_removed() {
    let mut buyer = Buyer::new();
    let own = json!({ "name": "Own", "from": "2024-05-01" });
    let [fair, shut] = expected_events();
    buyer.defaults["events"] = json!([own, shut]);
    buyer.drop_files(&[("a.csv", EVENTS), ("b.csv", SALES)]);
    let mut states = buyer.files.new_files.iter().map(|new| new.state);
    assert!(states.any(|state| state == NewFileState::Placed(Slot::Events)));
    let totals = Notice::paragraph(&buyer.reading().file(Slot::Sales).unwrap().totals);
    assert!(
        totals.ends_with("varies: 1. Items with promotions: 1. These are known for 2 periods after the sales."),
        "{totals}"
    );
    buyer.accept();
    assert_eq!(scenario(&mut buyer)["events"], json!([own, shut, fair]));
    buyer.files.remove(Slot::Events);
    assert_eq!(scenario(&mut buyer)["events"], json!([own, shut]));
}

#[test]
fn an_event_for_an_unknown_item_is_warned_of_and_applies_to_no_other() {
    let mut buyer = Buyer::with_sales(SALES);
    buyer.give(Slot::Events, "Event,Date,Item,Uplift\nRecall,2024-03-04,Tae,closed");
    assert_eq!(scenario(&mut buyer)["events"][0]["items"], json!(["Tae"]));
    assert!(Notice::paragraph(&buyer.summary().warnings).contains("no effect there: “Tae”"));
}

#[test]
fn chosen_columns_and_the_meaning_of_uplifts_are_remembered() {
    let sales = SALES.replace("Price,Offer", "VKP,Mech");
    let mut buyer = Buyer::new();
    buyer.offer(Slot::Sales, &sales);
    buyer.choose(Slot::Sales, 4, Role::SellingPrice);
    buyer.choose(Slot::Sales, 5, Role::Promotion);
    buyer.offer(Slot::Events, "Event,Date,Uplift\nFair,2024-03-04,30");
    assert_eq!(buyer.question(Slot::Events).as_deref(), Some("uplifts"));
    buyer.files.change_options(Slot::Events, |options| options.uplifts = Some(Uplifts::PercentChange));
    buyer.accept();

    buyer
        .drop_files(&[("a.csv", &*sales.replace(",,2,", ",,1.8,")), ("b.csv", "Event,Date,Uplift\nFair,2024-03-04,2")]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    let scenario = scenario(&mut buyer);
    assert_eq!([&scenario["items"][0]["prices"][4], &scenario["items"][0]["promotions"][4]], [1.8, 1.0]);
    assert_eq!(scenario["events"][0]["uplift"], 1.02);
}
