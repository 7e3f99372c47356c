//! Checking the bad pairs of a header against those of the number fields.

use std::collections::BTreeSet;

use super::{Fault, Verdict};
use crate::engine::arith::primes::is_prime_word;
use crate::engine::arith::{Int, IntPoly};
use crate::engine::budget::{Budget, Stop};
use crate::engine::renumber::bad::{self, BadPairError, Fibre, MAX_DISCRIMINANT_POWER};
use crate::engine::renumber::{BadPair, Ideal, Position, Table};
use crate::engine::sorting::Arrange;

pub fn check(table: &Table, verdict: &mut Verdict, budget: &Budget) -> Result<(), Stop> {
    match faults(table, &mut verdict.faults, budget) {
        Err(BadPairError::Stopped(stop)) => return Err(stop),
        Err(error) => verdict.unchecked.push(format!("the bad pairs cannot be checked: {error}")),
        Ok(()) => {}
    }
    Ok(())
}

fn faults(table: &Table, faults: &mut Vec<Fault>, budget: &Budget) -> Result<(), BadPairError> {
    let (header, claims) = (table.header(), table.claims());
    // CADO-NFS 2.3 computes no bad pairs, and its tables name no version.
    let must_list_all = !claims.is_before_2020();
    let computed = match table.polynomials() {
        Some(polynomials) if must_list_all => bad::find(polynomials, budget)?,
        _ => Vec::new(),
    };
    for BadPair { pair, ideals, .. } in computed.iter().filter(|bad| header.bad_pair(bad.pair).is_none()) {
        let message = format!("{pair} is a bad pair with {ideals} ideals, but it is not listed");
        let shifts = Some(header.extra_columns.len() as u64);
        faults.push(Fault { line: claims.bounds_line, position: table.first_position(), shifts, message });
    }
    let (mut index, mut previous) = (header.extra_columns.len() as u64, None);
    for (listed, &line) in header.bad_pairs.iter().zip(&claims.bad_pair_lines) {
        let order = Some((listed.pair.side, listed.pair.p, listed.pair.r));
        let cause = if order <= previous {
            Some("is out of order: pairs ascend by side, then p, then r".to_owned())
        } else {
            what_is_wrong(table, listed, computed.iter().find(|bad| bad.pair == listed.pair), budget)?
        };
        let message = cause.map(|cause| format!("the bad pair {} {cause}", listed.pair));
        let position = Position::Header(index);
        faults.extend(message.map(|message| Fault { line, position, shifts: Some(index), message }));
        (index, previous) = (index + listed.ideals as u64, order);
    }
    Ok(())
}

fn what_is_wrong(
    table: &Table,
    listed: &BadPair,
    computed: Option<&BadPair>,
    budget: &Budget,
) -> Result<Option<String>, BadPairError> {
    let Ideal { p, r, side } = listed.pair;
    if !is_prime_word(p) {
        return Ok(Some("is not above a prime".into()));
    } else if table.header().layout.rational_side() == Some(side) {
        return Ok(Some("is on the rational side".into()));
    }
    let Some(polynomial) = table.polynomials().map(|all| &all[side.number()]) else { return Ok(None) };
    if !polynomial.has_projective_root(p, r) {
        return Ok(Some("is no root of its polynomial".into()));
    }
    let fibre = Fibre::above(polynomial, listed.pair, budget)?;
    let degrees: Vec<u32> =
        fibre.map_or(vec![1], |fibre| fibre.ideals().map(|ideal| ideal.residue_degree).collect());
    let ideals = degrees.len();
    Ok(match computed {
        _ if ideals == 1 => Some("is not bad: one ideal lies above it".into()),
        _ if ideals != listed.ideals => Some(format!("has {ideals} ideals, not {}", listed.ideals)),
        Some(computed) if !listed.branches.is_empty() || table.header().format.has_branches() => {
            branch_difference(polynomial, listed, (computed, &degrees), budget)?
        }
        _ => None,
    })
}

/// Branches may be cut differently and the ideals may come in any order, so the two are compared by the
/// exponents that they give.
fn branch_difference(
    polynomial: &IntPoly,
    listed: &BadPair,
    (computed, residue_degrees): (&BadPair, &[u32]),
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    let Ideal { p, r, .. } = listed.pair;
    if listed.branches.iter().any(|branch| branch.k > MAX_DISCRIMINANT_POWER) {
        return Ok(Some("has a branch that is finer than any discriminant calls for".into()));
    }
    let mut exponents = [(); 2].map(|()| vec![Vec::new(); listed.ideals]);
    let local = if r == p { polynomial.reversed() } else { polynomial.clone() };
    for residue in telling_residues(&local, [listed, computed], budget)? {
        budget.check()?;
        let (a, b) = if r == p { (Int::ONE, residue) } else { (residue, Int::ONE) };
        let norm = polynomial.norm(&a, &b);
        if norm.is_zero() {
            continue;
        }
        let in_norm = norm.remove_factor(&p.into()).1;
        for (bad, by_ideal) in [listed, computed].into_iter().zip(&mut exponents) {
            let Some(found) = bad.exponents(&a, &b, in_norm) else {
                return Ok(Some(format!("has no sound branch for (a, b) = ({a}, {b})")));
            };
            by_ideal.iter_mut().zip(found).for_each(|(all, exponent)| all.push(exponent));
        }
    }
    let [stated, due] = exponents;
    // For an ideal of residue degree f, CADO-NFS writes f times the exponent: its share of the norm.
    let times = |(all, degree): (&Vec<u32>, &u32)| all.iter().map(|exponent| exponent * degree).collect();
    let shares: Vec<Vec<u32>> = due.iter().zip(residue_degrees).map(times).collect();
    let [stated, due, shares] = [stated, due, shares].map(|mut by_ideal| {
        by_ideal.arrange();
        by_ideal
    });
    Ok((stated != due && stated != shares).then(|| "has branches that give wrong exponents".into()))
}

/// Residues above the pair that tell branches apart: in each class that is split, one from every part, and in
/// each branch, one that is closer than the rest to a root of the `local` polynomial.
fn telling_residues(local: &IntPoly, pairs: [&BadPair; 2], budget: &Budget) -> Result<BTreeSet<Int>, Stop> {
    let Ideal { p, r, .. } = pairs[0].pair;
    let branches = || pairs.iter().flat_map(|bad| &bad.branches);
    // Parts that no branch names are all alike, so a few more than there are branches will do.
    let digits = p.min(branches().count() as u64 + 2);
    let (mut split, mut residues) = (BTreeSet::new(), BTreeSet::new());
    for branch in branches().filter(|branch| branch.r.mod_u64(p) == r % p) {
        budget.check()?;
        let modulus = Int::from(p).pow(branch.k);
        let class = branch.r.modulo(&modulus);
        let closer = local.substituted(&modulus, &class).primitive().reduce(p).roots();
        residues.extend(closer.into_iter().chain([0, 1]).map(|digit| &class + &modulus * Int::from(digit)));
        split.extend(
            (1..branch.k).map(|k| Int::from(p).pow(k)).map(|modulus| (class.modulo(&modulus), modulus)),
        );
    }
    for (class, modulus) in split {
        residues.extend((0..digits).map(|digit| &class + &modulus * Int::from(digit)));
    }
    Ok(residues)
}
