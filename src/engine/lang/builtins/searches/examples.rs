//! The gallery's mappings and groups, by name or as a record.

use std::sync::Arc;

use crate::engine::budget::Budget;
use crate::engine::lang::builtins::LIBRARY;
use crate::engine::lang::builtins::prelude::*;
use crate::engine::lang::eval::Echo;
use crate::engine::rcwa::gallery::{GALLERY, GROUPS, Sample};
use crate::engine::rcwa::notation;

const VARIABLE: &str = "RCWAExamples";

builtins!(
    /// Assigns the gallery's mappings and groups to the record `RCWAExamples`, and returns that name.
    /// > LoadRCWAExamples()
    /// "RCWAExamples"
    /// > [27^RCWAExamples.Collatz, Order(RCWAExamples.CollatzPermutation), IsTame(RCWAExamples.ThompsonGroup)]
    /// [ 82, infinity, false ]
    fn LoadRCWAExamples(cx: &mut Context) {
        let (examples, budget) = (Record::default(), cx.budget());
        for sample in GALLERY {
            let value = match notation::read(sample.text, budget) {
                Ok(ref rule) if let Ok((mapping, None)) = rule.listed() => mapping.clone().into_value(),
                // A large Fractran program is no mapping.
                Ok(rule) if rule.listed().is_err() => continue,
                _ => mapping(sample, budget)?,
            };
            examples.set(&camel_case(sample.name), value);
        }
        for sample in GROUPS {
            examples.set(&(camel_case(sample.name) + "Group"), group(sample, budget)?);
        }
        cx.assign(VARIABLE, examples);
        VARIABLE
    }

    /// The sample that the explorer and the subcommands know by this name.
    /// > 7^SampleMapping("five-plus")
    /// 18
    fn SampleMapping(cx: &mut Context, name: String) {
        mapping(named(GALLERY, &name)?, cx.budget())?
    }

    /// The same for groups.
    /// > IsTame(SampleGroup("shifts"))
    /// true
    fn SampleGroup(cx: &mut Context, name: String) {
        group(named(GROUPS, &name)?, cx.budget())?
    }
);

fn named(samples: &'static [Sample], name: &str) -> Result<&'static Sample> {
    let names = || Vec::from_iter(samples.iter().map(|sample| sample.name)).join(", ");
    Sample::named(samples, name)
        .ok_or_else(|| Error::new(format!("there is no such sample; there are {}", names())))
}

fn mapping(sample: &Sample, budget: &Budget) -> Result<Value> {
    notation::parse(sample.text, budget).map(IntoValue::into_value).or_else(|_| evaluated(sample, budget))
}

fn group(sample: &Sample, budget: &Budget) -> Result<Value> {
    notation::parse_group(sample.text, budget)
        .map(IntoValue::into_value)
        .or_else(|_| evaluated(sample, budget))
}

/// A sample that is a program. They are sound, so a failure means that the budget has ended.
fn evaluated(sample: &Sample, budget: &Budget) -> Result<Value> {
    Context::new(&LIBRARY, Arc::new(|_| Ok(())))
        .run(sample.name, sample.text, Echo::Nothing, budget)
        .map_err(|failure| budget.check().map_or_else(Error::from, |()| Error::new(failure.rendered)))
}

/// `five-plus` as `FivePlus`.
fn camel_case(name: &str) -> String {
    name.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
