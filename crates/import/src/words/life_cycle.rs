//! Recognizes the headings and statuses that say whether an item is discontinued, and which item takes its place.

use super::normalize::{is_among, normalize};
use crate::options::Role;

/// Words that do not change what one of these headings means.
const FILLERS: &str = "item sku product part article artikel material no nr number code id is flag yn y n";

/// Each role with its normalized phrases, separated by bars.
const LINKS: [(Role, &str); 3] = [
    (
        Role::Replaces,
        "replaces|supersedes|supercedes|predecessor|replacement for|successor of|successor to|ersetzt|vorganger|\
        vorgangerartikel|remplace|reemplaza|reemplaza a|sustituye a|sostituisce|vervangt|substitui",
    ),
    (
        Role::ReplacedBy,
        "replaced by|replaced with|superseded by|superceded by|successor|replacement|follow up|ersetzt durch|nachfolger|\
        nachfolgeartikel|nachfolgematerial|remplace par|reemplazado por|sustituido por|sostituito da|vervangen door|\
        substituido por",
    ),
    (
        Role::SellsLike,
        "sells like|sell like|like|similar|similar to|forecast like|comparable|vergleichsartikel|similaire a|similar a|\
        simile a",
    ),
];

/// "Run out" is not among these, because it also describes an empty shelf.
const DISCONTINUED: &str = "discontinued|discontinue|discont|obsolete|end of life|eol|delisted|inactive|archived|retired|\
    phase out|phased out|phasing out|do not reorder|do not order|dnr|superseded|replaced|auslauf|auslaufartikel|\
    ausgelistet|inaktiv|arrete|fin de vie|inactif|descatalogado|descontinuado|obsoleto|inactivo|inativo|fuori produzione|\
    vervallen|uitlopend|снят с производства|廃番|停产";
const ACTIVE: &str = "active|live|current|new|aktiv|actif|activo|ativo|attivo|actief";
const STATUS: &str = "status|state|lifecycle|life cycle|lifecycle status|life cycle status|lifecycle stage|artikelstatus|\
    statut|estado|stato|статус|状态";

/// Whether the text is one of the phrases, which are separated by bars, apart from words such as "item" and "code".
pub fn is_one_of(text: &str, phrases: &str) -> bool {
    let words = normalize(text);
    let kept: Vec<&str> = words.split(' ').filter(|word| !is_among(word, FILLERS)).collect();
    let kept = kept.join(" ");
    phrases.split('|').any(|phrase| phrase == kept)
}

/// The role of a column that names another item.
pub fn linked_item_role(heading: &str) -> Option<Role> {
    LINKS.into_iter().find(|(_, phrases)| is_one_of(heading, phrases)).map(|(role, _)| role)
}

/// Whether a heading or a status says that the item is no longer ordered.
pub fn says_discontinued(text: &str) -> bool {
    is_one_of(text, DISCONTINUED)
}

pub fn says_active(text: &str) -> bool {
    is_one_of(text, ACTIVE)
}

pub fn names_item_status(heading: &str) -> bool {
    is_one_of(heading, STATUS)
}
