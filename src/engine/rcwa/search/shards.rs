//! One sphere: a hash table in shards, which threads fill side by side and which each fit a core's cache.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

const MAX_SHARDS: usize = 64;

/// The moves that lead from a point to the sphere before, by position. Those past the 64th are never among them.
#[derive(Clone, Copy, Default)]
pub struct Inward(u64);

impl Inward {
    pub const MOVES: usize = 64;

    #[inline]
    pub fn by(position: Option<usize>) -> Inward {
        Inward(position.filter(|&position| position < Inward::MOVES).map_or(0, |position| 1 << position))
    }

    #[inline]
    pub fn has(self, position: usize) -> bool {
        self.0 & Inward::by(Some(position)).0 != 0
    }

    #[inline]
    pub fn add(&mut self, more: Inward) {
        self.0 |= more.0;
    }
}

pub type Shard<P> = FxHashMap<P, Inward>;

/// The number of shards is a power of two.
pub struct Sphere<P> {
    pub shards: Vec<Shard<P>>,
}

/// The position of a point's shard among `count`. It is taken from bits of the hash that a table does not use.
#[inline]
pub fn shard_of(point: &impl Hash, count: usize) -> usize {
    if count == 1 { 0 } else { (FxBuildHasher.hash_one(point) >> 48) as usize & (count - 1) }
}

impl<P: Hash + Eq> Sphere<P> {
    pub fn of(centre: P) -> Sphere<P> {
        Sphere { shards: vec![Shard::from_iter([(centre, Inward::default())])] }
    }

    /// An empty sphere with room for `expected` points, in shards of about `shard_size`.
    pub fn expecting(expected: usize, shard_size: usize) -> Sphere<P> {
        let count = (expected / shard_size).next_power_of_two().min(MAX_SHARDS);
        Sphere {
            shards: (0..count)
                .map(|_| Shard::with_capacity_and_hasher(expected / count, FxBuildHasher))
                .collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.shards.iter().map(Shard::len).sum()
    }

    #[inline]
    pub fn contains(&self, point: &P) -> bool {
        self.shards[shard_of(point, self.shards.len())].contains_key(point)
    }

    pub fn points(&self) -> impl Iterator<Item = &P> {
        self.shards.iter().flat_map(Shard::keys)
    }

    pub fn into_points(self) -> impl Iterator<Item = P> {
        self.shards.into_iter().flat_map(Shard::into_keys)
    }

    /// The memory taken, estimated from what a few points own outside themselves.
    pub fn bytes(&self, heap_bytes: impl Fn(&P) -> usize) -> usize {
        const SAMPLES: usize = 16;
        let tables: usize =
            self.shards.iter().map(|shard| 96 + shard.capacity() * (size_of::<P>() + 12)).sum();
        let owned: usize = self.points().take(SAMPLES).map(heap_bytes).sum();
        tables + owned / self.len().clamp(1, SAMPLES) * self.len()
    }
}
