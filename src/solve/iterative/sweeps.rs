//! The preconditioned operator of one block, in Eisenstat's form (SIAM J. Sci. Stat. Comput. 2, 1981).
//!
//! Let `M = D − L − U − E`, where `E` holds the edges within a band, and let `P` be the pivots. The Krylov methods see
//! `B = P (P − L)⁻¹ M (P − U)⁻¹`. A product with `B` takes one sweep over each triangle, which is no more than one with `M`:
//! `t = (P − U)⁻¹ v`, then `s = (P − L)⁻¹ (v − (2P − D) t − E t)`, and `B v = P (t + s)`.

#![expect(unsafe_code, reason = "threads share the sweep's vector, and checking each column costs a third of a solve")]

use std::cell::UnsafeCell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::layout::{ABREAST, Block, Triangle};
use super::team::{Apart, Team};
use crate::solve::lanes::Lanes;

/// One part's share of the vectors of an iteration.
pub(super) struct Share<const L: usize> {
    pub(super) right: Vec<Lanes<L>>,
    pub(super) solution: Vec<Lanes<L>>,
    pub(super) residual: Vec<Lanes<L>>,
    pub(super) direction: Vec<Lanes<L>>,
    pub(super) product: Vec<Lanes<L>>,
    /// Only BiCGSTAB has these two.
    pub(super) turned: Vec<Lanes<L>>,
    pub(super) shadow: Vec<f64>,
    /// Of the pivots.
    pub(super) inverses: Vec<f64>,
    sums: [Lanes<L>; 2],
}

/// The vector that `B` is applied to.
#[derive(Clone, Copy)]
pub(super) enum Input {
    Right,
    Solution,
    Residual,
    Direction,
}

impl<const L: usize> Share<L> {
    /// With the product and the pivots' inverses.
    #[inline(always)]
    fn split(&mut self, input: Input) -> (&[Lanes<L>], &mut [Lanes<L>], &[f64]) {
        let input = match input {
            Input::Right => &self.right,
            Input::Solution => &self.solution,
            Input::Residual => &self.residual,
            Input::Direction => &self.direction,
        };
        (input, &mut self.product, &self.inverses)
    }
}

/// `t`, then `s`, and then a 0.
struct Swept<const L: usize>(Box<[UnsafeCell<Lanes<L>>]>);

// SAFETY: In one step, each part writes only its own rows of one band of one half, and reads only other bands or the
// other half. `Team::each` orders the steps.
unsafe impl<const L: usize> Sync for Swept<L> {}

pub(super) struct Sweeps<'a, const L: usize> {
    team: &'a Team<'a>,
    block: &'a Block,
    diagonal: &'a [f64],
    pivots: &'a [f64],
    shares: Vec<Apart<Mutex<Share<L>>>>,
    swept: Swept<L>,
    arch: pulp::Arch,
}

impl<'a, const L: usize> Sweeps<'a, L> {
    /// All three vectors are the block's. Each share's `right` is then that of `B`, which is `P (P − L)⁻¹ b`.
    pub(super) fn new(
        team: &'a Team<'a>,
        block: &'a Block,
        [diagonal, pivots]: [&'a [f64]; 2],
        right: &[Lanes<L>],
    ) -> Self {
        let share = |span: std::ops::Range<usize>| {
            let zeros = || vec![Lanes::ZERO; span.len()];
            Share {
                right: right[span.clone()].to_vec(),
                solution: zeros(),
                residual: zeros(),
                direction: zeros(),
                product: zeros(),
                turned: Vec::new(),
                shadow: Vec::new(),
                inverses: pivots[span].iter().map(|pivot| 1.0 / pivot).collect(),
                sums: [Lanes::ZERO; 2],
            }
        };
        let shares = block.parts.iter().map(|part| Apart(Mutex::new(share(part.span.clone())))).collect();
        let swept = Swept((0..=2 * block.span.len()).map(|_| UnsafeCell::new(Lanes::ZERO)).collect());
        let sweeps = Self { team, block, diagonal, pivots, shares, swept, arch: pulp::Arch::new() };
        sweeps.forward(Input::Right);
        sweeps.change(|share| std::mem::swap(&mut share.right, &mut share.product));
        sweeps
    }

    /// Turns the solution `v` for `B` into `y`, which is `(P − U)⁻¹ v`.
    pub(super) fn finish(mut self, y: &mut [Lanes<L>]) {
        self.backward(Input::Solution);
        y.iter_mut().zip(&mut self.swept.0).for_each(|(value, swept)| *value = *swept.get_mut());
    }

    /// Sets each share's `product` to `B` times the input.
    pub(super) fn apply(&self, input: Input) {
        self.backward(input);
        self.forward(input);
    }

    /// Runs a job on each share. Give it `#[inline(always)]`, so that it is compiled for each instruction set.
    pub(super) fn change(&self, job: impl Fn(&mut Share<L>) + Sync) {
        self.on_parts(
            #[inline(always)]
            |_, share| job(share),
        );
    }

    /// The same, adding up what it returns in a fixed order.
    pub(super) fn sums(&self, job: impl Fn(&mut Share<L>) -> [Lanes<L>; 2] + Sync) -> [Lanes<L>; 2] {
        self.on_parts(
            #[inline(always)]
            |_, share| share.sums = job(share),
        );
        let sums = self.shares.iter().map(|share| lock(share).sums);
        sums.fold([Lanes::ZERO; 2], |all, own| [all[0] + own[0], all[1] + own[1]])
    }

    fn on_parts(&self, job: impl Fn(usize, &mut Share<L>) + Sync) {
        let (shares, arch) = (&self.shares[..], self.arch);
        self.team.each(&move |part| arch.dispatch(OnPart(&job, part, &mut lock(&shares[part]))));
    }

    fn backward(&self, input: Input) {
        let (parts, swept) = (&self.block.parts[..], &self.swept);
        for band in (0..self.block.bands.len()).rev() {
            self.on_parts(
                #[inline(always)]
                move |part, share| {
                    let (part, (input, sums, inverses)) = (&parts[part], share.split(input));
                    let rows = part.bands[band]..part.bands[band + 1];
                    swept.gather(&part.upper, band, &mut sums[rows.clone()]);
                    // SAFETY: These rows of `t` are of this part and band.
                    let t = unsafe { swept.own(part.span.start + rows.start, rows.len()) };
                    for (((t, &input), &sum), &inverse) in
                        t.iter_mut().zip(&input[rows.clone()]).zip(&sums[rows.clone()]).zip(&inverses[rows])
                    {
                        *t = (input + sum) * inverse;
                    }
                },
            );
        }
    }

    fn forward(&self, input: Input) {
        let (Self { diagonal, pivots, swept, .. }, parts, size) = (self, &self.block.parts[..], self.block.span.len());
        for band in 0..self.block.bands.len() {
            self.on_parts(
                #[inline(always)]
                move |part, share| {
                    let (part, (input, product, inverses)) = (&parts[part], share.split(input));
                    let (first, count) = (part.bands[band], part.bands[band + 1] - part.bands[band]);
                    let (product, start) = (&mut product[first..][..count], part.span.start + first);
                    swept.gather(&part.lower, band, product);
                    // SAFETY: Nothing writes `t` in this sweep, and these rows of `s` are of this part and band.
                    let (t, s) = unsafe { (swept.shared(start, count), swept.own(size + start, count)) };
                    let (input, inverses, diagonal, pivots) = (
                        &input[first..][..count],
                        &inverses[first..][..count],
                        &diagonal[start..][..count],
                        &pivots[start..][..count],
                    );
                    for row in 0..count {
                        product[row] += input[row] + t[row] * (diagonal[row] - pivots[row]);
                        s[row] = product[row] * inverses[row] - t[row];
                    }
                },
            );
        }
    }
}

impl<const L: usize> Swept<L> {
    /// # Safety
    /// Nothing may write these entries meanwhile.
    #[inline(always)]
    unsafe fn shared(&self, start: usize, count: usize) -> &[Lanes<L>] {
        // SAFETY: The range is checked, and a cell has the layout of its value.
        unsafe { std::slice::from_raw_parts(self.0[start..][..count].as_ptr().cast(), count) }
    }

    /// # Safety
    /// Nothing else may use these entries meanwhile.
    #[inline(always)]
    #[expect(clippy::mut_from_ref, reason = "parts write their own rows at once")]
    unsafe fn own(&self, start: usize, count: usize) -> &mut [Lanes<L>] {
        // SAFETY: The range is checked, and cells may be written through a shared reference.
        unsafe { std::slice::from_raw_parts_mut(UnsafeCell::raw_get(self.0[start..][..count].as_ptr()), count) }
    }

    /// The products of a band's rows with this vector.
    #[inline(always)]
    fn gather(&self, triangle: &Triangle, band: usize, products: &mut [Lanes<L>]) {
        for (products, span) in products.chunks_mut(ABREAST).zip(triangle.starts[triangle.bands[band]..].windows(2)) {
            let mut sums = [Lanes::ZERO; ABREAST];
            for (columns, weights) in triangle.columns[span[0]..span[1]].iter().zip(&triangle.weights[span[0]..span[1]])
            {
                prefetch(weights);
                prefetch(columns);
                for row in 0..ABREAST {
                    // SAFETY: No column of a block is above twice its size, or names an entry that this step writes.
                    let value = unsafe {
                        let entry = self.0.get_unchecked(columns[row] as usize).get();
                        // Otherwise eight loads would become one gather instruction, which is slower.
                        if L == 1 { Lanes([entry.cast::<f64>().read_volatile(); L]) } else { *entry }
                    };
                    sums[row] += value * weights[row];
                }
            }
            match products.first_chunk_mut() {
                Some(all) => *all = sums,
                None => products.copy_from_slice(&sums[..products.len()]),
            }
        }
    }
}

/// A closure given to pulp would be called, and so miss its instruction set. This is inlined.
struct OnPart<'a, F, const L: usize>(&'a F, usize, &'a mut Share<L>);

impl<F: Fn(usize, &mut Share<L>), const L: usize> pulp::WithSimd for OnPart<'_, F, L> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        (*self.0)(self.1, self.2);
    }
}

/// Asks for the entries some way ahead. The processor's own prefetching falls behind among the scattered loads.
#[inline(always)]
fn prefetch<T>(_entries: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: Every x86-64 processor has this instruction, and it may be given any address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(_entries).wrapping_add(24).cast());
    }
}

fn lock<T>(share: &Apart<Mutex<T>>) -> MutexGuard<'_, T> {
    share.0.lock().unwrap_or_else(PoisonError::into_inner)
}
