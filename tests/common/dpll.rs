//! A SAT solver that writes LRAT, and shares no code with the product.

use std::fmt::Write;

/// The literals that follow from the decisions, and if they end in a conflict, the clauses that lead to it.
fn propagate(clauses: &[Vec<i32>], decisions: &[i32]) -> Result<Vec<i32>, Vec<usize>> {
    let (mut trail, mut hints) = (decisions.to_vec(), Vec::new());
    loop {
        let before = trail.len();
        for (number, clause) in (1..).zip(clauses) {
            let mut open: Vec<i32> =
                clause.iter().copied().filter(|literal| !trail.contains(&-literal)).collect();
            open.dedup();
            match open[..] {
                [] => return Err([hints, vec![number]].concat()),
                [unit] if !trail.contains(&unit) => {
                    trail.push(unit);
                    hints.push(number);
                }
                _ => {}
            }
        }
        if trail.len() == before {
            return Ok(trail);
        }
    }
}

fn spelt<T: ToString>(numbers: &[T]) -> String {
    numbers.iter().map(|number| number.to_string() + " ").collect::<String>() + "0"
}

/// Answers a formula in DIMACS with a model, or with a proof that it has none.
pub fn solve_cnf(text: &str) -> String {
    let mut lines = text.lines().filter(|line| !line.starts_with('c'));
    let variables: i32 = lines.next().unwrap().split(' ').nth(2).unwrap().parse().unwrap();
    let clause = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).filter(|&n| n != 0).collect();
    let (mut clauses, mut decisions, mut proof) =
        (Vec::from_iter(lines.map(clause)), Vec::new(), String::new());
    loop {
        match propagate(&clauses, &decisions) {
            Ok(trail) => match (1..=variables).find(|x| !trail.contains(x) && !trail.contains(&-x)) {
                Some(variable) => decisions.push(variable),
                None => return format!("s SATISFIABLE\nv {}\n", spelt(&trail)),
            },
            Err(hints) => {
                let learnt: Vec<i32> = decisions.iter().map(|decision| -decision).collect();
                writeln!(proof, "{} {} {}", clauses.len() + 1, spelt(&learnt), spelt(&hints)).unwrap();
                clauses.push(learnt);
                if decisions.pop().is_none() {
                    return proof;
                }
            }
        }
    }
}
