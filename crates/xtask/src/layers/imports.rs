//! Follows each path, through imports, re-exports and globs, to the file that defines what it names.

use std::collections::BTreeMap;
use std::fmt;

use super::mentions::Mention;
use super::modules::{Crate, ModuleId, ROOT};

/// The first place where one file uses another.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    pub to: String,
    line: usize,
    path: String,
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{} uses `{}` of {}", self.from, self.line, self.path, self.to)
    }
}

pub fn between_files(within: &Crate) -> Vec<Import> {
    let mut resolver = Resolver { within, pending: Vec::new() };
    let mut imports = BTreeMap::new();
    for (id, module) in within.modules.iter().enumerate() {
        for mention in &module.mentions.paths {
            for definer in resolver.definers(id, mention) {
                let from = &module.file;
                let to = &within.modules[definer].file;
                if from != to {
                    let path = mention.path.join("::");
                    let import = Import { from: from.clone(), to: to.clone(), line: mention.line, path };
                    imports.entry((from, to)).or_insert(import);
                }
            }
        }
    }
    imports.into_values().collect()
}

/// What a name stands for. It can be several things: a module and a function may share a name.
#[derive(Clone, Copy)]
enum Meaning {
    Module(ModuleId),
    ItemOf(ModuleId),
    /// Something in another crate.
    Foreign,
}

impl Meaning {
    fn module(self) -> Option<ModuleId> {
        match self {
            Self::Module(id) => Some(id),
            Self::ItemOf(_) | Self::Foreign => None,
        }
    }

    fn definer(self) -> Option<ModuleId> {
        match self {
            Self::ItemOf(id) => Some(id),
            Self::Module(_) | Self::Foreign => None,
        }
    }
}

struct Resolver<'a> {
    within: &'a Crate,
    /// The `use`s that are being followed, by module and place, since they can lead back to themselves.
    pending: Vec<(ModuleId, usize)>,
}

impl Resolver<'_> {
    fn definers(&mut self, module: ModuleId, mention: &Mention) -> Vec<ModuleId> {
        let is_bare_or_exported = mention.path.len() == 1 || (mention.path.len() == 2 && mention.path[0] == "crate");
        if mention.is_macro && is_bare_or_exported {
            // `macro_use` and `macro_export` take a macro out of its module without a `use`.
            return mention.path.last().map_or(Vec::new(), |name| self.modules_with_macro(module, name));
        }
        self.resolve(module, &mention.path).into_iter().filter_map(Meaning::definer).collect()
    }

    fn modules_with_macro(&self, from: ModuleId, name: &str) -> Vec<ModuleId> {
        let modules = &self.within.modules;
        let has_macro = |id: &ModuleId| modules[*id].definitions.iter().any(|item| item.is_macro && item.name == name);
        if has_macro(&from) { vec![from] } else { (0..modules.len()).filter(has_macro).collect() }
    }

    fn resolve(&mut self, from: ModuleId, path: &[String]) -> Vec<Meaning> {
        let Some((first, rest)) = path.split_first() else { return Vec::new() };
        let mut meanings = match first.as_str() {
            "crate" => vec![Meaning::Module(ROOT)],
            "self" => vec![Meaning::Module(from)],
            name => self.look_up(from, name, from),
        };
        if meanings.is_empty() {
            return vec![Meaning::Foreign];
        }
        for name in rest {
            // Past a type come its own methods and variants.
            let Some(module) = meanings.iter().find_map(|meaning| meaning.module()) else { break };
            meanings = self.look_up(module, name, from);
            if meanings.is_empty() {
                // The code compiles, so a macro defines the name there.
                meanings.push(Meaning::ItemOf(module));
            }
        }
        meanings
    }

    /// What `name` means in the module `id`, as far as the module `asker` can see.
    fn look_up(&mut self, id: ModuleId, name: &str, asker: ModuleId) -> Vec<Meaning> {
        let module = &self.within.modules[id];
        if name == "super" {
            return module.parent.map(Meaning::Module).into_iter().collect();
        }
        let sees_private = self.within.is_within(asker, id);
        let mut meanings = Vec::new();
        meanings.extend(module.children.get(name).copied().map(Meaning::Module));
        if module.definitions.iter().any(|item| item.name == name && (sees_private || !item.is_private)) {
            meanings.push(Meaning::ItemOf(id));
        }

        let uses = module.mentions.uses.iter().enumerate().filter(|(_, used)| sees_private || !used.is_private);
        for (place, _) in uses.clone().filter(|(_, used)| used.name.as_deref() == Some(name)) {
            meanings.extend(self.follow(id, place, None));
        }
        // A module does not hide a function of its name that a glob brings in.
        if meanings.iter().all(|meaning| meaning.module().is_some()) {
            for (place, _) in uses.filter(|(_, used)| used.name.is_none()) {
                meanings.extend(self.follow(id, place, Some(name)));
            }
        }
        meanings
    }

    /// What a `use` brings in or, for a glob, what it brings in under the name `wanted`.
    fn follow(&mut self, id: ModuleId, place: usize, wanted: Option<&str>) -> Vec<Meaning> {
        if self.pending.contains(&(id, place)) {
            return Vec::new();
        }
        self.pending.push((id, place));
        let mut meanings = self.resolve(id, &self.within.modules[id].mentions.uses[place].path);
        if let Some(name) = wanted {
            let source = meanings.iter().find_map(|meaning| meaning.module());
            meanings = source.map_or(Vec::new(), |source| self.look_up(source, name, id));
        }
        self.pending.pop();
        meanings
    }
}
