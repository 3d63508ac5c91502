//! Recognizes headings and other words, in the languages of planners' exports.

mod headings;
mod life_cycle;
mod list_headings;
mod meaning;
mod movements;
mod normalize;
mod outcomes;
mod promotions;
mod statuses;
mod totals;
mod units;

pub use headings::Meaning;
pub use life_cycle::{is_one_of, linked_item_role, names_item_status, says_active, says_discontinued};
pub use list_headings::{ListHeading, STRONGEST, list_heading};
pub use meaning::{HeadingMatch, MatchQuality, best_match, exact_match, is_identifier};
pub use movements::{Flow, are_movement_codes, counts_units, flow, is_cancelled, without_number};
pub use normalize::{has_word, is_among, normalize, note_similar_names};
pub use outcomes::{is_missed_heading, is_yes_or_no, outcome};
pub use promotions::{denies_promotion, names_advertising, names_promotion, names_purchase_cost, selling_price_rank};
pub use statuses::{is_closed, is_closing_flag, is_flag_of_a_line};
pub use totals::{is_total, mentions_total};
pub use units::{split_unit, unit};
