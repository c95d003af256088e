//! A cache that forgets what was used longest ago.

use std::collections::VecDeque;

/// Holds a few hundred values at most, so a scan finds one quickly enough.
pub(super) struct Recent<K, V> {
    /// Key, value and cost, the latest first.
    entries: VecDeque<(K, V, usize)>,
    budget: usize,
    spent: usize,
}

impl<K, V> Recent<K, V> {
    /// No value is charged less than `budget / MOST_VALUES`.
    const MOST_VALUES: usize = 1024;

    pub(super) fn new(budget: usize) -> Self {
        Self { entries: VecDeque::new(), budget, spent: 0 }
    }

    /// How many values of this cost fit.
    pub(super) fn room_for(&self, cost: usize) -> usize {
        (self.budget / cost.max(1)).clamp(1, Self::MOST_VALUES)
    }

    pub(super) fn get<Q: ?Sized>(&mut self, key: &Q) -> Option<&V>
    where
        K: PartialEq<Q>,
    {
        let entry = self.entries.remove(self.entries.iter().position(|entry| entry.0 == *key)?)?;
        Some(&self.entries.push_front_mut(entry).1)
    }

    /// The latest value stays, whatever it costs.
    pub(super) fn insert(&mut self, key: K, value: V, cost: usize) {
        let cost = cost.max(self.budget / Self::MOST_VALUES);
        self.spent += cost;
        while self.spent > self.budget
            && let Some((_, _, freed)) = self.entries.pop_back()
        {
            self.spent -= freed;
        }
        self.entries.push_front((key, value, cost));
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(self.budget);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forgets_the_least_recently_used() {
        let mut recent = Recent::new(10);
        recent.insert('a', 1, 4);
        recent.insert('b', 2, 4);
        recent.get(&'a');
        recent.insert('c', 3, 4);
        assert_eq!(['a', 'b', 'c'].map(|key| recent.get(&key).copied()), [Some(1), None, Some(3)]);
        recent.insert('d', 4, 99);
        assert_eq!(['a', 'c', 'd'].map(|key| recent.get(&key).copied()), [None, None, Some(4)]);
    }
}
