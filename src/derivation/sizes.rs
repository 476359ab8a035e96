//! Counting the derivations of a forest, and finding one by its rank.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::forest::{Branch, Forest, Part, Way};
use crate::Error;
use crate::grammar::id::Id;

/// Each branch keeps its count, and a count can have twice the digits of its parts.
const MOST_DIGITS: u64 = 10_000;
/// As a bit is 0.30103 digits.
const MOST_BITS: u64 = MOST_DIGITS * 100_000 / 30_103;
/// A step is a word of 64 bits that is kept, or 64 products of two words.
const MOST_STEPS: u64 = 30_000_000;

/// How many derivations each branch has.
pub(crate) struct Sizes {
    /// Zero stands for not yet counted.
    counts: Vec<BigUint>,
    steps: u64,
}

impl Sizes {
    pub fn new() -> Self {
        Sizes { counts: vec![BigUint::one()], steps: 0 }
    }

    /// Counts the derivations of `root`, which must hold no cycle, and of all under it.
    pub fn count(&mut self, forest: &Forest, root: Option<Branch>) -> Result<BigUint, Error> {
        let Some(root) = root else { return Ok(BigUint::zero()) };
        self.counts.resize(forest.len(), BigUint::zero());
        for branch in forest.bottom_up(root, |branch| !self.of(branch).is_zero()).unwrap_or_default() {
            self.recount(forest, branch)?;
        }
        Ok(self.of(root).clone())
    }

    /// Counts a branch whose parts are counted.
    pub fn recount(&mut self, forest: &Forest, branch: Branch) -> Result<&BigUint, Error> {
        let mut count = BigUint::zero();
        for &way in forest.ways(branch) {
            self.steps += way.children().map(|child| self.of(child).bits() / 64).iter().product::<u64>() / 64;
            count += self.of_way(way);
        }
        self.steps += count.bits() / 64;
        if count.bits() > MOST_BITS {
            return Err(Error::Limit { what: "the number of digits in a count", limit: MOST_DIGITS });
        }
        if self.steps > MOST_STEPS {
            return Err(Error::Limit { what: "the number of steps in counting", limit: MOST_STEPS });
        }
        self.counts.resize(forest.len(), BigUint::zero());
        self.counts[branch.index()] = count;
        Ok(self.of(branch))
    }

    /// The greatest count so far. A root has at least as many derivations as any branch under it.
    pub fn greatest(&self) -> BigUint {
        self.counts.iter().skip(1).max().cloned().unwrap_or_default()
    }

    fn of(&self, branch: Branch) -> &BigUint {
        &self.counts[branch.index()]
    }

    fn of_way(&self, way: Way) -> BigUint {
        let [left, right] = way.children();
        self.of(left) * self.of(right)
    }

    /// The steps of the derivation of `root` that has this rank, counted from 0.
    pub fn unrank(&self, forest: &Forest, root: Branch, rank: BigUint) -> Result<Vec<Part>, Error> {
        let (mut steps, mut stack, mut taken) = (Vec::new(), vec![(Part::Branch(root), rank)], 0);
        while let Some((part, mut rank)) = stack.pop() {
            let Part::Branch(branch) = part else {
                steps.push(part);
                continue;
            };
            taken += 1;
            forest.check_steps(taken)?;
            for &way in forest.ways(branch) {
                let size = self.of_way(way);
                if rank < size {
                    let right = self.of(way.children()[1]);
                    stack.extend([(way.right, &rank % right), (Part::Branch(way.left), &rank / right)]);
                    break;
                }
                rank -= size;
            }
        }
        Ok(steps)
    }
}
