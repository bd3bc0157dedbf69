/// Conjugate gradients (Hestenes and Stiefel, 1952), preconditioned by the diagonal. `apply` adds the
/// product of a symmetric positive definite matrix and its first argument to its second. It stops when
/// the residual has shrunk by `tolerance`, or after `most_steps`.
pub fn solve(
    apply: impl Fn(&[f64], &mut [f64]),
    diagonal: &[f64],
    mut residual: Vec<f64>,
    tolerance: f64,
    most_steps: usize,
) -> Vec<f64> {
    let size = residual.len();
    let norm = |residual: &[f64]| residual.iter().zip(diagonal).map(|(r, d)| r * r / d).sum::<f64>();
    let (mut solution, mut direction, mut product) = (vec![0.0; size], vec![0.0; size], vec![0.0; size]);
    let (mut error, mut carried) = (norm(&residual), 0.0);
    let goal = error * tolerance * tolerance;
    for _ in 0..most_steps {
        if error <= goal {
            break;
        }
        (0..size).for_each(|row| direction[row] = residual[row] / diagonal[row] + carried * direction[row]);
        product.fill(0.0);
        apply(&direction, &mut product);
        let curvature: f64 = direction.iter().zip(&product).map(|(a, b)| a * b).sum();
        if curvature <= 0.0 {
            break;
        }
        for row in 0..size {
            solution[row] += error / curvature * direction[row];
            residual[row] -= error / curvature * product[row];
        }
        let before = std::mem::replace(&mut error, norm(&residual));
        carried = error / before;
    }
    solution
}
