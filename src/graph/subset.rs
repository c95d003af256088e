//! Some of the numbers below a limit, each of which can be told its place among them at once.

const WORD: usize = u64::BITS as usize;

pub(super) struct Subset {
    words: Vec<u64>,
    /// The members in earlier words.
    earlier: Vec<usize>,
}

impl Subset {
    /// Of the numbers that `fill` inserts.
    pub(super) fn new(limit: usize, fill: impl FnOnce(&mut Self)) -> Self {
        let mut subset = Self { words: vec![0; limit / WORD + 1], earlier: vec![0] };
        fill(&mut subset);
        let mut count = 0;
        subset.earlier.extend(subset.words.iter().map(|word| {
            count += word.count_ones() as usize;
            count
        }));
        subset
    }

    pub(super) fn insert(&mut self, number: u32) {
        self.words[number as usize / WORD] |= 1 << (number as usize % WORD);
    }

    pub(super) fn len(&self) -> usize {
        self.earlier[self.words.len()]
    }

    /// How many members are less than `number`, which may be the limit.
    pub(super) fn count_before(&self, number: usize) -> usize {
        let lower = self.words[number / WORD] & ((1 << (number % WORD)) - 1);
        self.earlier[number / WORD] + lower.count_ones() as usize
    }

    /// The items whose indices are members.
    pub(super) fn pick(&self, items: &[u32]) -> Vec<u32> {
        let mut picked = Vec::with_capacity(self.len());
        for (items, &word) in items.chunks(WORD).zip(&self.words) {
            let mut left = word;
            while left != 0 {
                picked.push(items[left.trailing_zeros() as usize]);
                left &= left - 1;
            }
        }
        picked
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_keep_their_order_across_words() {
        let subset =
            Subset::new(128, |subset| [127, 0, 64, 63, 64].into_iter().for_each(|number| subset.insert(number)));
        assert_eq!(subset.pick(&Vec::from_iter(0..128)), [0, 63, 64, 127]);
        assert_eq!([0, 1, 63, 64, 65, 127, 128].map(|number| subset.count_before(number)), [0, 1, 1, 2, 3, 3, 4]);
    }
}
