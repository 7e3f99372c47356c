//! Partitions of Z that arise from splitting one class at a time into a prime number of classes.

use std::collections::BTreeSet;

use super::{Class, MAX_PIECES};
use crate::engine::arith::primes;
use crate::engine::budget::Budget;
use crate::engine::rcwa::{Error, Integers, Result};
use crate::engine::sorting::{Arrange, ordered_set};

/// Sorted by modulus, then residue.
pub type Partition = Vec<Class>;

/// Every such partition into `length` classes, splitting by the given primes or by any.
pub fn partitions_by_splitting(
    length: usize,
    allowed: Option<&[u64]>,
    budget: &Budget,
) -> Result<Vec<Partition>> {
    let splitters = splitters(length, allowed)?;
    let mut by_length = vec![BTreeSet::new(), ordered_set([vec![Class::whole(&Integers)]])];
    for target in 2..=length {
        let mut found = BTreeSet::new();
        for &prime in splitters.iter().take_while(|&&prime| prime <= target) {
            for coarser in &by_length[target + 1 - prime] {
                budget.check()?;
                for position in 0..coarser.len() {
                    let mut finer = coarser.clone();
                    split(&mut finer, position, prime)?;
                    finer.arrange();
                    found.insert(finer);
                }
                if found.len() > MAX_PIECES / target {
                    return Err(Error::TooLarge(format!(
                        "the partitions have more than {MAX_PIECES} classes in all"
                    )));
                }
            }
        }
        by_length.push(found);
    }
    Ok(by_length.swap_remove(length).into_iter().collect())
}

/// One such partition at random; `None` if no splitting by these primes gives `length` classes.
pub fn random_partition(
    length: usize,
    allowed: &[u64],
    rng: &mut fastrand::Rng,
) -> Result<Option<Partition>> {
    let splitters = splitters(length, Some(allowed))?;
    // Whether exactly so many more classes can be made; splitting by p adds p − 1.
    let mut reachable = vec![true];
    let usable =
        |reachable: &[bool], more: usize, prime: usize| prime - 1 <= more && reachable[more + 1 - prime];
    for more in 1..length {
        reachable.push(splitters.iter().any(|&prime| usable(&reachable, more, prime)));
    }
    let mut partition = vec![Class::whole(&Integers)];
    while partition.len() < length {
        let more = length - partition.len();
        let choices: Vec<_> =
            splitters.iter().copied().filter(|&prime| usable(&reachable, more, prime)).collect();
        let Some(prime) = rng.choice(choices) else { return Ok(None) };
        let position = rng.usize(..partition.len());
        split(&mut partition, position, prime)?;
    }
    partition.arrange();
    Ok(Some(partition))
}

/// The primes that may be used and are small enough, in order.
fn splitters(length: usize, allowed: Option<&[u64]>) -> Result<Vec<usize>> {
    const MAX_LENGTH: usize = 1 << 16;
    if length > MAX_LENGTH {
        return Err(Error::TooLarge(format!("a partition may have {MAX_LENGTH} classes here")));
    }
    if let Some(composite) = allowed.into_iter().flatten().find(|&&number| !primes::is_prime_word(number)) {
        return Err(Error::invalid(format!("{composite} is no prime")));
    }
    let is_splitter = |number: u64| {
        allowed.map_or_else(|| primes::is_prime_word(number), |allowed| allowed.contains(&number))
    };
    Ok((2..=length).filter(|&number| is_splitter(number as u64)).collect())
}

fn split(partition: &mut Partition, position: usize, prime: usize) -> Result<()> {
    let parts = partition.swap_remove(position).split(&Integers, &prime.into())?;
    partition.extend(parts);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halving_alone_gives_the_catalan_numbers() {
        let count = |length| partitions_by_splitting(length, Some(&[2]), &Budget::unlimited()).unwrap().len();
        assert_eq!((1..=7).map(count).collect::<Vec<_>>(), [1, 1, 2, 5, 14, 42, 132]);
    }

    #[test]
    fn a_random_partition_is_one_of_all() {
        let (mut rng, all) = (
            fastrand::Rng::with_seed(1),
            partitions_by_splitting(7, Some(&[3, 5]), &Budget::unlimited()).unwrap(),
        );
        for _ in 0..20 {
            let partition = random_partition(7, &[3, 5], &mut rng).unwrap().unwrap();
            assert!(all.contains(&partition), "{partition:?}");
        }
        assert_eq!(random_partition(6, &[3, 5], &mut rng).unwrap(), None);
    }
}
