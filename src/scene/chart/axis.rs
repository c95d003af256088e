//! The axis along which slices of time are drawn.

use emath::Rangef;

/// Each slice from `first` to `last` has an equal part of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    pub(crate) x: Rangef,
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Axis {
    /// Over all of `count` slices, which must be some.
    pub(crate) fn whole(x: Rangef, count: usize) -> Self {
        Self { x, first: 0, last: count - 1 }
    }

    pub(crate) fn count(self) -> usize {
        self.last - self.first + 1
    }

    pub(crate) fn holds(self, slice: usize) -> bool {
        (self.first..=self.last).contains(&slice)
    }

    pub(crate) fn slice_at(self, x: f32) -> usize {
        (self.first + ((x - self.x.min) / self.x.span() * self.count() as f32) as usize).min(self.last)
    }

    pub(crate) fn middle(self, slice: usize) -> f32 {
        self.span(slice, slice).center()
    }

    /// The part of it that the slices from `first` to `last` take.
    pub(crate) fn span(self, first: usize, last: usize) -> Rangef {
        let edge = |slice: usize| {
            self.x.min
                + self.x.span() * (slice.clamp(self.first, self.last + 1) - self.first) as f32 / self.count() as f32
        };
        Rangef::new(edge(first), edge(last + 1))
    }

    /// Its slices, in runs that each take at least this width.
    pub(crate) fn runs(self, width: f32) -> impl Iterator<Item = (usize, usize)> + Clone {
        let step = (width * self.count() as f32 / self.x.span()).ceil().clamp(1.0, self.count() as f32) as usize;
        (self.first..=self.last).step_by(step).map(move |first| (first, (first + step - 1).min(self.last)))
    }
}
