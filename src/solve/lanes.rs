//! Several right-hand sides side by side, so that one pass over the matrix serves them all.

use std::ops::{Add, AddAssign, Mul, Sub};

/// One value for each of `L` systems. Everything is inlined, to take on the caller's instruction set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lanes<const L: usize>(pub(super) [f64; L]);

impl<const L: usize> Lanes<L> {
    pub(super) const ZERO: Self = Self([0.0; L]);

    #[inline(always)]
    pub(super) fn zip(mut self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        for lane in 0..L {
            self.0[lane] = join(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    pub(super) fn abs(self) -> Self {
        self.zip(self, |value, _| value.abs())
    }

    /// False if any lane is not a number.
    #[inline(always)]
    pub(super) fn all_within(self, limit: f64) -> bool {
        self.0.iter().all(|&value| value <= limit)
    }
}

macro_rules! lanewise {
    ($($name:ident $method:ident),*) => {$(
        impl<const L: usize> $name for Lanes<L> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f64::$method)
            }
        }
    )*};
}
lanewise!(Add add, Sub sub, Mul mul);

impl<const L: usize> Mul<f64> for Lanes<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self * Self([factor; L])
    }
}

impl<const L: usize> AddAssign for Lanes<L> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
