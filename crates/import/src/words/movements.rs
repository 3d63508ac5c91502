//! Which kinds of stock movement are demand.

use super::fold::{fold, has_word, is_among};

const REVERSALS: &str = "return returns returned refund refunded credit reversal cancel cancelled canceled \
    cancellation void storno retoure gutschrift retour avoir devolucion devolucao reso возврат 返品 退货 반품";
const INTERNAL: &str = "transfer transfers transferred internal adjustment adjustments adjust adjmt adj correction \
    count stocktake scrap scrapped waste loss damage damaged write opening initial purchase purchases purchased \
    vendor vendors supplier suppliers forecast budget plan estimate quote umlagerung umbuchung inventur korrektur \
    einkauf transfert achat ajuste traslado transferencia compra acquisto перемещение 调拨 移動";
const ISSUES: &str = "units qty quantity sale sales sold sell issue issues issued gi outbound outgoing outward shipment shipped ship \
    dispatch pick consumption consumed usage used demand actual actuals invoice customer customers verkauf verbrauch \
    warenausgang abgang ausgang entnahme vente ventes sortie venta ventas salida venda saida consumo vendita scarico \
    verkoop расход продажа 出庫 売上 出库 销售 출고 판매";
const RECEIPTS: &str = "receipt receipts receive received receiving gr grn inbound incoming inward restock \
    replenishment buy bought bill po output wareneingang zugang eingang entree reception entrada recepcion \
    carico ontvangst приход поступление 入庫 仕入 入库 采购 입고";
/// Rows of a grid that stand beside the units.
const MONEY: &str = "value revenue price cost payment deposit";
/// Where stock goes when it is sold or used up.
const CONSUMERS: &str = "customer customers client clients clientes kunde kunden production";
const SUPPLIERS: &str = "vendor vendors supplier suppliers fournisseurs proveedores lieferanten";
const OWN_PLACES: &str = "stock warehouse wh store shelf scrap adjustment inventory loss transit lager";

/// SAP's goods issues to a cost centre, project, sales order, asset, sale, order, network, delivery or subcontractor.
const SAP_ISSUES: [u32; 10] = [201, 221, 231, 241, 251, 261, 281, 291, 543, 601];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Demand,
    /// A return or a cancellation, which a plain list of sales has too.
    Reversal,
    /// A receipt, a transfer or a correction, which only a stock ledger has.
    Other,
    Unknown,
}

/// `kind` is a code, a name, or `source → destination`.
pub fn flow(kind: &str) -> Flow {
    if let Some((source, destination)) = kind.split_once(" → ") {
        return between(source, destination);
    }
    if let Some(flow) = sap_flow(kind) {
        return flow;
    }
    // The order settles "Sales return", "Transfer out" and "Sales receipt".
    let lists = [
        (REVERSALS, Flow::Reversal),
        (MONEY, Flow::Other),
        (INTERNAL, Flow::Other),
        (ISSUES, Flow::Demand),
        (RECEIPTS, Flow::Other),
    ];
    for (words, flow) in lists {
        if has_word(kind, words) {
            return flow;
        }
    }
    // These count only on their own, since "Dine in" is a sale.
    let folded = fold(kind);
    let words: Vec<&str> = folded.split(' ').filter(|word| !is_among(word, "stock goods inventory")).collect();
    match words[..] {
        ["out"] => Flow::Demand,
        ["in"] | ["on", "hand"] | [] => Flow::Other,
        _ => Flow::Unknown,
    }
}

fn between(source: &str, destination: &str) -> Flow {
    let comes_in = has_word(source, CONSUMERS) || has_word(source, SUPPLIERS);
    let stays_or_goes_back = has_word(destination, OWN_PLACES) || has_word(destination, SUPPLIERS);
    if has_word(destination, CONSUMERS) {
        Flow::Demand
    } else if comes_in || stays_or_goes_back {
        Flow::Other
    } else {
        Flow::Unknown
    }
}

/// Firms add their own types in the 900s, and each type's reversal is the next number.
fn sap_flow(kind: &str) -> Option<Flow> {
    let code: u32 = kind.split([' ', '.']).next()?.parse().ok()?;
    if !(101..800).contains(&code) {
        None
    } else if SAP_ISSUES.contains(&code) {
        Some(Flow::Demand)
    } else if SAP_ISSUES.contains(&(code - 1)) {
        Some(Flow::Reversal)
    } else {
        Some(Flow::Other)
    }
}
