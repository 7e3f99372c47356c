//! Matrices, which are lists of rows. Elimination is over the rationals.

use super::prelude::*;
use crate::engine::arith::elimination::{self, Rows as Matrix};

builtins!(
    /// Whether the value is a non-empty list of equally long, non-empty lists of ring elements.
    /// > IsMatrix([[1, 2], [3, 4]])
    /// true
    fn IsMatrix(value: Value) {
        let is_element = |entry: &Value| entry.is_rational() || matches!(entry, Value::Object(_));
        value
            .get::<Vec<Vec<Value>>>()
            .is_some_and(|rows| width(&rows).is_ok() && rows.iter().flatten().all(is_element))
    }

    /// The numbers of rows and columns.
    /// > DimensionsMat([[1, 2, 3]])
    /// [ 1, 3 ]
    fn DimensionsMat(M: Vec<Vec<Value>>) {
        [M.len(), width(&M)?]
    }

    /// The n × n identity matrix.
    /// > IdentityMat(2)
    /// [ [ 1, 0 ], [ 0, 1 ] ]
    fn IdentityMat(n: usize) {
        tabulate(n, n, |i, j| Value::Word((i == j).into()))?
    }

    /// The m × n matrix of zeros.
    /// > NullMat(1, 2)
    /// [ [ 0, 0 ] ]
    fn NullMat(m: usize, n: usize) {
        tabulate(m, n, |_, _| Value::Word(0))?
    }

    /// The square matrix with this diagonal.
    /// > DiagonalMat([2, 3])
    /// [ [ 2, 0 ], [ 0, 3 ] ]
    fn DiagonalMat(diagonal: Vec<Value>) {
        tabulate(
            diagonal.len(),
            diagonal.len(),
            |i, j| if i == j { diagonal[i].clone() } else { Value::Word(0) },
        )?
    }

    /// Rows as columns.
    /// > TransposedMat([[1, 2], [3, 4]])
    /// [ [ 1, 3 ], [ 2, 4 ] ]
    fn TransposedMat(M: Vec<List>) {
        let columns = M.iter().map(List::len).max().unwrap_or(0);
        tabulate(columns, M.len(), |i, j| M[j].get(i).unwrap_or_default())?
    }

    /// The sum of the diagonal.
    /// > TraceMat([[1, 2], [3, 4]])
    /// 5
    fn TraceMat(M: Matrix) {
        (0..size(&M)?).map(|i| M[i][i].clone()).sum::<Rat>()
    }

    /// The determinant of a rational matrix.
    /// > Determinant([[1, 2], [3, 4]])
    /// -2
    fn Determinant(cx: &mut Context, M: Matrix) {
        size(&M)?;
        elimination::determinant(&M, cx.budget())?
    }

    /// The rank of a rational matrix.
    /// > RankMat([[1, 2], [2, 4]])
    /// 1
    fn RankMat(cx: &mut Context, M: Matrix) {
        width(&M)?;
        elimination::rank(&M, cx.budget())?
    }

    /// A basis of the rows v with v * M = 0.
    /// > NullspaceMat([[1, 2], [2, 4]])
    /// [ [ -2, 1 ] ]
    fn NullspaceMat(cx: &mut Context, M: Matrix) {
        width(&M)?;
        elimination::left_kernel(&M, cx.budget())?
    }

    /// The inverse of a rational matrix, or `fail`. `M^-1` and `A / M` use it.
    /// > Inverse([[1, 1], [0, 2]])
    /// [ [ 1, -1/2 ], [ 0, 1/2 ] ]
    fn Inverse(cx: &mut Context, M: Matrix) {
        size(&M)?;
        elimination::inverse(M, cx.budget())?
    }

    /// The identity matrix of the same size, over the same ring.
    /// > One([[1, 2], [3, 4]])
    /// [ [ 1, 0 ], [ 0, 1 ] ]
    fn One(cx: &mut Context, M: Vec<Vec<Value>>) {
        let size = size(&M)?;
        let (one, zero) = (cx.call_named("One", &M[0][..1])?, cx.call_named("Zero", &M[0][..1])?);
        tabulate(size, size, |i, j| if i == j { one.clone() } else { zero.clone() })?
    }
);

fn width<T>(rows: &[Vec<T>]) -> Result<usize> {
    match rows.first().map(Vec::len) {
        Some(width @ 1..) if rows.iter().all(|row| row.len() == width) => Ok(width),
        _ => bail!("a matrix needs rows of one positive length"),
    }
}

fn size<T>(rows: &[Vec<T>]) -> Result<usize> {
    if width(rows)? == rows.len() { Ok(rows.len()) } else { bail!("the matrix is not square") }
}

fn tabulate(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Value) -> Result<Value> {
    reserve_entries(rows, columns.saturating_mul(size_of::<Value>()).saturating_add(SMALL_LIST_BYTES))?;
    Ok(Value::list((0..rows).map(|i| Value::list((0..columns).map(|j| entry(i, j))))))
}
