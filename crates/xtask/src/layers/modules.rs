//! A crate's modules, with the names that each one defines, imports and mentions.

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow};
use syn::{Ident, Item, ItemMod, Visibility};

use super::mentions::{Mentions, is_for_tests};

/// The text of each file, by its path from the project's root.
pub type Sources = BTreeMap<String, String>;

/// A place in [`Crate::modules`].
pub type ModuleId = usize;
pub const ROOT: ModuleId = 0;

pub struct Crate {
    pub modules: Vec<Module>,
}

#[derive(Default)]
pub struct Module {
    pub file: String,
    pub parent: Option<ModuleId>,
    pub children: BTreeMap<String, ModuleId>,
    pub definitions: Vec<Definition>,
    pub mentions: Mentions,
}

pub struct Definition {
    pub name: String,
    pub is_private: bool,
    pub is_macro: bool,
}

impl Crate {
    pub fn read(root: &str, sources: &Sources) -> Result<Self> {
        let folder = root.rsplit_once('/').map_or("", |(folder, _)| folder);
        let mut read = Self { modules: Vec::new() };
        let id = read.add_module(root, None);
        read.fill(id, &parse(root, sources)?, folder, sources)?;
        Ok(read)
    }

    pub fn is_within(&self, module: ModuleId, ancestor: ModuleId) -> bool {
        module == ancestor || self.modules[module].parent.is_some_and(|parent| self.is_within(parent, ancestor))
    }

    fn add_module(&mut self, file: &str, parent: Option<ModuleId>) -> ModuleId {
        self.modules.push(Module { file: file.to_owned(), parent, ..Module::default() });
        self.modules.len() - 1
    }

    /// `folder` holds the files of the module's children.
    fn fill(&mut self, id: ModuleId, items: &[Item], folder: &str, sources: &Sources) -> Result<()> {
        for item in items {
            if let Item::Mod(child) = item {
                self.add_child(id, child, folder, sources)?;
            } else {
                self.modules[id].definitions.extend(definition(item));
                self.modules[id].mentions.add(item);
            }
        }
        Ok(())
    }

    fn add_child(&mut self, parent: ModuleId, child: &ItemMod, folder: &str, sources: &Sources) -> Result<()> {
        if is_for_tests(&child.attrs) {
            return Ok(());
        }
        let name = child.ident.to_string();
        let folder = format!("{folder}/{name}");
        let parent_file = self.modules[parent].file.clone();
        let (file, items) = match &child.content {
            Some((_, items)) => (parent_file, items.clone()),
            None => {
                let places = [format!("{folder}.rs"), format!("{folder}/mod.rs")];
                let file = places.into_iter().find(|file| sources.contains_key(file));
                let file = file.with_context(|| format!("{parent_file}: `mod {name}` has no file"))?;
                let items = parse(&file, sources)?;
                (file, items)
            }
        };
        let id = self.add_module(&file, Some(parent));
        self.modules[parent].children.insert(name, id);
        self.fill(id, &items, &folder, sources)
    }
}

fn parse(file: &str, sources: &Sources) -> Result<Vec<Item>> {
    match syn::parse_file(&sources[file]) {
        Ok(parsed) => Ok(parsed.items),
        Err(error) => Err(anyhow!("{file}:{}: {error}", error.span().start().line)),
    }
}

fn definition(item: &Item) -> Option<Definition> {
    let named = |name: &Ident, visibility: &Visibility| Definition {
        name: name.to_string(),
        is_private: matches!(visibility, Visibility::Inherited),
        is_macro: false,
    };
    if let Item::Macro(item) = item {
        return Some(Definition { name: item.ident.as_ref()?.to_string(), is_private: false, is_macro: true });
    }
    #[allow(clippy::wildcard_enum_match_arm, reason = "syn's enum is open, and its other items have no name")]
    match item {
        Item::Const(item) => Some(named(&item.ident, &item.vis)),
        Item::Enum(item) => Some(named(&item.ident, &item.vis)),
        Item::Fn(item) => Some(named(&item.sig.ident, &item.vis)),
        Item::Static(item) => Some(named(&item.ident, &item.vis)),
        Item::Struct(item) => Some(named(&item.ident, &item.vis)),
        Item::Trait(item) => Some(named(&item.ident, &item.vis)),
        Item::Type(item) => Some(named(&item.ident, &item.vis)),
        Item::Union(item) => Some(named(&item.ident, &item.vis)),
        _ => None,
    }
}
