//! Serde's values as plain JavaScript, in the shapes that JSON gives them.

use serde::de::value::Error;
use serde::ser::{self, Serialize};
use wasm_bindgen::{JsError, JsValue};

use super::kind::Kind;
use super::output::{Output, Place};

type Done = Result<(), Error>;

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    let mut output = Output::new();
    value.serialize(&mut output).map_err(JsError::from)?;
    Ok(output.finish())
}

/// A list or an object that is being written.
pub struct Open<'a> {
    output: &'a mut Output,
    /// Whether it lies in an object that names its variant.
    is_wrapped: bool,
}

impl<'a> Open<'a> {
    fn new(output: &'a mut Output, kind: Kind) -> Self {
        output.put(kind, 0.0);
        Self { output, is_wrapped: false }
    }

    fn wrapped(output: &'a mut Output, variant: &'static str, kind: Kind) -> Self {
        output.put(Kind::Object, 0.0);
        output.place = Place::field(variant);
        Self { is_wrapped: true, ..Self::new(output, kind) }
    }

    fn add<T: Serialize + ?Sized>(&mut self, place: Place, value: &T) -> Done {
        self.output.place = place;
        value.serialize(&mut *self.output)
    }

    fn close(self) -> Done {
        self.output.put(Kind::End, 0.0);
        if self.is_wrapped {
            self.output.put(Kind::End, 0.0);
        }
        Ok(())
    }
}

macro_rules! numbers {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, number: $type) -> Done {
            self.serialize_f64(number as f64)
        }
    )*};
}

impl<'a> ser::Serializer for &'a mut Output {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Open<'a>;
    type SerializeTuple = Open<'a>;
    type SerializeTupleStruct = Open<'a>;
    type SerializeTupleVariant = Open<'a>;
    type SerializeMap = Open<'a>;
    type SerializeStruct = Open<'a>;
    type SerializeStructVariant = Open<'a>;

    numbers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_f32: f32);
    numbers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);

    fn serialize_f64(self, number: f64) -> Done {
        self.put(Kind::Number, number);
        Ok(())
    }

    fn serialize_bool(self, flag: bool) -> Done {
        self.put(Kind::Flag, f64::from(flag));
        Ok(())
    }

    fn serialize_str(self, text: &str) -> Done {
        self.put_text(text);
        Ok(())
    }

    fn serialize_char(self, letter: char) -> Done {
        self.serialize_str(&letter.to_string())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Done {
        self.collect_seq(bytes)
    }

    fn serialize_unit(self) -> Done {
        self.put(Kind::Null, 0.0);
        Ok(())
    }

    fn serialize_none(self) -> Done {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit_struct(self, _: &str) -> Done {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Done {
        let mut object = Open::new(self, Kind::Object);
        object.add(Place::field(variant), value)?;
        object.close()
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Open<'a>, Error> {
        Ok(Open::new(self, Kind::List))
    }

    fn serialize_tuple(self, _: usize) -> Result<Open<'a>, Error> {
        Ok(Open::new(self, Kind::List))
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Open<'a>, Error> {
        Ok(Open::new(self, Kind::List))
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &'static str, _: usize) -> Result<Open<'a>, Error> {
        Ok(Open::wrapped(self, variant, Kind::List))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Open<'a>, Error> {
        Ok(Open::new(self, Kind::Object))
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Open<'a>, Error> {
        Ok(Open::new(self, Kind::Object))
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &'static str, _: usize) -> Result<Open<'a>, Error> {
        Ok(Open::wrapped(self, variant, Kind::Object))
    }
}

macro_rules! lists {
    ($($shape:ident: $method:ident),*) => {$(
        impl ser::$shape for Open<'_> {
            type Ok = ();
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
                self.add(Place::IN_LIST, value)
            }

            fn end(self) -> Done {
                self.close()
            }
        }
    )*};
}

lists!(SerializeSeq: serialize_element, SerializeTuple: serialize_element);
lists!(SerializeTupleStruct: serialize_field, SerializeTupleVariant: serialize_field);

macro_rules! records {
    ($($shape:ident),*) => {$(
        impl ser::$shape for Open<'_> {
            type Ok = ();
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Done {
                self.add(Place::field(key), value)
            }

            fn end(self) -> Done {
                self.close()
            }
        }
    )*};
}

records!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Open<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
        self.add(Place::AS_MAP_KEY, key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        self.add(Place::UNDER_MAP_KEY, value)
    }

    fn end(self) -> Done {
        self.close()
    }
}
