//! Recognizes the headings of selling prices and promotions, and the words that mark a promotion.

use super::normalize::{has_word, is_among, normalize};

const PROMOTION: &str = "promo promos promotion promotions promoted promotional onpromotion onpromo deal deals campaign \
    offer aktion werbung kampagne angebot promocion oferta promocao promozione offerta actie aanbieding promocja kampanj \
    акция 促销 特売 프로모션";
/// These name a promotion only over yes and no, or shares.
const ADVERTISING: &str = "feature featured feat display advertised flyer leaflet";
const BESIDE_PROMOTION: &str = "on is in has en im of flag indicator ind active name type id code share percent pct week \
    special yn y n planned sales item store";
const NO_PROMOTION: &str = "none|no promo|no promotion|non promo|not on promotion|no deal|no campaign|no offer|regular|\
    regular price|full price|normal|standard|base|baseline|off|f|kein|keine|keine aktion|aucun|aucune|ninguna|nessuna|geen";

const PRICE: &str = "price prices preis verkaufspreis einzelpreis stuckpreis prix precio prezzo prijs verkoopprijs preco \
    cena pris fiyat цена 単価 单价 售价 단가";
const PAID: &str =
    "selling sell sale sales net actual paid shelf average avg verkaufspreis vk vente venta vendita venda";
const LISTED: &str = "list regular base normal retail gross";
const BESIDE_PRICE: &str = "unit per each item product line lineitem the of de di unitario unitaire usd eur gbp chf";
const COST: &str = "cost costs purchase purchasing buy buying supplier vendor ek einkaufspreis einstandspreis achat compra \
    acquisto inkoopprijs costo coste custo cout закупочная себестоимость 成本 进价 原価";

/// Whether the heading has a word of `list`, and no others but those of `beside`.
fn has_only(heading: &str, list: &str, beside: &[&str]) -> bool {
    let words = normalize(heading);
    let is_known = |word: &str| is_among(word, list) || beside.iter().any(|others| is_among(word, others));
    words.split(' ').any(|word| is_among(word, list)) && words.split(' ').all(is_known)
}

/// "On promotion" and "Campaign name" are such headings, but "Promo price" and "Promo units" are not.
pub fn names_promotion(heading: &str) -> bool {
    let is_sales = has_word(heading, "sales") && !has_word(heading, "promotion campaign");
    has_only(heading, PROMOTION, &[BESIDE_PROMOTION]) && !is_sales
}

pub fn names_advertising(heading: &str) -> bool {
    has_only(heading, ADVERTISING, &[BESIDE_PROMOTION])
}

/// Whether a cell of text says that there is no promotion.
pub fn denies_promotion(text: &str) -> bool {
    let words = normalize(&text.to_lowercase());
    NO_PROMOTION.split('|').any(|phrase| phrase == words)
}

pub fn names_purchase_cost(heading: &str) -> bool {
    has_word(heading, COST)
}

/// How surely the heading names the price that customers paid, where higher is surer. It is `None` for other headings.
pub fn selling_price_rank(heading: &str) -> Option<u8> {
    let rank = if has_word(heading, PAID) { 2 } else { u8::from(!has_word(heading, LISTED)) };
    has_only(heading, PRICE, &[PAID, LISTED, BESIDE_PRICE]).then_some(rank)
}
