//! Classifies the headings of lists of stock, items and open orders.
//!
//! Such headings combine a few ideas in many ways: "Qty. on Purch. Order", "afn-inbound-shipped-quantity", "Closing
//! balance". So they are classified by the words that they contain, where `headings.rs` looks for whole phrases.

use super::normalize::{is_among, normalize};
use crate::options::Role;

/// The strength of a heading that can mean nothing else.
pub const STRONGEST: u8 = 6;
const STRONG: u8 = 4;
const WEAK: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListHeading {
    /// `Ignored` for a heading that resembles one that we need, but is known to be something else.
    pub role: Role,
    /// From 1 to [`STRONGEST`].
    pub strength: u8,
}

impl ListHeading {
    pub fn is_strong(self) -> bool {
        self.strength >= STRONG
    }
}

// Each list holds normalized words or phrases, separated by bars.
const SUPPLIER: &str = "supplier|suppliers|vendor|vendors|vend|lieferant|lieferanten|kreditor|fournisseur|proveedor|\
    fornitore|leverancier|fornecedor|dostawca|поставщик|仕入先|供应商|공급업체";
const OTHER_PARTY: &str = "manufacturer|mfr|mfg|hersteller|customer|parent|old|alternate|alt|substitute";
const ITEM: &str = "item|part|sku|article|artikel|art|material|product|prod|produkt|produit|articulo|producto|articolo|\
    prodotto|produto|товар|товара|商品|物料|产品|品目";
const CODE: &str = "no|nr|num|number|nummer|code|cod|codigo|codice|id|ref|reference|key|код|编码|编号|代码|コード";
const ITEM_CODE: &str = "sku|stock code|stockcode|artikelnummer|internal reference|matnr|артикул|品番|货号|料号";
const CLASS: &str = "type|class|category|group|family|line|status|kind|tax|hierarchy|model|template|count|gruppe|tipo";
const DATE: &str = "date|datum|fecha|data|termin|liefertermin|eta|дата|日期|时间|日付";
const MONEY: &str = "value|val|amount|amt|worth|valuation|revenue|sum|wert|betrag|valor|valeur|valore|importe|montant|\
    стоимость|сумма|金额|金額|usd|eur|gbp|lcy";
const COST: &str = "cost|costs|costo|coste|custo|cout|einstandspreis|einkaufspreis|ek|kostprijs|inkoopprijs|себестоимость|\
    成本|进价|进货价|原価|valuation rate";
const PRICE: &str = "price|preis|prix|precio|prezzo|prijs|preco|cena|цена|单价|単価|价格";
const PURCHASE: &str =
    "purchase|purchasing|purch|buy|buying|supply|einkauf|achat|compra|acquisto|закупочная|закупки|采购";
const NO_UNIT_PRICE: &str = "total|extended|ext|line|holding|carrying|storage|order|ordering|setup|shortage|stockout|backorder|\
    lost|freight|shipping|handling|center|centre|annual|case|pack|box|carton|pallet|method|currency|margin|markup|percent|pct|\
    compare|discount|tax|vat|level|group|date|change|gesamt|inventory|stock|goods";
const QUANTITY: &str = "qty|quantity|quantities|units|pcs|count|menge|anzahl|quantite|qte|cantidad|cant|quantita|qta|\
    quantidade|qtd|qtde|aantal|ilosc|miktar|количество|кол во|数量|수량";
const STOCK: &str = "stock|stocks|inventory|inv|balance|bal|bestand|lagerbestand|saldo|existencia|existencias|inventario|\
    giacenza|esistenza|voorraad|estoque|stok|stan|остаток|остатки|在庫|库存|结存|재고";
const NO_QUANTITY: &str = "days|day|weeks|months|turns|turnover|cover|percent|pct|ratio|flag|status|policy|tracker|tracking|\
    account|location|uom|measure|type|class|group|category|method|name|code|id|description|weight|per|unit|indicator|lines|\
    change|variance|difference|allow|allowed|manage|track|lager nr|tage|dias|天数|单位|状态";
const EARLIER: &str = "opening|beginning|begin|start|starting|initial|previous|prior|last|average|avg|anfangsbestand|inicial|\
    anterior|начальный|начало|期初";
const PROJECTED: &str = "projected|forecast|forecasted|virtual|future|expected|suggested|recommended|planned|required|\
    position|safety|buffer|target|ideal|optimal|excess|sicherheitsbestand|seguridad|安全";
const FLOW: &str = "sold|sales|issued|issues|used|usage|consumed|consumption|dispensed|distributed|adjusted|adjustment|\
    returned|returns|purchased|out|inwards|outwards|invoiced|billed|shipped|cancelled|canceled|rejected|расход|приход";
const ON_HAND: &str = "on hand|onhand|in hand|soh|qoh|oh|in stock|physical|physique|fisico|istbestand|actual qty|\
    actual quantity|auf lager|a la mano|em maos|in possesso|en main|op voorraad|现有|实际库存";
const CLOSING: &str = "closing|close|ending|end|final|current|curr|actual|atual|actuel|aktuell|aktueller|after|конечный|\
    конец|期末|当前|现";
const AVAILABLE: &str = "available|avail|free|fulfillable|sellable|unrestricted|atp|verfugbar|verfugbarer|frei verwendbar|\
    utilizacao livre|libre utilizacion|utilisation libre|utilizzo libero|\
    disponible|disponivel|disponibile|dispo|beschikbaar|labst|доступно|свободный|可用|可售";
const COMMITTED: &str = "committed|commited|reserved|allocated|backordered|back ordered|backorder|backorders|back order|\
    on sales order|sales orders|sales order|on so|outgoing|reserviert|reserve|reservado|reservada|comprometido|impegnato|\
    gereserveerd|резерв|резерве|预留|锁定|占用|引当";
const BLOCKED: &str = "blocked|damaged|quarantine|quarantined|unsellable|unavailable|on hold|expired|defective|gesperrt|\
    bloque|bloqueado|bloccato|брак|冻结";
const NEGATION: &str = "not|non|no|nao|nicht|niet|не|不";
const DEDUCTION: &str = "less|minus|net of|abzuglich|menos|moins";
const ON_ORDER: &str = "on order|onorder|on purch|on purchase|on po|open po|open pos|open order|open orders|open purchase|\
    po qty|po quantity|purchase order qty|purchase orders|incoming|inbound|in transit|intransit|on the way|pipeline|\
    bestellbestand|offene bestellungen|unterwegs|en commande|en transit|en transito|em transito|in ordine|in bestelling|\
    в пути|発注残|在途";
const OUTSTANDING: &str = "outstanding|remaining|remain|open|pending|unreceived|undelivered|still to be delivered|to receive|\
    to be received|to deliver|left|due|offen|offene|restmenge|restant|reste|por entregar|a entregar|\
    a livrer|noch zu liefern|pendiente|pendente|residuo|openstaand|осталось|\
    未交|未收|未到|待收|未清|欠";
const RECEIVED: &str = "received|recd|rcvd|receipt|delivered|geliefert|gelieferte|recue|livree|recibida|recibido|recebida|\
    ricevuta|ontvangen|получено|已收|已交|已到|收货|入库";
const ORDERED: &str = "ordered|order|po|bestellt|bestellmenge|commandee|commande|pedida|pedido|ordinata|ordinato|besteld|\
    заказано|订单|订购|采购|発注";
const MINIMUM: &str = "min|minimum|minimal|minimo|minima|mindest|mindestbestand|low stock|минимальный|下限|最低|最小";
const MAXIMUM: &str = "max|maximum|maximal|maximo|maxima|massima|hochstbestand|максимальный|上限|最高|最大";
const PACK: &str = "pack size|case pack|case size|pack qty|pack quantity|case qty|case quantity|carton qty|carton quantity|\
    per case|per pack|per box|per carton|per outer|multiple|multiples|increment|rounding value|verpackungseinheit|vpe|\
    colisage|multiplo|кратность|箱规";

struct Words(String);

impl Words {
    fn has(&self, list: &str) -> bool {
        let text = &self.0;
        // A heading such as "QTYONHAND" has no breaks between its words, and neither has Chinese or Japanese.
        let is_one_word = !text.trim().contains(' ');
        list.split('|').any(|phrase| {
            let is_whole = |(start, _): (usize, &str)| {
                text[..start].ends_with(' ') && text[start + phrase.len()..].starts_with(' ')
            };
            let is_joined = || is_one_word && phrase.len() >= 7 && text.contains(&phrase.replace(' ', ""));
            let is_unspaced = phrase.starts_with(|first: char| first >= '\u{3000}');
            text.match_indices(phrase).any(|found| is_unspaced || is_whole(found)) || is_joined()
        })
    }

    /// Whether a phrase of the list directly follows a negation, as in "not available" but not in "available (not
    /// editable)".
    fn denies(&self, list: &str) -> bool {
        let denied =
            |negation| list.split('|').flat_map(move |phrase| [" ", ""].map(|gap| [negation, gap, phrase].concat()));
        NEGATION.split('|').flat_map(denied).any(|phrase| self.has(&phrase))
    }

    /// Whether some word is in one of the lists, and every other is too or adds nothing to the meaning.
    fn has_only(&self, lists: &[&str]) -> bool {
        let is_listed = |word: &str| lists.iter().any(|list| list.split('|').any(|known| known == word));
        let fillers = "total level in of on the de del do em en item product variant warehouse store base net";
        let words = || self.0.split_whitespace();
        words().any(is_listed) && words().all(|word| is_listed(word) || is_among(word, fillers))
    }
}

pub fn list_heading(heading: &str) -> Option<ListHeading> {
    let words = Words(format!(" {} ", normalize(&heading.replace('#', " no "))));
    let (role, strength) = if words.has(DATE) {
        date(&words)
    } else if words.has(COST) || words.has(PRICE) || words.0 == " rate " {
        price(&words)
    } else if words.has(MONEY) && !words.has(PACK) || heading.contains(['$', '€', '£', '¥']) {
        // "Stock value" and "Open amount" are no quantities.
        quantity(&words).map(|_| (Role::Ignored, STRONG))
    } else {
        name(&words).or_else(|| terms(&words)).or_else(|| quantity(&words))
    }?;
    Some(ListHeading { role, strength })
}

fn date(words: &Words) -> Option<(Role, u8)> {
    let is_agreed = words.has("confirmed|promised|promise|revised|bestatigt|bestatigter");
    let is_planned =
        words.has("due|expected|exp|eta|estimated|est|scheduled|schedule|planned|liefertermin|prevue|prevista|预计");
    let is_arrival =
        words.has("delivery|deliv|receipt|arrival|lieferdatum|livraison|entrega|consegna|поставки|交货|到货|納期");
    Some(if words.has("expiry|expiration|payment|invoice|modified|updated|cancel") {
        (Role::Ignored, STRONG)
    } else if words.has("actual|received|delivered|gr|wareneingang|实际") {
        (Role::ReceiptDate, STRONG)
    } else if is_agreed {
        (Role::DueDate, STRONGEST)
    } else if is_planned {
        (Role::DueDate, if is_arrival { STRONGEST - 1 } else { STRONG })
    } else if words.has("requested|required|need|needed|wanted") {
        (Role::DueDate, WEAK + 1)
    } else if is_arrival {
        (Role::DueDate, if words.has("receipt") { 1 } else { STRONG })
    } else if words.has(ORDERED) || words.has("purchase|bestelldatum|заказа|下单") {
        (Role::OrderDate, STRONGEST)
    } else if words.has("document|doc|posting|created|creation|issue|issued|belegdatum") || words.has_only(&[DATE]) {
        (Role::OrderDate, STRONG)
    } else {
        return None;
    })
}

fn price(words: &Words) -> Option<(Role, u8)> {
    if words.has(NO_UNIT_PRICE) && !(words.has("unit") && words.has_only(&[COST, "unit|inventory|stock"])) {
        return None;
    }
    let is_cost = words.has(COST) || words.has(PURCHASE) || words.has(SUPPLIER) || words.has("moving|standard");
    let strength = match (is_cost, words.has_only(&[COST, PRICE, PURCHASE, "unit|per|each|unitario"])) {
        (true, true) => STRONGEST,
        (true, false) if words.has(MONEY) && !words.has("unit|rate") => return None,
        (true, false) => STRONG,
        (false, true) => WEAK,
        (false, false) => 1,
    };
    Some((Role::UnitPrice, strength))
}

/// Headings of names and numbers that identify something.
fn name(words: &Words) -> Option<(Role, u8)> {
    let is_item = words.has(ITEM) || words.has(ITEM_CODE);
    if (words.has(SUPPLIER) || words.has(OTHER_PARTY)) && (is_item || words.has("catalog|catalogue|ref|reference")) {
        return Some((Role::Ignored, STRONG));
    }
    let party = "name|nom|nombre|nome|preferred|primary|main|default|buy|from|account|名称";
    if words.has(SUPPLIER) && (words.has_only(&[SUPPLIER, CODE, party]) || !words.0.trim().contains(' ')) {
        return Some((Role::Supplier, if words.has(CODE) { STRONG } else { STRONGEST }));
    }
    if words.has("documento|document|doc") && words.has("compras|compra|achat|acquisto") {
        return Some((Role::OrderNumber, STRONGEST));
    }
    let is_document =
        words.has("po|order|purchase|purchasing|purch|document|doc|bestellung|commande|pedido|заказа|订单|采购单");
    if words.has("status|state|statut|estado|stato|статус|状态") {
        let is_place =
            words.has("state|estado") && words.has("address|recipient|ship|shipping|supplier|vendor|province");
        let is_other = is_place || words.has("billing|invoice|payment|paid|approval|item|stock|product");
        return (!is_other).then_some((Role::Status, STRONG));
    }
    let bare_order =
        "po|p|o|order|purchase|purchasing|purch|document|doc|bestellung|bestellnummer|ebeln|订单号|采购单号";
    if !is_item
        && !words.has("line|sales|customer|on order|on po|on purchase")
        && (is_document && words.has(CODE) || words.has_only(&[bare_order]))
        && words.0.len() > 3
    {
        let is_purchase = words.has("po|p o|purchase|purchasing|purch|bestellung|bestellnummer|ebeln|采购");
        return (!words.has(QUANTITY) && !words.has("detail"))
            .then_some((Role::OrderNumber, if is_purchase { STRONGEST } else { WEAK }));
    }
    if words.has(CLASS) || words.has(QUANTITY) || is_document {
        return None;
    }
    let is_joined_code =
        |item: &str| words.0.trim().strip_prefix(item).is_some_and(|rest| CODE.split('|').any(|code| code == rest));
    if ITEM.split('|').any(is_joined_code) {
        return Some((Role::Item, STRONGEST));
    }
    if words.has(ITEM_CODE) || (is_item && words.has(CODE)) {
        let is_plain = words.has_only(&[ITEM, ITEM_CODE, CODE, "stock|internal|merchant|seller|del"]);
        return Some((Role::Item, if is_plain { STRONGEST } else { STRONG }));
    }
    (words.0.len() > 3 && words.has_only(&[CODE]) && words.has(CODE)).then_some((Role::Item, WEAK + 1))
}

/// Headings of an item's order terms and current levels.
fn terms(words: &Words) -> Option<(Role, u8)> {
    if words.has("days|weeks|months|time|life|weight|age|temp|temperature|discount|cart|sale|sales") {
        return None;
    }
    let is_of_order = words.has("order|purchase|purch|lot|buy|bestellmenge|commande|pedido|ordine|заказа|起订|订货");
    let is_of_stock =
        words.has(STOCK) || words.has(QUANTITY) || words.has("level|on hand") || words.has_only(&[MINIMUM, MAXIMUM]);
    Some(if words.has(PACK) {
        (Role::PackSize, if words.has("multiple|multiples|increment|multiplo") { STRONGEST } else { STRONG })
    } else if words.has("moq|mindestbestellmenge|起订") || (words.has(MINIMUM) && is_of_order) {
        (Role::MinimumOrder, STRONGEST)
    } else if words
        .has("reorder point|reorder level|reorder pt|re order point|re order level|order point|rop|meldebestand")
    {
        (Role::ReorderPoint, STRONGEST)
    } else if words.has(MINIMUM) && is_of_stock {
        (Role::ReorderPoint, STRONG)
    } else if words.has(MAXIMUM) && is_of_order || words.has("reorder|re order|eoq") {
        (Role::Ignored, STRONG)
    } else if words.has(MAXIMUM) && is_of_stock {
        (Role::CurrentLevel, STRONG)
    } else {
        return None;
    })
}

fn quantity(words: &Words) -> Option<(Role, u8)> {
    // The due period in a heading such as "In transit week +1" is no unit of measure.
    let is_dated_arrival = words.has(ON_ORDER) && words.0.contains(|letter: char| letter.is_ascii_digit());
    if words.has(NO_QUANTITY) && !is_dated_arrival {
        return None;
    }
    let counts = words.has(QUANTITY);
    let is_stock = words.has(STOCK);
    let is_customers = words.has("customer|customers|sales");
    Some(if words.has(EARLIER) || (words.has(PROJECTED) && !words.has(ON_ORDER)) {
        return (is_stock || counts).then_some((Role::Ignored, STRONG)).filter(|_| !words.has("target"));
    } else if words.has(DEDUCTION) && (is_stock || words.has(ON_HAND)) {
        (Role::Available, STRONG)
    } else if words.has(BLOCKED) || (words.has(NEGATION) && words.denies(AVAILABLE)) {
        (Role::Blocked, STRONG)
    } else if words.has(COMMITTED) || (words.has(ON_ORDER) && is_customers) {
        (Role::Committed, if words.has("committed|sales|so") { STRONGEST } else { STRONG })
    } else if words.has(ON_ORDER) {
        (Role::OnOrder, STRONG)
    } else if words.has(AVAILABLE) {
        (Role::Available, if words.has_only(&[AVAILABLE, QUANTITY, STOCK]) { STRONGEST } else { STRONG })
    } else if words.has(ON_HAND) {
        (Role::OnHand, STRONGEST)
    } else if words.has(FLOW) {
        return None;
    } else if words.has(OUTSTANDING) && !is_stock {
        (Role::Outstanding, if counts || words.has_only(&[OUTSTANDING]) { STRONG } else { WEAK })
    } else if words.has(RECEIVED) {
        (Role::Received, if counts || words.has_only(&[RECEIVED]) { STRONG } else { WEAK })
    } else if words.has(ORDERED) && (counts || is_stock || words.has("ordered|bestellt|bestellmenge|заказано"))
    {
        (Role::Ordered, STRONG)
    } else if words.has(CLOSING) && (is_stock || counts) {
        (Role::OnHand, STRONGEST - 1)
    } else if is_stock {
        (Role::OnHand, if words.has_only(&[STOCK, QUANTITY]) || !words.0.trim().contains(' ') { STRONG } else { WEAK })
    } else if counts {
        (Role::Quantity, if words.has_only(&[QUANTITY]) { STRONG } else { WEAK })
    } else {
        return None;
    })
}
