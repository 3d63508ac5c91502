//! The paths that a module's code mentions, as they are written.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItemFn, Item, ItemFn, ItemUse, Macro, Meta, PatIdent, UseTree, Visibility};

#[derive(Default)]
pub struct Mentions {
    pub paths: Vec<Mention>,
    pub uses: Vec<Use>,
    /// The variables of the function that is being read, which hide items of the same name.
    variables: BTreeSet<String>,
}

pub struct Mention {
    pub path: Vec<String>,
    pub line: usize,
    pub is_macro: bool,
}

/// One leaf of a `use`. One inside a function counts for its whole module.
pub struct Use {
    pub path: Vec<String>,
    /// The name that it brings in. A glob has none.
    pub name: Option<String>,
    pub is_private: bool,
}

pub fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

impl Mentions {
    pub fn add(&mut self, item: &Item) {
        self.visit_item(item);
    }

    fn mention(&mut self, path: Vec<String>, line: usize, is_macro: bool) {
        let is_variable = !is_macro && matches!(&path[..], [name] if self.variables.contains(name));
        if !is_variable {
            self.paths.push(Mention { path, line, is_macro });
        }
    }

    fn mention_parsed(&mut self, path: &syn::Path, is_macro: bool) {
        if let (None, Some(first)) = (path.leading_colon, path.segments.first()) {
            let names = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
            self.mention(names, first.ident.span().start().line, is_macro);
        }
    }

    fn add_use(&mut self, tree: &UseTree, mut path: Vec<String>, is_private: bool) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_use(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(tree, path.clone(), is_private);
                }
            }
            UseTree::Glob(star) => {
                // The path may name an enum, whose variants are then used bare.
                if is_private {
                    self.paths.push(Mention {
                        path: path.clone(),
                        line: star.star_token.span.start().line,
                        is_macro: false,
                    });
                }
                self.uses.push(Use { path, name: None, is_private });
            }
            UseTree::Name(leaf) => self.add_leaf(path, &leaf.ident, None, is_private),
            UseTree::Rename(leaf) => self.add_leaf(path, &leaf.ident, Some(&leaf.rename), is_private),
        }
    }

    fn add_leaf(&mut self, mut path: Vec<String>, leaf: &Ident, rename: Option<&Ident>, is_private: bool) {
        if leaf != "self" {
            path.push(leaf.to_string());
        }
        // A trait is used without being named again. A re-export only passes a name on.
        if is_private {
            self.paths.push(Mention { path: path.clone(), line: leaf.span().start().line, is_macro: false });
        }
        let name = rename.map(Ident::to_string).or_else(|| path.last().cloned());
        self.uses.push(Use { path, name, is_private });
    }

    /// A macro's input need not be Rust, so paths are picked from its tokens.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut start = 0;
        while let Some(token) = tokens.get(start) {
            let mut end = start + 1;
            match token {
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(first) => {
                    let mut path = vec![first.to_string()];
                    while let Some(next) = next_segment(&tokens[end..]) {
                        path.push(next.to_string());
                        end += 3;
                    }
                    let before = operator_ending(&tokens[..start]);
                    let after = operator_starting(&tokens[end..]);
                    if path.len() > 1 || may_name_an_item(&path[0], &before, &after) {
                        self.mention(path, first.span().start().line, after == "!");
                    }
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
            start = end;
        }
    }

    /// serde takes paths as strings.
    fn scan_strings(&mut self, tokens: TokenStream) {
        for token in tokens {
            let text = syn::parse2::<syn::LitStr>(token.into());
            if let Ok(path) = text.and_then(|text| text.parse::<syn::Path>())
                && path.segments.len() > 1
            {
                self.mention_parsed(&path, false);
            }
        }
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &ItemUse) {
        if !is_for_tests(&item.attrs) && item.leading_colon.is_none() {
            self.add_use(&item.tree, Vec::new(), matches!(item.vis, Visibility::Inherited));
        }
    }

    fn visit_item_fn(&mut self, function: &ItemFn) {
        if !is_for_tests(&function.attrs) {
            let outer = std::mem::take(&mut self.variables);
            visit::visit_item_fn(self, function);
            self.variables = outer;
        }
    }

    fn visit_impl_item_fn(&mut self, function: &ImplItemFn) {
        if !is_for_tests(&function.attrs) {
            let outer = std::mem::take(&mut self.variables);
            visit::visit_impl_item_fn(self, function);
            self.variables = outer;
        }
    }

    fn visit_local(&mut self, local: &syn::Local) {
        // In `let size = size()`, the value is read before the variable exists.
        if let Some(value) = &local.init {
            self.visit_local_init(value);
        }
        self.visit_pat(&local.pat);
    }

    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        let name = pattern.ident.to_string();
        if name.starts_with(char::is_uppercase) {
            self.mention(vec![name], pattern.ident.span().start().line, false);
        } else {
            self.variables.insert(name);
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mention_parsed(path, false);
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.mention_parsed(&call.path, true);
        self.scan(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Meta::List(list) = &attribute.meta
            && list.path.is_ident("serde")
        {
            self.scan_strings(list.tokens.clone());
        }
    }

    /// `pub(in crate::x)` uses nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
}

fn next_segment(tokens: &[TokenTree]) -> Option<&Ident> {
    match tokens {
        [_, _, TokenTree::Ident(next), ..] if operator_starting(tokens) == "::" => Some(next),
        _ => None,
    }
}

/// Not a field, a method, a lifetime, a macro's variable, or a tag or attribute of HTML.
fn may_name_an_item(name: &str, before: &str, after: &str) -> bool {
    if before.ends_with("::") || before.ends_with(['\'', '$']) || (before.ends_with('.') && !before.ends_with("..")) {
        return false;
    }
    let is_tag = before.ends_with('<') || before.ends_with("</");
    let is_key = after == "=" || after == ":";
    name.starts_with(char::is_uppercase) || !(is_tag || is_key)
}

/// The punctuation at the start of the tokens, as far as it is joined.
fn operator_starting(tokens: &[TokenTree]) -> String {
    let mut operator = String::new();
    for token in tokens {
        let TokenTree::Punct(mark) = token else { break };
        operator.push(mark.as_char());
        if mark.spacing() == Spacing::Alone {
            break;
        }
    }
    operator
}

/// The punctuation at the end of the tokens.
fn operator_ending(tokens: &[TokenTree]) -> String {
    let length = tokens.iter().rev().take_while(|token| matches!(token, TokenTree::Punct(_))).count();
    tokens[tokens.len() - length..].iter().map(ToString::to_string).collect()
}
