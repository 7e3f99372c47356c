//! The databases of groups and products of class transpositions. Nothing is stored: entries are computed.

use std::sync::Arc;

use crate::engine::arith::perm::PermGroup;
use crate::engine::budget::Budget;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::lang::value::OnDemand;
use crate::engine::rcwa::Group;
use crate::engine::rcwa::group::census::Transpositions;
use crate::engine::sorting::ordered_set;

/// The bound on the moduli where none is given, and the largest for which the lists are flat.
const SMALL_MODULUS: i64 = 6;

/// The group at a place in a list.
type Numbering = Arc<dyn Fn(usize) -> Group + Send + Sync>;
/// A number that belongs to a group; `None` is `infinity`.
type Attribute = fn(&Group, &Budget) -> rcwa::Result<Option<Int>>;

const SIZE: Attribute = Group::size;
const MODULUS: Attribute =
    |group, budget| Ok(Some(group.modulus(budget)?.map_or(Int::ZERO, |modulus| modulus.int().clone())));
const PARTITION_LENGTH: Attribute = |group, budget| {
    Ok(Some(group.respected_partition(budget)?.map_or(0, |partition| partition.classes.len()).into()))
};

builtins!(
    /// Binds the variable whose name it returns to the groups that three class transpositions `cts` generate.
    /// Up to modulus 6, the default, there are lists `grps`, `sizes` and `mods`, numbered as in RCWA, and for
    /// the action on classes `respectedpartitions`, `partitionlengths`, `degrees`, `orbitlengths` and `permgroupgens`.
    /// Above, `sizes`, `mods` and `partlengths` are indexed `[i][j][k]` with places i > j > k in `cts`.
    /// > LoadDatabaseOfGroupsGeneratedBy3ClassTranspositions(6);
    /// "3CTsGroups6"
    /// > [Length(3CTsGroups6.grps), 3CTsGroups6.sizes[44132], 3CTsGroups6.grps[44132]]
    /// [ 52394, infinity, <( 2(3), 4(6) ), ( 1(3), 2(6) ), ( 1(2), 4(6) )> ]
    fn LoadDatabaseOfGroupsGeneratedBy3ClassTranspositions(cx: &mut Context, max_m: Option<i64>) {
        let max_m = max_m.unwrap_or(SMALL_MODULUS);
        let all = Arc::new(Transpositions::up_to(max_m)?);
        let database = Record::default().with("cts", all.mappings.clone());
        let database = if max_m <= SMALL_MODULUS {
            let (count, all) = (all.count_subsets(3), all.by_coefficients()?);
            let group_at: Numbering = Arc::new(move |rank| all.group(&all.subset::<3>(rank)));
            let database =
                with_actions(database, count, &group_at).with("Id3CTsGroup", cx.global("Id3CTsGroup")?);
            with_groups(database, ["grps", "sizes", "mods"], count, group_at)
        } else {
            let table = |attribute| triangular(all.clone(), Vec::new(), attribute);
            let selectors = ["All3CTs9Indices", "All3CTs9Groups"].into_iter().filter(|_| max_m == 9);
            for name in selectors {
                database.set(name, cx.global(name)?.into_value());
            }
            database
                .with("sizes", table(SIZE))
                .with("mods", table(MODULUS))
                .with("partlengths", table(PARTITION_LENGTH))
        };
        bind(cx, format!("3CTsGroups{max_m}"), database)
    }

    /// The same for four class transpositions, every three of which generate a finite group: `cts`,
    /// `grps4_3finite`, their generators' places `grps4_3finitepos`, `sizes4` and `mods4`.
    /// > Length(ValueGlobal(LoadDatabaseOfGroupsGeneratedBy4ClassTranspositions(4)).sizes4)
    /// 226
    fn LoadDatabaseOfGroupsGeneratedBy4ClassTranspositions(cx: &mut Context, max_m: Option<i64>) {
        let max_m = max_m.unwrap_or(SMALL_MODULUS);
        if max_m > SMALL_MODULUS {
            bail!("the largest modulus may be at most {SMALL_MODULUS}");
        }
        let all = Transpositions::up_to(max_m)?;
        let quadruples = all.quadruples_of_finite_triples(cx.budget())?;
        let places = Value::list(quadruples.iter().map(|places| places.map(|place| place + 1)));
        let database = Record::default().with("cts", all.mappings.clone()).with("grps4_3finitepos", places);
        let (names, count) = (["grps4_3finite", "sizes4", "mods4"], quadruples.len());
        let database =
            with_groups(database, names, count, Arc::new(move |place| all.group(&quadruples[place])));
        bind(cx, format!("4CTsGroups{max_m}"), database)
    }

    /// Binds `CTProducts`: the class transpositions `cts` with moduli up to 6, their unordered pairs `CTPairs`,
    /// and the orders of the products as the list `CTPairsOrders` and the table `OrdersMatrix`, which goes by `cts`.
    /// > LoadDatabaseOfProductsOf2ClassTranspositions();; CTProducts.OrdersMatrix[1]{[1, 2, 7]}
    /// [ 1, infinity, 4 ]
    fn LoadDatabaseOfProductsOf2ClassTranspositions(cx: &mut Context) {
        let all = Arc::new(Transpositions::up_to(SMALL_MODULUS)?);
        let (count, pairs) = (all.names.len(), all.count_subsets(2));
        let sorted = all.by_coefficients()?;
        let listed = Value::list((0..pairs).map(|rank| mappings_at(&sorted, sorted.subset::<2>(rank))));
        let orders = OnDemand::new(
            pairs,
            move |rank, budget| order_of_product(&sorted, sorted.subset(rank), budget),
            or_infinity,
        );
        let row = |left: usize| {
            let all = all.clone();
            OnDemand::new(
                count,
                move |right, budget| order_of_product(&all, [left, right], budget),
                or_infinity,
            )
        };
        let database = Record::default().with("cts", all.mappings.clone()).with("CTPairs", listed);
        let database =
            database.with("CTPairsOrders", orders).with("OrdersMatrix", Value::list((0..count).map(row)));
        bind(cx, "CTProducts".into(), database)
    }

    /// Binds `CTProductsNB`: the pairs of class transpositions whose product is not balanced, and the triples
    /// whose product has a coprime multiplier and divisor. The moduli go up to 6, or to `max_m`.
    /// > RecNames(ValueGlobal(LoadDatabaseOfNonbalancedProductsOfClassTranspositions(4)))
    /// [ "PairsOfCTsWhoseProductIsNotBalanced", "TriplesOfCTsWhoseProductHasCoprimeMultiplierAndDivisor" ]
    fn LoadDatabaseOfNonbalancedProductsOfClassTranspositions(cx: &mut Context, max_m: Option<i64>) {
        let all = Transpositions::up_to(max_m.unwrap_or(SMALL_MODULUS))?.by_coefficients()?;
        let triples = Value::list(
            all.coprime_triples(cx.budget())?.into_iter().map(|triple| mappings_at(&all, triple)),
        );
        let pairs = Value::list(all.unbalanced_pairs()?.into_iter().map(|pair| mappings_at(&all, pair)));
        let database = Record::default()
            .with("PairsOfCTsWhoseProductIsNotBalanced", pairs)
            .with("TriplesOfCTsWhoseProductHasCoprimeMultiplierAndDivisor", triples);
        bind(cx, "CTProductsNB".into(), database)
    }

    /// The place of a group in a list of groups with the same generators in any order, or `fail`. The database of groups
    /// up to modulus 6 has it as a component.
    /// > LoadDatabaseOfGroupsGeneratedBy3ClassTranspositions();;
    /// > Id3CTsGroup(Group(List([[1,2,4,6], [1,3,2,6], [2,3,4,6]], ClassTransposition)), 3CTsGroups6.grps)
    /// 44132
    fn Id3CTsGroup(cx: &mut Context, G: Group, groups: Vec<Group>) {
        let generators = |group: &Group| ordered_set(group.generators().to_vec());
        let wanted = generators(&G);
        cx.spend(groups.len())?;
        groups.iter().position(|group| generators(group) == wanted).map(|place| place + 1)
    }

    /// The triples `[i, j, k]` with 264 >= i > j > k for which `test(i, j, k)` holds: places in the database up to
    /// modulus 9, which has this function as a component. With `last`, i goes only so far.
    /// > All3CTs9Indices({i, j, k} -> i + j + k < 8, 5)
    /// [ [ 3, 2, 1 ], [ 4, 2, 1 ] ]
    fn All3CTs9Indices(cx: &mut Context, test: Function, last: Option<usize>) {
        Value::list(
            selected_triples(cx, &test, last)?.1.into_iter().map(|triple| triple.map(|place| place + 1)),
        )
    }

    /// The groups at those places.
    /// > List(All3CTs9Groups({i, j, k} -> true, 3), Size)
    /// [ infinity ]
    fn All3CTs9Groups(cx: &mut Context, test: Function, last: Option<usize>) {
        let (all, triples) = selected_triples(cx, &test, last)?;
        reserve_entries(triples.len(), 8 * SMALL_LIST_BYTES)?;
        Value::list(triples.iter().map(|triple| all.group(triple)))
    }
);

fn bind(cx: &mut Context, name: String, database: Record) -> String {
    cx.assign(&name, database);
    name
}

fn selected_triples(
    cx: &mut Context,
    test: &Function,
    last: Option<usize>,
) -> Result<(Transpositions, Vec<[usize; 3]>)> {
    let (all, mut selected) = (Transpositions::up_to(9)?, Vec::new());
    let count = all.names.len().min(last.unwrap_or(usize::MAX));
    for triple in (0..count).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k]))) {
        if cx.holds(test, &triple.map(|place| (place + 1).into_value()))? {
            reserve_entries(1, SMALL_LIST_BYTES)?;
            selected.push(triple);
        }
    }
    Ok((all, selected))
}

/// Adds the lists that tell of each finite group how it acts on its respected partition.
fn with_actions(database: Record, count: usize, group_at: &Numbering) -> Record {
    type Shown = fn(&[Class], &PermGroup) -> Value;
    let lists: [(&str, Value, Shown); 5] = [
        ("respectedpartitions", Value::Fail, |classes, _| Value::list(classes.iter().map(pair_value))),
        ("partitionlengths", Value::Word(0), |classes, _| classes.len().into_value()),
        ("degrees", Value::Word(0), |_, action| action.orbits().concat().len().into_value()),
        ("orbitlengths", Value::Fail, |_, action| Value::list(action.orbits().iter().map(Vec::len))),
        ("permgroupgens", Value::Fail, |_, action| action.generators().to_vec().into_value()),
    ];
    lists.into_iter().fold(database, |database, (name, if_wild, shown)| {
        let group_at = group_at.clone();
        let action = move |place, budget: &Budget| {
            let group = group_at(place);
            let partition = group.respected_partition(budget)?;
            partition
                .map(|partition| Ok((partition.classes.clone(), group.action_on_partition(budget)?)))
                .transpose()
        };
        let show = move |found: Option<(Vec<Class>, PermGroup)>| {
            found.map_or_else(|| if_wild.clone(), |(classes, action)| shown(&classes, &action))
        };
        database.with(name, OnDemand::new(count, action, show))
    })
}

fn mappings_at<const SIZE: usize>(all: &Transpositions, places: [usize; SIZE]) -> [Mapping; SIZE] {
    places.map(|place| all.mappings[place].clone())
}

fn order_of_product(all: &Transpositions, pair: [usize; 2], budget: &Budget) -> rcwa::Result<Option<Int>> {
    Mapping::order(&all.product(&pair)?, budget)
}

fn attribute_list(count: usize, group_at: Numbering, attribute: Attribute) -> OnDemand {
    OnDemand::new(count, move |place, budget| attribute(&group_at(place), budget), or_infinity)
}

/// Adds the lists of the groups, of their sizes and of their moduli under these names.
fn with_groups(
    database: Record,
    [groups, sizes, moduli]: [&str; 3],
    count: usize,
    group_at: Numbering,
) -> Record {
    database
        .with(sizes, attribute_list(count, group_at.clone(), SIZE))
        .with(moduli, attribute_list(count, group_at.clone(), MODULUS))
        .with(groups, OnDemand::new(count, move |place, _| Ok(group_at(place)), IntoValue::into_value))
}

/// The part of a table `[i][j][k]`, i > j > k, that begins with the places `chosen`.
fn triangular(all: Arc<Transpositions>, chosen: Vec<usize>, attribute: Attribute) -> OnDemand {
    let count = chosen.last().copied().unwrap_or(all.names.len());
    match chosen[..] {
        [i, j] => attribute_list(count, Arc::new(move |k| all.group(&[i, j, k])), attribute),
        _ => {
            let inner =
                move |next| triangular(all.clone(), [&chosen[..], &[next]].concat(), attribute).into_value();
            OnDemand::new(count, |next, _| Ok(next), inner)
        }
    }
}
