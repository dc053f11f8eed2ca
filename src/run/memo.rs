//! A number for each configuration seen, at about a byte a counter.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Where a configuration's record begins.
#[derive(Clone, Copy)]
pub(super) struct Slot(u32);

/// Records lie end to end: the number, then the state and counters in LEB128.
#[derive(Default)]
pub(super) struct Memo {
    records: Vec<u8>,
    slots: HashTable<Slot>,
    /// The configuration last looked up.
    key: Vec<u8>,
}

const VALUE_BYTES: usize = size_of::<u32>();
const MORE: u8 = 0x80;

impl Memo {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn bytes(&self) -> usize {
        self.records.len() + self.slots.allocation_size()
    }

    pub fn get(&mut self, state: usize, counters: &[i64]) -> Option<u32> {
        self.key.clear();
        push_number(&mut self.key, state as u64);
        for &value in counters {
            push_number(&mut self.key, value as u64);
        }
        // All keys hold equally many numbers, so none is a prefix of another.
        let matches = |slot: &Slot| self.records[slot.key()..].starts_with(&self.key);
        let slot = self.slots.find(hash(&self.key), matches)?;
        let value = self.records[slot.0 as usize..].first_chunk()?;
        Some(u32::from_le_bytes(*value))
    }

    /// Adds the configuration that `get` has just failed to find.
    pub fn insert_missing(&mut self, value: u32) -> Slot {
        let slot = Slot(self.records.len() as u32);
        self.records.extend_from_slice(&value.to_le_bytes());
        self.records.extend_from_slice(&self.key);
        let rehash = |slot: &Slot| hash(key_like(&self.key, &self.records[slot.key()..]));
        self.slots.insert_unique(hash(&self.key), slot, rehash);
        slot
    }

    pub fn set(&mut self, slot: Slot, value: u32) {
        self.records[slot.0 as usize..slot.key()].copy_from_slice(&value.to_le_bytes());
    }
}

impl Slot {
    fn key(self) -> usize {
        self.0 as usize + VALUE_BYTES
    }
}

fn hash(key: &[u8]) -> u64 {
    FxBuildHasher.hash_one(key)
}

fn push_number(bytes: &mut Vec<u8>, mut value: u64) {
    while value >= u64::from(MORE) {
        bytes.push(value as u8 | MORE);
        value >>= 7;
    }
    bytes.push(value as u8);
}

/// The start of `bytes` that holds as many numbers as `sample` does.
fn key_like<'a>(sample: &[u8], bytes: &'a [u8]) -> &'a [u8] {
    let mut end = 0;
    for _ in sample.iter().filter(|&&byte| byte < MORE) {
        while bytes[end] >= MORE {
            end += 1;
        }
        end += 1;
    }
    &bytes[..end]
}
