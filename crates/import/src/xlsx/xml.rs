//! XML as a stream of events, without namespaces.

use std::borrow::Cow;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::damage::damaged;
use crate::error::Result;

pub enum Event<'a> {
    Start(&'a str, Attributes<'a>),
    Text(&'a str),
    End(&'a str),
}

#[derive(Clone, Copy)]
pub struct Attributes<'a>(&'a [(&'a str, &'a str)]);

impl<'a> Attributes<'a> {
    pub fn get(self, name: &str) -> Cow<'a, str> {
        unescaped(self.0.iter().find(|attribute| attribute.0 == name).map_or("", |attribute| attribute.1))
    }
}

pub fn walk(xml: &str, mut visit: impl FnMut(Event) -> Result<()>) -> Result<()> {
    let (mut name, mut attributes) = ("", Vec::new());
    for token in Tokenizer::from(xml) {
        match token.map_err(|_| damaged())? {
            Token::ElementStart { local, .. } => {
                name = local.as_str();
                attributes.clear();
            }
            Token::Attribute { local, value, .. } => attributes.push((local.as_str(), value.as_str())),
            Token::ElementEnd { end: ElementEnd::Close(_, local), .. } => visit(Event::End(local.as_str()))?,
            Token::ElementEnd { end, .. } => {
                visit(Event::Start(name, Attributes(&attributes)))?;
                if end == ElementEnd::Empty {
                    visit(Event::End(name))?;
                }
            }
            Token::Text { text } => visit(Event::Text(&unescaped(text.as_str())))?,
            Token::Cdata { text, .. } => visit(Event::Text(text.as_str()))?,
            _ => {}
        }
    }
    Ok(())
}

fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = start.to_owned();
    for piece in rest.split('&') {
        let (entity, after) = piece.split_once(';').unwrap_or(("", piece));
        let code = || match entity.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok(),
            None => entity.strip_prefix('#')?.parse().ok(),
        };
        plain.push(match entity {
            "amp" => '&',
            "lt" => '<',
            "gt" => '>',
            "quot" => '"',
            "apos" => '\'',
            _ => code().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        });
        plain.push_str(after);
    }
    plain.into()
}
