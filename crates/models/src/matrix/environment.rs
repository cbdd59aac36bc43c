//! Environments that change from year to year.

use super::{Projection, by_rows, perron};
use crate::error::require;
use crate::{Error, Result};
use nalgebra::DMatrix;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

/// Runs advance side by side in blocks of this many, so that the arithmetic vectorises.
const LANES: usize = 16;

fn require_alike(years: &[&Projection]) -> Result<usize> {
    let alike = !years.is_empty() && years.iter().all(|year| year.stages() == years[0].stages());
    require(alike, "the kinds of year", "one or more matrices of the same size")?;
    Ok(years[0].stages())
}

/// The growth factor per year when `years` follow one another in a fixed cycle.
pub fn periodic_growth(years: &[&Projection]) -> Result<f64> {
    let n = require_alike(years)?;
    let mut product = DMatrix::identity(n, n);
    let mut log_scale = 0.0;
    for year in years {
        for column in product.as_mut_slice().chunks_mut(n) {
            let next = year.apply(column)?;
            column.copy_from_slice(&next);
        }
        let scale = product.max().max(f64::MIN_POSITIVE);
        product /= scale;
        log_scale += scale.ln();
    }
    Ok(((perron::radius(&product).ln() + log_scale) / years.len() as f64).exp())
}

/// How much to simulate. The result depends on the seed, never on the number of threads.
#[derive(Debug, Clone, Copy)]
pub struct Runs {
    /// The number of independent histories.
    pub count: usize,
    /// The length of each.
    pub years: usize,
    /// The seed of the random draws.
    pub seed: u64,
}

/// An estimate of the long-run growth of ln(total) per year.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct LogGrowth {
    /// The mean over the runs; −∞ if some of them die out.
    pub mean: f64,
    /// Its standard error.
    pub standard_error: f64,
}

/// An environment that draws each year's matrix independently.
#[derive(Debug, Clone)]
pub struct RandomEnvironment {
    years: Vec<Projection>,
    chances: Vec<f64>,
    /// A 32-bit draw at or above the kth of these rules out the first k + 1 kinds of year.
    thresholds: Vec<u64>,
}

impl RandomEnvironment {
    /// The kinds of year, each with its probability.
    pub fn new(years: &[(&Projection, f64)]) -> Result<Self> {
        let (matrices, chances): (Vec<&Projection>, Vec<f64>) = years.iter().copied().unzip();
        require_alike(&matrices)?;
        let proper =
            chances.iter().all(|&p| p >= 0.0) && (chances.iter().sum::<f64>() - 1.0).abs() < 1e-9;
        require(proper, "the probabilities", "zero or more, and sum to 1")?;
        let cumulative = (1..chances.len()).map(|k| chances[..k].iter().sum::<f64>());
        let thresholds = cumulative.map(|p| (p * 2f64.powi(32)).round() as u64).collect();
        Ok(Self { years: matrices.into_iter().cloned().collect(), chances, thresholds })
    }

    /// The average matrix. Its λ is the growth of the mean, which a typical run falls short of.
    pub fn mean_matrix(&self) -> Result<Projection> {
        let n = self.years[0].stages();
        let mean = |part: fn(&Projection) -> &DMatrix<f64>| {
            by_rows(
                &self
                    .years
                    .iter()
                    .zip(&self.chances)
                    .fold(DMatrix::zeros(n, n), |sum, (year, &p)| sum + part(year) * p),
            )
        };
        Projection::from_rows(&mean(|year| &year.matrix))?
            .with_fertility(&mean(|year| &year.fertility))
    }

    fn generator(seed: u64, run: usize) -> Xoshiro256PlusPlus {
        let stream = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        Xoshiro256PlusPlus::seed_from_u64(stream.wrapping_add(run as u64))
    }

    #[inline]
    fn draw(&self, generator: &mut Xoshiro256PlusPlus) -> usize {
        let draw = generator.next_u64() >> 32;
        self.thresholds.iter().filter(|&&threshold| draw >= threshold).count()
    }

    /// An endless sequence of years, for use with [`project_with`](super::project_with).
    pub fn sequence(&self, seed: u64) -> impl FnMut() -> Projection + '_ {
        let mut generator = Self::generator(seed, 0);
        move || self.years[self.draw(&mut generator)].clone()
    }

    /// The stochastic growth rate. The first tenth of each run is left out, to forget the start.
    pub fn log_growth(&self, start: &[f64], runs: Runs) -> Result<LogGrowth> {
        require(
            runs.count >= 2 && runs.years >= 10,
            "the simulation",
            "at least 2 runs of 10 years",
        )?;
        let settled = runs.years / 10;
        let logs = self.log_totals(start, runs, &[settled, runs.years])?;
        if logs.iter().any(|run| run[1] == f64::NEG_INFINITY) {
            return Ok(LogGrowth { mean: f64::NEG_INFINITY, standard_error: 0.0 });
        }
        let rates = logs.iter().map(|run| (run[1] - run[0]) / (runs.years - settled) as f64);
        let count = runs.count as f64;
        let mean = rates.clone().sum::<f64>() / count;
        let variance = rates.map(|rate| (rate - mean).powi(2)).sum::<f64>() / (count - 1.0);
        Ok(LogGrowth { mean, standard_error: (variance / count).sqrt() })
    }

    /// For each of `levels` (0.5 is the median), that quantile of the total in years 0 to the last.
    pub fn quantiles(&self, start: &[f64], runs: Runs, levels: &[f64]) -> Result<Vec<Vec<f64>>> {
        require(runs.count > 0, "the number of runs", "at least 1")?;
        require(
            levels.iter().all(|level| (0.0..=1.0).contains(level)),
            "a quantile's level",
            "from 0 to 1",
        )?;
        let logs = self.log_totals(start, runs, &(0..=runs.years).collect::<Vec<_>>())?;
        let mut curves = vec![Vec::new(); levels.len()];
        for year in 0..=runs.years {
            let mut totals: Vec<f64> = logs.iter().map(|run| run[year].exp()).collect();
            totals.sort_by(f64::total_cmp);
            if totals[runs.count - 1] > 1e300 {
                return Err(Error::Overflow { time: year as f64 });
            }
            for (curve, level) in curves.iter_mut().zip(levels) {
                curve.push(totals[(level * (runs.count - 1) as f64).round() as usize]);
            }
        }
        Ok(curves)
    }

    /// For each run, ln(total) in each of the years in `wanted`, which increase.
    fn log_totals(&self, start: &[f64], runs: Runs, wanted: &[usize]) -> Result<Vec<Vec<f64>>> {
        let n = self.years[0].stages();
        let usable = start.len() == n
            && start.iter().all(|x| (0.0..=1e100).contains(x))
            && start.iter().any(|&x| x > 0.0);
        require(usable, "the start", "one count for each class, none negative and not all zero")?;
        let cells = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
        let entries = cells.map(|(to, from)| Entry {
            to,
            from,
            by_year: self.years.iter().map(|y| y.matrix[(to, from)]).collect(),
        });
        let entries: Vec<Entry> =
            entries.filter(|entry| entry.by_year.iter().any(|&x| x > 0.0)).collect();
        // Rescale as seldom as the largest possible change in a year allows without overflow.
        let values = entries.iter().flat_map(|entry| &entry.by_year).filter(|&&x| x > 0.0);
        let decades =
            values.map(|x| x.log10().abs()).fold(0.0, f64::max) + (n as f64).log10() + 1.0;
        let safe_years = ((200.0 / decades) as usize).max(1);

        let mut logs = vec![vec![0.0; wanted.len()]; runs.count];
        logs.par_chunks_mut(LANES).enumerate().for_each(|(index, logs)| {
            let mut block = Block {
                generators: std::array::from_fn(|lane| {
                    Self::generator(runs.seed, index * LANES + lane)
                }),
                now: start.iter().map(|&count| [count; LANES]).collect(),
                next: vec![[0.0; LANES]; n],
                log_total: [0.0; LANES],
            };
            block.rescale();
            let mut year = 0;
            for (column, &until) in wanted.iter().enumerate() {
                while year < until {
                    let stretch = safe_years.min(until - year);
                    (0..stretch).for_each(|_| block.advance(self, &entries));
                    block.rescale();
                    year += stretch;
                }
                logs.iter_mut().zip(block.log_total).for_each(|(run, log)| run[column] = log);
            }
        });
        Ok(logs)
    }
}

/// A place in the matrix that is not zero in every kind of year.
struct Entry {
    to: usize,
    from: usize,
    by_year: Vec<f64>,
}

/// Several runs, stored class by class.
struct Block {
    generators: [Xoshiro256PlusPlus; LANES],
    now: Vec<[f64; LANES]>,
    next: Vec<[f64; LANES]>,
    log_total: [f64; LANES],
}

impl Block {
    fn advance(&mut self, environment: &RandomEnvironment, entries: &[Entry]) {
        let kinds: [usize; LANES] =
            std::array::from_fn(|lane| environment.draw(&mut self.generators[lane]));
        self.next.fill([0.0; LANES]);
        for entry in entries {
            let (next, now) = (&mut self.next[entry.to], &self.now[entry.from]);
            for lane in 0..LANES {
                next[lane] += entry.by_year[kinds[lane]] * now[lane];
            }
        }
        std::mem::swap(&mut self.now, &mut self.next);
    }

    /// Moves each run's total into its logarithm, so that no run overflows.
    fn rescale(&mut self) {
        for lane in 0..LANES {
            let total: f64 = self.now.iter().map(|class| class[lane]).sum();
            self.log_total[lane] += total.ln();
            if total > 0.0 {
                self.now.iter_mut().for_each(|class| class[lane] /= total);
            }
        }
    }
}
