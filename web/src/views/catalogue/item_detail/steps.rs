//! Today's order as a sum, beside the sentences that say where its figures come from.

use basestock_planning::{ItemDetail, SumLine};
use leptos::prelude::*;

use crate::format::in_column;

pub fn steps(detail: &ItemDetail) -> AnyView {
    let row = |(place, line): (usize, &SumLine)| {
        let sign = match line {
            SumLine { is_total: true, .. } => "= ",
            _ if place == 0 => "",
            _ if line.units.is_sign_negative() => "− ",
            _ => "+ ",
        };
        let units = if line.is_total { line.units } else { line.units.abs() };
        let figure = format!("{sign}{}", in_column(units, detail.sum.decimals));
        view! { <tr class:total=line.is_total><th scope="row">{line.label.clone()}</th><td>{figure}</td></tr> }
    };
    let rows = detail.sum.lines.iter().enumerate().map(row).collect_view();
    let paragraphs = detail.explanations.iter().map(|words| view! { <p>{words.clone()}</p> }).collect_view();
    view! {
        <div class="pair order-sum">
            <table><caption>"How the figures add up, in units"</caption><tbody>{rows}</tbody></table>
            <div class="stack">{paragraphs}</div>
        </div>
    }
    .into_any()
}
