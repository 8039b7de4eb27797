//! The search of a grid, which knows nothing of households.

use std::collections::{BTreeMap, BTreeSet};

/// How many steps each lever is from its minimum.
pub(super) type Point = Vec<u32>;

/// The points tried together while refining. It is fixed, so that the search is the same on any threads.
const BATCH: usize = 16;

/// The points tried so far. A lower rank is better, and between equal ranks the lower point.
struct Search<R, F> {
    sizes: Vec<u32>,
    rank_all: F,
    ranks: BTreeMap<Point, R>,
    order: BTreeSet<(R, Point)>,
}

/// How many points a grid has, at most `usize::MAX`.
pub(super) fn count(sizes: &[u32]) -> usize {
    sizes.iter().fold(1, |count: usize, &size| count.saturating_mul(size as usize))
}

/// The points one step from `point` along one lever, each with that lever's index.
pub(super) fn adjacent(point: &Point, sizes: &[u32]) -> Vec<(usize, Point)> {
    let both_ways = |lever| [-1, 1].map(|by| (lever, moved(point, sizes, &[(lever, by)])));
    (0..point.len()).flat_map(both_ways).filter(|(_, next)| next != point).collect()
}

fn moved(point: &Point, sizes: &[u32], moves: &[(usize, i32)]) -> Point {
    let mut next = point.clone();
    for &(lever, by) in moves {
        next[lever] = next[lever].saturating_add_signed(by).min(sizes[lever] - 1);
    }
    next
}

/// Tries every point if `budget` allows, and otherwise goes coarse to fine. Gives those tried, best first.
pub(super) fn search<R: Ord + Clone, E>(
    sizes: &[u32],
    budget: usize,
    rank_all: impl FnMut(&[Point]) -> Result<Vec<R>, E>,
) -> Result<Vec<Point>, E> {
    let mut search =
        Search { sizes: sizes.to_vec(), rank_all, ranks: BTreeMap::new(), order: BTreeSet::new() };
    if count(sizes) <= budget {
        search.try_all(lattice(sizes, sizes), budget)?;
    } else {
        search.coarse_to_fine(budget)?;
    }
    Ok(search.order.into_iter().map(|(_, point)| point).collect())
}

impl<R: Ord + Clone, E, F: FnMut(&[Point]) -> Result<Vec<R>, E>> Search<R, F> {
    /// Spends a third of the budget on an even lattice, and the rest round the best points at halving strides.
    fn coarse_to_fine(&mut self, budget: usize) -> Result<(), E> {
        let counts = coarse_counts(&self.sizes, budget / 3);
        self.try_all(lattice(&self.sizes, &counts), budget)?;

        let gaps =
            self.sizes.iter().zip(&counts).map(|(size, count)| (size - 1).div_ceil((count - 1).max(1)));
        let gaps: Vec<u32> = gaps.collect();
        let levels = gaps.iter().map(|gap| gap.next_power_of_two().ilog2()).max().unwrap_or(0).max(1);
        let for_refining = budget.saturating_sub(2 * self.sizes.len());
        for level in 1..=levels {
            let strides: Vec<_> = gaps.iter().map(|gap| gap.div_ceil(1 << level).cast_signed()).collect();
            let share = for_refining.saturating_sub(self.ranks.len()) / (levels - level + 1) as usize;
            self.refine(&strides, self.ranks.len() + share)?;
        }

        // What was held back shows which constraints the best point stands against.
        while let Some((_, best)) = self.order.first()
            && let next = adjacent(best, &self.sizes).into_iter().map(|(_, point)| point).collect()
            && self.try_all(next, budget)? > 0
        {}
        Ok(())
    }

    /// Tries the neighbours of the best points, best first, until `limit` points have been tried. Going on to
    /// the second best, and beyond, is what finds a way along the edge of a constraint.
    fn refine(&mut self, strides: &[i32], limit: usize) -> Result<(), E> {
        let mut visited = BTreeSet::new();
        loop {
            let mut batch = Vec::new();
            for (_, point) in &self.order {
                if batch.len() >= BATCH {
                    break;
                }
                if !visited.contains(point) {
                    visited.insert(point.clone());
                    batch.extend(
                        self.neighbours(point, strides).filter(|next| !self.ranks.contains_key(next)),
                    );
                }
            }
            if self.try_all(batch, limit)? == 0 {
                return Ok(());
            }
        }
    }

    /// A stride along each lever, then along each pair, which trades one lever for another.
    fn neighbours(&self, point: &Point, strides: &[i32]) -> impl Iterator<Item = Point> {
        let moves = move |from| (from..strides.len()).flat_map(|i| [(i, -strides[i]), (i, strides[i])]);
        let singles = moves(0).map(|only| moved(point, &self.sizes, &[only]));
        let pairs = moves(0).flat_map(move |first| moves(first.0 + 1).map(move |second| [first, second]));
        singles.chain(pairs.map(|pair| moved(point, &self.sizes, &pair)))
    }

    /// Tries those of `points` that are new, as far as `limit` allows, and says how many.
    fn try_all(&mut self, mut points: Vec<Point>, limit: usize) -> Result<usize, E> {
        let mut seen = BTreeSet::new();
        points.retain(|point| !self.ranks.contains_key(point) && seen.insert(point.clone()));
        points.truncate(limit.saturating_sub(self.ranks.len()));
        for (rank, point) in (self.rank_all)(&points)?.into_iter().zip(&points) {
            self.ranks.insert(point.clone(), rank.clone());
            self.order.insert((rank, point.clone()));
        }
        Ok(points.len())
    }
}

/// How many values of each lever a lattice of at most `most` points takes, as evenly as their sizes allow.
fn coarse_counts(sizes: &[u32], most: usize) -> Vec<u32> {
    let mut counts = vec![1; sizes.len()];
    while let Some(lever) = (0..sizes.len()).filter(|&i| counts[i] < sizes[i]).min_by_key(|&i| counts[i]) {
        counts[lever] += 1;
        if count(&counts) > most {
            counts[lever] -= 1;
            break;
        }
    }
    counts
}

/// Every combination of `counts` evenly spread values of each lever, from its first to its last.
fn lattice(sizes: &[u32], counts: &[u32]) -> Vec<Point> {
    sizes.iter().zip(counts).fold(vec![Vec::new()], |points, (&size, &count)| {
        let step = |nth| (u64::from(nth) * u64::from(size - 1) / u64::from((count - 1).max(1))) as u32;
        points
            .iter()
            .flat_map(|point| (0..count).map(move |nth| [point, &[step(nth)][..]].concat()))
            .collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tried(sizes: &[u32], budget: usize, cost: impl Fn(&[i64]) -> i64) -> Vec<Point> {
        let cost_of = |point: &Point| cost(&point.iter().map(|&steps| steps.into()).collect::<Vec<_>>());
        search(sizes, budget, |points| Ok::<_, ()>(points.iter().map(cost_of).collect())).unwrap()
    }

    #[test]
    fn a_small_grid_is_tried_whole_and_a_tie_goes_to_the_smaller_value() {
        let points = tried(&[3, 1, 4], 12, |point| -point[2].min(2));
        assert_eq!((points.len(), &points[0]), (12, &vec![0, 0, 2]));
    }

    #[test]
    fn the_bottom_of_a_bowl_is_found_among_a_billion_points() {
        let bowl = |p: &[i64]| (p[0] - 137).pow(2) + 3 * (p[1] - 802).pow(2) + (p[2] - p[0]).pow(2);
        let points = tried(&[1000; 3], 2_000, bowl);
        assert!(points.len() <= 2_000);
        assert_eq!(points[0], [137, 802, 137]);
    }

    /// The linear programme's corner is x = 600, y = 400, worth 4,400.
    #[test]
    fn the_slanting_edge_of_a_constraint_is_followed_to_within_one_percent() {
        let cost = |p: &[i64]| match (p[0] + 3 * p[1] - 1800).max(4 * p[0] + p[1] - 2800) {
            excess @ 1.. => excess,
            _ => -(2 * p[0] + 8 * p[1]).min(4 * p[0] + 5 * p[1]),
        };
        let best = &tried(&[1001; 2], 500, cost)[0];
        assert!(cost(&[best[0].into(), best[1].into()]) <= -4_356, "{best:?}");
    }

    #[test]
    fn many_levers_keep_within_a_small_budget() {
        assert_eq!(tried(&[1_000_000_001; 12], 50, |point| -point.iter().sum::<i64>()).len(), 50);
    }
}
