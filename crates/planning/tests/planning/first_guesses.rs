//! Invented files in the shapes of real exports. Each is read rightly at once, or the screen names the column in doubt.

use basestock_import::Blanks;
use basestock_planning::{FileReading, Notice, Slot};

use crate::buyer::Buyer;

/// Twelve rows, in which `{n}` is the row's number from 1, and `{half}` is half of it rounded up.
fn table(headings: &str, row: &str) -> String {
    let row = |n: usize| {
        row.replace("{n}", &n.to_string())
            .replace("{nn}", &format!("{n:02}"))
            .replace("{half}", &n.div_ceil(2).to_string())
            .replace("{odd}", &(n % 2).to_string())
            + "\n"
    };
    format!("{headings}\n{}", (1..=12).map(row).collect::<String>())
}

fn first_guess(text: &str, slot: Slot) -> FileReading {
    let mut buyer = Buyer::new();
    buyer.drop_files(&[("export.csv", text)]);
    buyer.files.change_options(Slot::Sales, |options| options.blanks = Some(Blanks::Zero));
    buyer.reading().file(slot).unwrap_or_else(|| panic!("{text} is not taken as {slot:?}")).clone()
}

#[test]
fn the_kind_and_the_total_are_right_at_once() {
    // The numbers from 1 to 12 add up to 78.
    for (slot, headings, row, total) in [
        (Slot::Stock, "Material,Utilização livre,Estq.não disponível", "K{n},{n},1", "Units on hand: 78."),
        (
            Slot::Stock,
            "No.,Quantity on Hand,Qty. on Hand less Qty. on Hold Order",
            "K{n},{n},{n}",
            "Units on hand: 78.",
        ),
        (Slot::Stock, "SKU,Unavailable (not editable),Available (not editable)", "K{n},1,{n}", "Units on hand: 78."),
        (Slot::Stock, "Particulars,Quantity", "Card {n} red,{n}", "Units on hand: 78."),
        (Slot::OpenOrders, "Department,SKUID,UnitsOnOrder", "Tools,K{n},{n}", "Units still to come: 78."),
        (
            Slot::OpenOrders,
            "Documento compras,Fecha documento,Material,Cantidad de pedido,Por entregar (cantidad)",
            "45{n},2025-01-{nn},M{half},20,{n}",
            "Units still to come: 78.",
        ),
        (
            Slot::Sales,
            "year,month,product_code,stock_distributed,stock_end,stock_stockout_days",
            "2025,{half},M{odd},{n},9{odd},0",
            "Units sold in all: 78.",
        ),
        (Slot::Values, "StockItemID,SupplierID,LeadTimeDays,ValidFrom", "K{n},{odd},{n},2025-01-{nn}", ""),
    ] {
        let file = first_guess(&table(headings, row), slot);
        assert_eq!((Notice::paragraph(&file.totals).as_str(), file.question), (total, None), "{headings}");
    }
}

#[test]
fn the_screen_names_what_may_be_wrong() {
    for (slot, headings, row, doubt) in [
        (
            Slot::Sales,
            "Item,Date,Quantity,Unit price",
            "K{odd},2025-01-{nn},{n},2.5",
            "“Unit price” may be the selling price",
        ),
        (
            Slot::Values,
            "Item,Unit cost,Quantità a scaffale",
            "K{n},1.5,{half}",
            "“Quantità a scaffale” is not used, but could be the stock",
        ),
        (
            Slot::Stock,
            "Item,Stock,Vapaa saldoon",
            "K{n},0,{half}",
            "“Vapaa saldoon” is not used, but could be the stock",
        ),
        (
            Slot::Values,
            "Item,BusinessEntityID,Unit cost",
            "M{half},160{odd},{n}.5",
            "“BusinessEntityID” is not used, but tells an item's rows apart",
        ),
        (
            Slot::Sales,
            "Item,Month,Units sold",
            "Bolt,2025-0{half},4{half}",
            "Many lines are the same as another in every cell",
        ),
    ] {
        let doubts = first_guess(&table(headings, row), slot).doubts;
        assert!(doubts.iter().any(|found| found.message.starts_with(doubt)), "{headings}: {doubts:?}");
    }
}

#[test]
fn a_plant_that_varies_is_the_location_and_its_subtotal_is_no_item() {
    let lines = table("Material,Storage location,Plant,Date,Quantity", "Bolt,0001,P{odd},2025-01-0{half},{n}");
    assert!(first_guess(&lines, Slot::Sales).summary.to_string().starts_with("1 item at 2 locations"));
    // The subtotals are net of a return, which counts as 0.
    let grid = "Item,Warehouse,Jan-25,Feb-25,Mar-25\nNorth,,9,2,7\nBolt,North,4,3,2\nNut,North,5,-1,5\nSouth,,2,2,2\nBolt,South,1,1,1\nNut,South,1,1,1";
    assert_eq!(Notice::paragraph(&first_guess(grid, Slot::Sales).totals), "Units sold in all: 25.");
}
