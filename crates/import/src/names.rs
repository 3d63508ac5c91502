//! Column names and other words, in English, German, French, Spanish, Italian, Dutch, Portuguese, Polish and Swedish.

use crate::format::{Role, TimeUnit};

/// Folded phrases between bars. Within a role the earlier phrase is preferred, and where a name holds phrases of
/// several roles the earlier role wins: "Item description" is no item, and "Sales value" no quantity.
const NAMES: [(Role, &str); 19] = [
    (
        Role::HoldingRate,
        "holding rate|carrying rate|holding cost rate|interest rate|lagerzinssatz|lagerkostensatz|\
        taux de possession|tasa de mantenimiento",
    ),
    (
        Role::HoldingCost,
        "holding cost|holding costs|carrying cost|storage cost|holding|lagerkosten|\
        lagerhaltungskosten|cout de stockage|cout de possession|coste de almacenamiento|costo di mantenimento|\
        voorraadkosten",
    ),
    (
        Role::BackorderCost,
        "backorder cost|shortage cost|stockout cost|penalty|fehlmengenkosten|cout de rupture|\
        coste de rotura|costo di rottura|tekortkosten",
    ),
    (
        Role::ServiceTarget,
        "service target|service level|service|servicegrad|lieferbereitschaft|nivel de servicio|\
        livello di servizio|servicegraad|nivel de servico",
    ),
    (
        Role::DeliveryTime,
        "delivery time|lead time|leadtime|delivery days|lieferzeit|wiederbeschaffungszeit|delai|\
        plazo|tempo di consegna|levertijd|prazo|czas dostawy|ledtid",
    ),
    (
        Role::CurrentLevel,
        "current level|base stock|order up to|max stock|stock max|target stock|par level|\
        sollbestand|hochstbestand|niveau actuel|stock maximo|scorta massima",
    ),
    (Role::OnOrder, "on order|in transit|open orders|bestellbestand|en commande|en transito|in ordine|in bestelling"),
    (
        Role::Ignored,
        "total|totals|sum|average|avg|mean|median|min|max|sd|stdev|std dev|ytd|value|revenue|turnover|\
        hour|time of day|weekday|weekday name|day of week|scheduled|planned|promised|due|expected|requested|forecast|\
        safety stock|shipping cost|freight|order cost|ordering cost|setup cost|\
        customer|category|group|summe|gesamt|umsatz|wert|wochentag|kunde|montant|moyenne|importe|totale|\
        importo|totaal|omzet",
    ),
    (
        Role::Description,
        "description|item name|product name|bezeichnung|artikelbezeichnung|beschreibung|designation|\
        libelle|descripcion|descrizione|omschrijving|descricao|opis",
    ),
    (
        Role::UnitPrice,
        "unit cost|unit price|price|cost|einkaufspreis|stuckpreis|einzelpreis|preis|prix|precio|prezzo|\
        prijs|preco|cena|pris",
    ),
    (
        Role::OrderDate,
        "order date|po date|date ordered|ordered on|po sent|order placed|purchase date|bestelldatum|\
        auftragsdatum|bestellt am|date de commande|date commande|fecha de pedido|fecha pedido|data ordine|\
        besteldatum|orderdatum|data do pedido|data zamowienia",
    ),
    (
        Role::OnHand,
        "on hand|in stock|current stock|stock level|inventory|lagerbestand|bestand|en stock|existencias|\
        giacenza|voorraad|estoque|=stock",
    ),
    (
        Role::Quantity,
        "demand|quantity|qty|units sold|sales|sold|units|usage|consumption|menge|absatz|bedarf|\
        verbrauch|anzahl|stuck|quantite|qte|ventes|demande|cantidad|ventas|demanda|unidades|quantita|vendite|aantal|\
        hoeveelheid|quantidade|vendas|ilosc|antal",
    ),
    (
        Role::ReceiptDate,
        "receipt date|date received|received|receipt|delivered|delivery date|arrival|arrived|\
        wareneingang|eingangsdatum|lieferdatum|reception|date de livraison|recepcion|fecha de entrega|data consegna|\
        ricevimento|ontvangstdatum|leverdatum|data de entrega|data dostawy",
    ),
    (Role::Outcome, "outcome|on time|status|result|geliefert|livre|statut|entregado|estado|consegnato|geleverd"),
    (
        Role::Date,
        "date|datum|fecha|data|invoice date|sale date|sales date|timestamp|belegdatum|rechnungsdatum|period|\
        periode|periodo|day|tag|jour|dia|giorno|dag|week|wk|woche|kw|semaine|semana|settimana|vecka|tydzien|month|\
        monat|mois|mes|mese|maand|miesiac|manad|quarter|week number|week no|month number|month no|day of month|day of year|=time",
    ),
    (Role::Year, "year|jahr|annee|ano|anno|jaar|rok"),
    (
        Role::Supplier,
        "supplier|vendor|supplier name|vendor name|lieferant|fournisseur|proveedor|fornitore|\
        leverancier|fornecedor|dostawca|leverantor",
    ),
    (
        Role::Item,
        "sku|stock code|item code|item number|item no|item id|part number|part no|product code|product id|\
        artikelnummer|artikelnr|art nr|materialnummer|item|part|article|artikel|material|product|produkt|reference|\
        produit|articulo|producto|referencia|articolo|prodotto|artigo|produto|towar|=codigo|=codice|=code|=ref|=name",
    ),
];

const TOTALS: &str = "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis zwischensumme totale totaal \
    eindtotaal somme totaux suma soma summa razem average avg mean moyenne mittelwert";
const BESIDE_TOTALS: &str = "grand sub sous general generale all items of units qty quantity sales demand";
const WORKING_DAYS: &str = "working business workdays arbeitstage werktage ouvres habiles lavorativi werkdagen uteis";
const UNITS: [(TimeUnit, &str); 5] = [
    (TimeUnit::Hour, "h hr hrs hour hours stunden heures horas ore uren"),
    (TimeUnit::Day, "d day days daily tag tage tagen jour jours dia dias giorni dagen dni dagar"),
    (
        TimeUnit::Week,
        "w wk wks week weeks weekly kw woche wochen semaine semaines semana semanas settimana settimane \
        weken vecka veckor tydzien",
    ),
    (TimeUnit::Month, "month months monthly monat monate mois mes meses mese mesi maand maanden miesiac manad"),
    (TimeUnit::Year, "yr year years yearly annual annum jahr an annee ano anno jaar rok"),
];
const DELIVERED: &str = "1|y|yes|true|ok|delivered|received|on time|ja|geliefert|wahr|oui|livre|vrai|si|entregado|\
    consegnato|geleverd|sim|tak";
const MISSED: &str = "0|n|no|false|missed|failed|late|not delivered|nein|nicht geliefert|falsch|non|non livre|faux|\
    no entregado|nee|nao|nie";

/// Lower-case words without accents, a space apart. `StockCode` is two words.
pub fn fold(text: &str) -> String {
    const ACCENTED: &str = "àáâãäåąçćèéêëęìíîïłñńòóôõöøśùúûüźż";
    const PLAIN: &[u8] = b"aaaaaaacceeeeeiiiilnnoooooosuuuuzz";
    let (mut folded, mut previous) = (String::new(), ' ');
    for letter in text.chars().take(120).filter(|letter| !('\u{300}'..'\u{370}').contains(letter)) {
        if letter.is_alphanumeric() {
            let starts_word = !previous.is_alphanumeric() || (previous.is_lowercase() && letter.is_uppercase());
            if starts_word && !folded.is_empty() {
                folded.push(' ');
            }
            let lower = letter.to_lowercase().next().unwrap_or(letter);
            let accent = if lower.is_ascii() { None } else { ACCENTED.chars().position(|other| other == lower) };
            folded.push(accent.map_or(lower, |index| PLAIN[index].into()));
        }
        previous = letter;
    }
    folded
}

/// The role that the whole name spells, and its rank: lower is better.
pub fn exact(name: &str) -> Option<(Role, usize)> {
    // No known name has a digit, and most item codes do.
    if name.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let letters = fold(name).replace(' ', "");
    let spells = |phrase: &str| phrase.bytes().filter(u8::is_ascii_alphabetic).eq(letters.bytes());
    NAMES.iter().find_map(|(role, phrases)| Some((*role, phrases.split('|').position(spells)?)))
}

/// As [`exact`], but a name may hold other words too. A phrase marked `=` counts only on its own.
pub fn role(name: &str) -> Option<(Role, usize)> {
    exact(name).or_else(|| {
        let words = format!(" {} ", fold(name));
        let is_word = |at: usize, length: usize| words[..at].ends_with(' ') && words[at + length..].starts_with(' ');
        let holds = |phrase: &str| words.match_indices(phrase).any(|(at, _)| is_word(at, phrase.len()));
        NAMES.iter().find(|(_, phrases)| phrases.split('|').any(holds)).map(|(role, _)| (*role, usize::MAX))
    })
}

/// A note on names that may be one, spelt two ways.
pub fn note_near_twins<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut spellings = std::collections::HashMap::new();
    let twins = names.filter(|&name| *spellings.entry(fold(&name.to_lowercase())).or_insert(name) != name);
    let twins = crate::notes::listed(twins);
    (!twins.is_empty()).then(|| {
        format!("Names that differ from another only in case, accents or punctuation are kept apart: {twins}.")
    })
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub fn mentions_total(label: &str) -> bool {
    fold(label).split(' ').any(|word| is_among(word, TOTALS))
}

/// Whether a label says "total" and no more. "Total Care" may be an item.
pub fn is_total(label: &str) -> bool {
    let is_filler = |word: &str| is_among(word, TOTALS) || is_among(word, BESIDE_TOTALS);
    !label.bytes().any(|byte| byte.is_ascii_digit()) && mentions_total(label) && fold(label).split(' ').all(is_filler)
}

/// "Sales" alone may be units or money.
pub fn may_be_money(name: &str) -> bool {
    is_among(&fold(name), "sales ventes ventas vendite vendas")
}

pub fn unit(name: &str) -> Option<TimeUnit> {
    let words = fold(name);
    if words.split(' ').any(|word| is_among(word, WORKING_DAYS)) {
        return Some(TimeUnit::WorkingDay);
    }
    words.rsplit(' ').find_map(|word| UNITS.iter().find(|unit| is_among(word, unit.1))).map(|unit| unit.0)
}

/// Whether a "yes" under this heading is a miss.
pub fn asks_if_missed(heading: &str) -> bool {
    let words = "missed miss late delayed failed not undelivered verspatet ausgefallen nicht retard retraso ritardo";
    fold(heading).split(' ').any(|word| is_among(word, words))
}

/// Whether a cell answers its heading, rather than saying "delivered" or "missed" itself.
pub fn is_yes_or_no(text: &str) -> bool {
    is_among(&fold(text), "1 y yes true ja wahr oui vrai si sim tak 0 n no false nein falsch non faux nee nao nie")
}

pub fn outcome(text: &str) -> Option<bool> {
    let word = fold(text);
    let is_in = |list: &str| !text.starts_with('-') && list.split('|').any(|known| known == word);
    is_in(DELIVERED).then_some(true).or_else(|| is_in(MISSED).then_some(false))
}
