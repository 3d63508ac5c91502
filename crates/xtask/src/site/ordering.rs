//! Puts a program's functions in the order of their names, and drops the names.
//!
//! Copies of one generic function then lie within gzip's short reach of each other, which saves about a twentieth.

use std::collections::BTreeMap;
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser, Payload, TypeRef,
};

pub fn by_name(wasm: &[u8]) -> Result<Vec<u8>> {
    let mut module = Module::new();
    Order::of(wasm)?.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Order {
    /// The old places of the program's own functions, in their new order.
    places: Vec<usize>,
    /// By old index. Imports come first, and stay.
    new_indices: Vec<u32>,
}

impl Order {
    fn of(wasm: &[u8]) -> Result<Self> {
        let mut imported = 0;
        let mut own = 0;
        let mut names = BTreeMap::new();
        for payload in Parser::new(0).parse_all(wasm) {
            let payload = payload?;
            if let Payload::ImportSection(imports) = payload {
                for import in imports.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            } else if let Payload::FunctionSection(functions) = payload {
                own = functions.count() as usize;
            } else if let Payload::CustomSection(section) = payload {
                names.extend(function_names(&section)?);
            }
        }

        let mut places: Vec<usize> = (0..own).collect();
        places.sort_by_key(|place| names.get(&(imported + place)));
        let mut new_indices: Vec<u32> = (0..(imported + own) as u32).collect();
        for (new_place, old_place) in places.iter().enumerate() {
            new_indices[imported + old_place] = (imported + new_place) as u32;
        }
        Ok(Self { places, new_indices })
    }
}

fn function_names<'a>(section: &CustomSectionReader<'a>) -> Result<Vec<(usize, &'a str)>> {
    let mut names = Vec::new();
    let KnownCustom::Name(kinds) = section.as_known() else { return Ok(names) };
    for kind in kinds {
        let Name::Function(functions) = kind? else { continue };
        for function in functions {
            let function = function?;
            names.push((function.index as usize, function.name));
        }
    }
    Ok(names)
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new_indices[old as usize])
    }

    fn parse_function_section(&mut self, new: &mut FunctionSection, old: FunctionSectionReader) -> Result<(), Error> {
        let types: Vec<u32> = old.into_iter().collect::<Result<_, _>>()?;
        for &place in &self.places {
            new.function(types[place]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Result<(), Error> {
        let bodies: Vec<_> = old.into_iter().collect::<Result<_, _>>()?;
        for place in self.places.clone() {
            self.parse_function_body(new, bodies[place].clone())?;
        }
        Ok(())
    }

    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader) -> Result<(), Error> {
        Ok(())
    }
}
