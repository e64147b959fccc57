//! The inner loops for any vector width.
//!
//! Each loop first sums whole vectors of columns with no thought of carries, and then hands them
//! to [`Carries`], which turns them into limbs. Everything is `inline(always)`, so that it is
//! compiled inside a caller that has the processor's features switched on.

use super::{Pass, SCHOOL_LIMIT};

/// Products of limbs that are summed before a carry is looked at: 16·10^18 < 2^64.
const DEFERRED_ROWS: usize = 16;

/// The most lanes of any [`Simd`].
const MAX_LANES: usize = 16;

/// Rows in one turn of the innermost loop. The compiler does not unroll a whole batch.
const UNROLLED_ROWS: usize = 4;

/// The instructions that the loops need. A vector is `LANES` lanes of 32 bits, or half as many
/// wide lanes of 64. Arithmetic wraps.
pub(super) trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;

    fn splat(self, value: u32) -> Self::Vector;
    /// The first `LANES` limbs, with zeros for those that are missing.
    fn load(self, limbs: &[u32]) -> Self::Vector;
    /// Writes as many lanes as there is room for.
    fn store(self, limbs: &mut [u32], a: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Where `a ≥ bound`, takes `bound` from `a` and adds `weight` to `count`.
    fn reduce(self, a: &mut Self::Vector, bound: u32, count: &mut Self::Vector, weight: u32);
    /// Moves `a` up one lane; the last lane of `below` enters first.
    fn shift_in(self, below: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// One bit a lane, set where `a ≥ bound`. Both are below 2^31.
    fn at_least(self, a: Self::Vector, bound: u32) -> u32;
    /// One lane a bit, 0 or 1.
    fn spread(self, bits: u32) -> Self::Vector;

    fn wide_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the even lanes.
    fn wide_multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn wide_shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The nearest integer to `a · factor`, in the low 32 bits. Both it and `a` are below 2^52.
    fn wide_scale(self, a: Self::Vector, factor: f64) -> Self::Vector;
    /// The low halves of two vectors' wide lanes, in turns.
    fn interleave(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
}

/// 2^52. From here to 2^53, the low bits of an `f64` are an integer.
pub(super) const INTEGER_FLOAT: f64 = (1_u64 << 52) as f64;

#[inline(always)]
pub(super) fn run<const BASE: u32, S: Simd>(simd: S, pass: Pass<'_>) {
    match pass {
        Pass::School { product, long, short } => school::<BASE, S>(simd, product, long, short),
        Pass::Subtract { difference, x, y } => {
            let mut carries = Carries::<BASE, S>::new(simd, 1);
            for (i, limbs) in difference.chunks_mut(S::LANES).enumerate() {
                let at = i * S::LANES;
                let columns = simd.subtract(load_at(simd, x, at), load_at(simd, y, at));
                simd.store(limbs, carries.settle::<2>(columns));
            }
        }
        Pass::Add { sum, y } => add::<BASE, S>(simd, sum, y, 0),
        Pass::AddMiddle { product, cross, negative } => {
            let (z0, z2) = product.split_at(cross.len());
            for (i, terms) in cross.chunks_mut(S::LANES).enumerate() {
                let at = i * S::LANES;
                let both = simd.add(load_at(simd, z0, at), load_at(simd, z2, at));
                let term = simd.load(terms);
                let z1 = if negative { simd.subtract(both, term) } else { simd.add(both, term) };
                simd.store(terms, z1);
            }
            add::<BASE, S>(simd, &mut product[cross.len() / 2..], cross, u32::from(negative));
        }
    }
}

#[inline(always)]
fn load_at<S: Simd>(simd: S, limbs: &[u32], at: usize) -> S::Vector {
    simd.load(limbs.get(at..).unwrap_or_default())
}

/// `sum += terms`, where a term may be out of range as far as [`Carries::settle`] allows.
#[inline(always)]
fn add<const BASE: u32, S: Simd>(simd: S, sum: &mut [u32], terms: &[u32], loan: u32) {
    let mut carries = Carries::<BASE, S>::new(simd, loan);
    for (i, limbs) in sum.chunks_mut(S::LANES).enumerate() {
        let at = i * S::LANES;
        if at >= terms.len() && carries.is_spent() {
            break;
        }
        let columns = simd.add(simd.load(limbs), load_at(simd, terms, at));
        simd.store(limbs, carries.settle::<4>(columns));
    }
}

/// Turns a stream of column sums into limbs.
///
/// So that no column is negative, each is lent `loan·(BASE − 1)` and the first `loan` more. In all
/// that is `loan` carried out of the top, where it is dropped.
struct Carries<const BASE: u32, S: Simd> {
    simd: S,
    loan: u32,
    /// The last lane carries into the next vector.
    pending: S::Vector,
}

impl<const BASE: u32, S: Simd> Carries<BASE, S> {
    #[inline(always)]
    fn new(simd: S, loan: u32) -> Self {
        Self { simd, loan, pending: simd.splat(loan) }
    }

    /// Whether the limbs to come would stay as they are. The numbers so far sum to zero or more.
    #[inline(always)]
    fn is_spent(&self) -> bool {
        self.simd.at_least(self.pending, self.loan + 1) >> (S::LANES - 1) == 0
    }

    /// The limbs for the next columns. With its loan, each lies in `0..SPAN·BASE`; `SPAN` is 2 or 4.
    #[inline(always)]
    fn settle<const SPAN: u32>(&mut self, columns: S::Vector) -> S::Vector {
        let simd = self.simd;
        let mut limbs = simd.add(columns, simd.splat(self.loan * (BASE - 1)));
        let mut carries = simd.splat(0);
        if SPAN > 2 {
            simd.reduce(&mut limbs, 2 * BASE, &mut carries, 2);
        }
        simd.reduce(&mut limbs, BASE, &mut carries, 1);
        limbs = simd.add(limbs, simd.shift_in(self.pending, carries));

        // Seldom, a carry fills the limb that it lands on, and runs on through any BASE − 1 above.
        // Binary addition of one bit a lane ripples in just the same way.
        let full = simd.at_least(limbs, BASE);
        if full != 0 {
            let brim = simd.at_least(limbs, BASE - 1) & !full;
            let ripple = ((full << 1) + brim) ^ brim;
            limbs = simd.add(limbs, simd.spread(ripple));
            simd.reduce(&mut limbs, BASE, &mut carries, 1);
        }
        self.pending = carries;
        limbs
    }
}

/// Sums `LANES` columns at a time, in registers.
///
/// A wide multiplication reads only the even lanes. So a window on `short`, times one limb of
/// `long`, feeds the even columns, and the window one limb further feeds the odd ones.
#[inline(always)]
fn school<const BASE: u32, S: Simd>(simd: S, product: &mut [u32], long: &[u32], short: &[u32]) {
    let mut padded = [0; MAX_LANES + SCHOOL_LIMIT + MAX_LANES];
    padded[MAX_LANES..][..short.len()].copy_from_slice(short);

    let zero = simd.splat(0);
    let mut carries = Carries::<BASE, S>::new(simd, 2);
    let (mut middles_below, mut tops_below) = (zero, zero);
    for (i, limbs) in product.chunks_mut(S::LANES).enumerate() {
        let column = i * S::LANES;
        let rows = (column + 1).saturating_sub(short.len())..long.len().min(column + S::LANES);
        let mut sums = Sums::<BASE, S> { simd, low: [zero; 2], high: [zero; 2] };
        let mut window_end = MAX_LANES + column + S::LANES + 1 - rows.start;
        let (batches, rest) = long[rows].as_chunks::<DEFERRED_ROWS>();
        for batch in batches {
            sums.add_rows(batch, &padded[..window_end]);
            window_end -= DEFERRED_ROWS;
        }
        if !rest.is_empty() {
            sums.add_rows(rest, &padded[..window_end]);
        }

        let [bottoms, middles, tops] = sums.digits();
        let middles = simd.add(middles, simd.shift_in(tops_below, tops));
        let columns = simd.add(bottoms, simd.shift_in(middles_below, middles));
        (middles_below, tops_below) = (middles, tops);
        simd.store(limbs, carries.settle::<4>(columns));
    }
}

/// The even and the odd columns, over few enough rows that their sums fit 64 bits.
struct Batch<'a, S: Simd> {
    simd: S,
    sums: [S::Vector; 2],
    /// The last row's even window, which is the next row's odd one.
    odd_window: S::Vector,
    /// The shorter operand between zeros, up to the end of `odd_window`.
    padded: &'a [u32],
}

impl<S: Simd> Batch<'_, S> {
    #[inline(always)]
    fn add_rows<const ROWS: usize>(&mut self, rows: &[u32; ROWS]) {
        let simd = self.simd;
        let windows = &self.padded[self.padded.len() - S::LANES - ROWS..];
        self.padded = &self.padded[..self.padded.len() - ROWS];
        for (row, &limb) in rows.iter().enumerate() {
            let (factor, [even, odd]) = (simd.splat(limb), self.sums);
            let even_window = simd.load(&windows[ROWS - 1 - row..][..S::LANES]);
            self.sums = [
                simd.wide_add(even, simd.wide_multiply(factor, even_window)),
                simd.wide_add(odd, simd.wide_multiply(factor, self.odd_window)),
            ];
            self.odd_window = even_window;
        }
    }
}

/// The sums of the even and the odd columns. They can outgrow 64 bits, so each is kept twice.
struct Sums<const BASE: u32, S: Simd> {
    simd: S,
    /// Exact, modulo 2^64.
    low: [S::Vector; 2],
    /// In units of 2^`UNIT_BITS`, and short by less than one unit for each batch of rows.
    high: [S::Vector; 2],
}

impl<const BASE: u32, S: Simd> Sums<BASE, S> {
    /// Keeps `high` below 2^48, and its error below BASE/16.
    const UNIT_BITS: u32 = (2 * (BASE.ilog2() + 1) + SCHOOL_LIMIT.ilog2()).saturating_sub(48);

    /// Adds at most `DEFERRED_ROWS` rows. The first row's odd window is the end of `padded`, and
    /// each row's windows lie one limb below those of the row before.
    #[inline(always)]
    fn add_rows(&mut self, rows: &[u32], padded: &[u32]) {
        let simd = self.simd;
        let odd_window = simd.load(&padded[padded.len() - S::LANES..]);
        let mut batch = Batch { simd, sums: [simd.splat(0); 2], odd_window, padded };
        let (groups, rest) = rows.as_chunks::<UNROLLED_ROWS>();
        for group in groups {
            batch.add_rows(group);
        }
        for &limb in rest {
            batch.add_rows(&[limb]);
        }
        for (parity, sum) in batch.sums.into_iter().enumerate() {
            let units = simd.wide_shift_right(sum, Self::UNIT_BITS);
            self.low[parity] = simd.wide_add(self.low[parity], sum);
            self.high[parity] = simd.wide_add(self.high[parity], units);
        }
    }

    /// Each sum as bottom + middle·BASE + top·BASE², with bottom and middle within 0.6·BASE of
    /// zero and top at most `SCHOOL_LIMIT`.
    ///
    /// The quotients are estimates, but the remainders are exact: they are small, so their low 32
    /// bits tell them.
    #[inline(always)]
    fn digits(&self) -> [S::Vector; 3] {
        let simd = self.simd;
        let base = simd.splat(BASE);
        let sums = simd.interleave(self.low[0], self.low[1]);
        let quotients = self.divided_by(f64::from(BASE));
        let tops = self.divided_by(f64::from(BASE) * f64::from(BASE));
        let bottoms = simd.subtract(sums, simd.multiply(quotients, base));
        [bottoms, simd.subtract(quotients, simd.multiply(tops, base)), tops]
    }

    #[inline(always)]
    fn divided_by(&self, divisor: f64) -> S::Vector {
        let simd = self.simd;
        let factor = f64::from(1_u32 << Self::UNIT_BITS) / divisor;
        simd.interleave(
            simd.wide_scale(self.high[0], factor),
            simd.wide_scale(self.high[1], factor),
        )
    }
}
