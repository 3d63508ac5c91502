//! Plain values as bytes, with no names and every bit kept.

pub trait Packed: Sized {
    /// Nothing for a value that has no packed form.
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()>;

    /// Takes its bytes off the front.
    fn read(bytes: &mut &[u8]) -> Option<Self>;
}

pub fn pack(value: &impl Packed) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    value.write(&mut bytes)?;
    Some(bytes)
}

pub fn unpack<T: Packed>(mut bytes: &[u8]) -> Option<T> {
    T::read(&mut bytes).filter(|_| bytes.is_empty())
}

/// For a struct, by its fields. The compiler refuses a list that lacks one.
macro_rules! packed_fields {
    ($name:ident: $($field:ident),+) => {
        impl Packed for $name {
            fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
                $(self.$field.write(bytes)?;)+
                Some(())
            }

            fn read(bytes: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: Packed::read(bytes)?),+ })
            }
        }
    };
}
pub(super) use packed_fields;

macro_rules! packed_numbers {
    ($($number:ty),+) => {$(
        impl Packed for $number {
            fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
                bytes.extend_from_slice(&self.to_le_bytes());
                Some(())
            }

            fn read(bytes: &mut &[u8]) -> Option<Self> {
                let (own, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_le_bytes(*own))
            }
        }
    )+};
}
packed_numbers!(u8, u64, i64, usize, f64);

impl Packed for String {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        self.len().write(bytes)?;
        bytes.extend_from_slice(self.as_bytes());
        Some(())
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::read(bytes)?;
        Self::from_utf8(bytes.split_off(..length)?.to_vec()).ok()
    }
}

impl<T: Packed> Packed for Option<T> {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        bytes.push(self.is_some().into());
        self.as_ref().map_or(Some(()), |value| value.write(bytes))
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        if u8::read(bytes)? == 0 { Some(None) } else { T::read(bytes).map(Some) }
    }
}

impl<T: Packed> Packed for Vec<T> {
    fn write(&self, bytes: &mut Vec<u8>) -> Option<()> {
        self.len().write(bytes)?;
        self.iter().try_for_each(|entry| entry.write(bytes))
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let length = usize::read(bytes)?;
        let mut entries = Self::with_capacity(length.min(bytes.len()));
        for _ in 0..length {
            entries.push(T::read(bytes)?);
        }
        Some(entries)
    }
}
