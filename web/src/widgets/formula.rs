//! MathML from a short notation.
//!
//! Spaces part the tokens. `{ }` groups; `/`, `^` and `_` join the items on either side into a fraction, a power or a
//! subscript; `;` is a place where the line may break; `~` is a space within a word.

use leptos::prelude::*;

pub fn formula(notation: &str) -> impl IntoView + use<> {
    let parts =
        notation.split(';').map(|part| format!("<math displaystyle=\"true\">{}</math>", row(&mut part.split(' '))));
    view! { <div class="formula" inner_html={parts.collect::<String>()}></div> }
}

fn row<'a>(tokens: &mut impl Iterator<Item = &'a str>) -> String {
    let mut items: Vec<String> = Vec::new();
    while let Some(token) = tokens.next().filter(|&token| token != "}") {
        let joint = [("/", "mfrac"), ("^", "msup"), ("_", "msub")].into_iter().find(|joint| joint.0 == token);
        let item = match joint {
            Some((_, tag)) => {
                let (first, second) = (items.pop().unwrap_or_default(), tokens.next().unwrap_or_default());
                format!("<{tag}>{first}{}</{tag}>", item(second, tokens))
            }
            None => item(token, tokens),
        };
        items.push(item);
    }
    format!("<mrow>{}</mrow>", items.concat())
}

fn item<'a>(token: &str, tokens: &mut impl Iterator<Item = &'a str>) -> String {
    let text = token.replace('&', "&amp;").replace('<', "&lt;").replace('~', "\u{a0}");
    match token {
        "" => String::new(),
        "{" => row(tokens),
        "(" | ")" => format!("<mo stretchy=\"false\">{text}</mo>"),
        "=" | "≈" => format!("<mo form=\"infix\">{text}</mo>"),
        _ if token.contains(|mark: char| mark.is_ascii_digit()) => format!("<mn>{text}</mn>"),
        _ if token.contains(char::is_alphabetic) => format!("<mi>{text}</mi>"),
        _ => format!("<mo>{text}</mo>"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_fraction_takes_its_neighbours_and_text_is_escaped() {
        let expected = "<mrow><mfrac><mi>b</mi><mrow><mi>b</mi><mo>+</mo><mn>1</mn></mrow></mfrac><mo>&lt;</mo></mrow>";
        assert_eq!(super::row(&mut "b / { b + 1 } <".split(' ')), expected);
    }
}
