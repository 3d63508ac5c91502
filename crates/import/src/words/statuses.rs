//! Recognizes the statuses of purchase orders.

use super::movements::is_cancelled;
use super::normalize::has_word;

const FINISHED: &str = "closed close complete completed received delivered done finished fulfilled arrived billed invoiced \
    geschlossen erledigt geliefert abgeschlossen ferme cloture recu livre cerrado cerrada recibido recibida entregado \
    fechado recebido chiuso ricevuto gesloten ontvangen закрыт получен 已完成 已关闭 已收货 完了 완료";
const NEVER_PLACED: &str =
    "draft rfq quote quotation rejected declined deleted entwurf brouillon borrador rascunho 草稿";
const UNFINISHED: &str = "partial partially partly part not non no un pending awaiting to teilweise nicht partiel parcial \
    parcialmente parziale частично 部分 未";

/// Whether an order with this status will bring nothing more.
pub fn is_closed(status: &str) -> bool {
    is_cancelled(status)
        || has_word(status, NEVER_PLACED)
        || (has_word(status, FINISHED) && !has_word(status, UNFINISHED))
}

/// Whether any mark under this heading closes the line, as under "Deletion indicator" or "Delivery completed".
pub fn is_closing_flag(heading: &str) -> bool {
    let closes = "closed complete completed completely cancelled canceled deleted deletion loekz elikz endlieferung";
    has_word(heading, closes) && !has_word(heading, "date qty quantity by status")
}

/// Whether such a mark is set on each line, and not on a whole order.
pub fn is_flag_of_a_line(heading: &str) -> bool {
    has_word(heading, "line item delivery deleted deletion loekz elikz endlieferung")
}
