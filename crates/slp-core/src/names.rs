//! Lists of names, as they lie in a file and as they are collected.

use std::fmt;
use std::sync::Arc;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use crate::{Error, Limit};

/// The names of a grammar's letters or records. It is immutable and cheap to clone.
#[derive(Clone)]
pub struct Names(Arc<dyn AsRef<[u8]> + Send + Sync>);

impl Names {
    /// A list of these names.
    pub fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        let mut bytes = vec![0; 4];
        let mut text = Vec::new();
        let field =
            |number: usize| u32::try_from(number).map(u32::to_le_bytes).map_err(|_| Limit::Size);
        for name in names {
            text.extend_from_slice(name.as_ref().as_bytes());
            bytes.extend(field(text.len())?);
        }
        let count = field(bytes.len() / 4 - 1)?;
        bytes[..4].copy_from_slice(&count);
        bytes.extend(text);
        Ok(Self::from_storage(bytes))
    }

    /// A list on top of stored bytes, with nothing checked.
    #[doc(hidden)]
    pub fn from_storage(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self(Arc::new(bytes))
    }

    /// The count, where each name ends, and the names.
    #[doc(hidden)]
    pub fn as_bytes(&self) -> &[u8] {
        (*self.0).as_ref()
    }

    fn parts(&self) -> Option<(&[[u8; 4]], &[u8])> {
        let (count, rest) = self.as_bytes().split_first_chunk()?;
        let (ends, text) =
            rest.split_at_checked((u32::from_le_bytes(*count) as usize).checked_mul(4)?)?;
        Some((ends.as_chunks().0, text))
    }

    /// The name at `index`.
    pub fn get(&self, index: usize) -> Option<&str> {
        let (ends, text) = self.parts()?;
        let end = |index: usize| ends.get(index).map(|end| u32::from_le_bytes(*end) as usize);
        str::from_utf8(text.get(index.checked_sub(1).map_or(Some(0), end)?..end(index)?)?).ok()
    }

    /// The names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        let count = self.parts().map_or(0, |(ends, _)| ends.len());
        (0..count).map(|index| self.get(index).unwrap_or_default())
    }

    pub(crate) fn is_sound(&self) -> bool {
        let Some((ends, Ok(text))) = self.parts().map(|(ends, text)| (ends, str::from_utf8(text)))
        else {
            return false;
        };
        let last = ends.iter().try_fold(0, |start, end| {
            Some(u32::from_le_bytes(*end) as usize)
                .filter(|&end| start <= end && text.is_char_boundary(end))
        });
        last == Some(text.len())
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Names {}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Numbers names in the order in which they first appear.
#[derive(Default)]
pub struct Dictionary {
    names: IndexSet<Box<str>, DefaultHashBuilder>,
    bytes: usize,
}

impl Dictionary {
    /// The number of `name`.
    #[inline]
    pub fn number(&mut self, name: &str) -> Result<u32, Limit> {
        let index = self.names.get_index_of(name).unwrap_or_else(|| {
            self.bytes += 64 + name.len();
            self.names.insert_full(name.into()).0
        });
        index.try_into().map_err(|_| Limit::Size)
    }

    /// The names, by their numbers.
    pub fn names(&self) -> Result<Names, Error> {
        Names::new(&self.names)
    }

    /// About how much memory the names take.
    pub fn bytes_used(&self) -> usize {
        self.bytes
    }
}
