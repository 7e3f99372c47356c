//! One call of `sortandmap` while it is being changed.

use std::ops::Range;
use std::sync::Arc;

use super::actions::Change;
use crate::engine::presolve::{Arrangement, Block, Direction, Problem, Report, Valuation, Variable, Variant};
use crate::engine::sorting::Arrange;

/// A row is a position in the new ring.
#[derive(Clone)]
pub struct Sorting {
    pub problem: Problem,
    pub variant: Variant,
    pub sorted: Arrangement,
    valuations: Arc<[Valuation]>,
}

impl Sorting {
    /// This goes through every term; later changes do not.
    pub fn new(problem: Problem, variant: Variant) -> Sorting {
        let valuations: Arc<[_]> = problem.valuations().into();
        Sorting { sorted: problem.arrange(&valuations, variant), problem, variant, valuations }
    }

    pub fn report(&self) -> Report<'_> {
        Report::new(&self.problem, &self.valuations, self.variant)
    }

    pub fn rows(&self) -> usize {
        self.sorted.variables.len()
    }

    pub fn name(&self, row: usize) -> &str {
        self.problem.ring.name_of(self.sorted.variables[row])
    }

    pub fn valuation(&self, row: usize) -> &Valuation {
        &self.valuations[self.sorted.variables[row].index()]
    }

    pub fn row_of(&self, variable: Variable) -> usize {
        self.sorted.variables.iter().position(|&other| other == variable).unwrap_or(0)
    }

    /// The number of a row's block, from 0, and all the rows of that block.
    pub fn block_at(&self, row: usize) -> (usize, Range<usize>) {
        let mut rows = 0..0;
        let number = self.problem.blocks.iter().position(|block| {
            rows = rows.end..rows.end + block.variables.len();
            rows.contains(&row)
        });
        (number.unwrap_or(0), rows)
    }

    pub fn set_blocks(&mut self, blocks: Vec<Block>) {
        self.problem.blocks = blocks;
        self.sorted = self.problem.arrange(&self.valuations, self.variant);
    }

    pub fn change(&mut self, change: Change, row: usize) {
        let (variable, (number, _)) = (self.sorted.variables[row], self.block_at(row));
        let mut blocks = std::mem::take(&mut self.problem.blocks);
        let is_last = number + 1 == blocks.len();
        let block = &mut blocks[number];
        match change {
            Change::Direction if block.direction == Direction::SimplestFirst => {
                block.direction = Direction::MostComplexFirst;
            }
            Change::Direction => block.direction = Direction::SimplestFirst,
            Change::Ordering => block.order = block.order.next(),
            Change::Split => block.split = !block.split,
            Change::Variant => self.variant = self.variant.other(),
            Change::EarlierBlock if number > 0 => transfer(&mut blocks, variable, number, number - 1),
            Change::LaterBlock if !is_last => transfer(&mut blocks, variable, number, number + 1),
            Change::EarlierBlock | Change::OwnBlock => single_out(&mut blocks, variable, number, number),
            Change::LaterBlock => single_out(&mut blocks, variable, number, number + 1),
        }
        blocks.retain(|block| !block.variables.is_empty());
        self.set_blocks(blocks);
    }
}

fn transfer(blocks: &mut [Block], variable: Variable, from: usize, to: usize) {
    blocks[from].variables.retain(|&other| other != variable);
    blocks[to].variables.push(variable);
    blocks[to].variables.arrange();
}

/// The new block goes in at `to`, and is sorted and ordered like the one that the variable leaves.
fn single_out(blocks: &mut Vec<Block>, variable: Variable, from: usize, to: usize) {
    blocks[from].variables.retain(|&other| other != variable);
    blocks.insert(to, Block { variables: vec![variable], ..blocks[from] });
}
