//! A pseudo-Boolean solver that shares no code with the product.

/// Solves an OPB model by backtracking, and writes the answer as such solvers do.
pub fn solve_opb(text: &str) -> Option<String> {
    type Row = (Vec<(i32, usize)>, i32);
    /// Sets the variables that some row cannot do without, and says whether every row can still hold.
    fn propagate(rows: &[Row], values: &mut [Option<i32>]) -> bool {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for (terms, least) in rows {
                let most =
                    |&(factor, x): &(i32, usize)| values[x - 1].map_or(factor.max(0), |value| factor * value);
                let slack = terms.iter().map(most).sum::<i32>() - least;
                if slack < 0 {
                    return false;
                }
                for &(factor, x) in terms.iter().filter(|(factor, _)| factor.abs() > slack) {
                    is_settled &= values[x - 1].is_some();
                    values[x - 1].get_or_insert((factor > 0).into());
                }
            }
        }
        true
    }
    fn extend(rows: &[Row], mut values: Vec<Option<i32>>) -> Option<Vec<i32>> {
        propagate(rows, &mut values).then_some(())?;
        let Some(open) = values.iter().position(Option::is_none) else { return values.into_iter().collect() };
        [1, 0].into_iter().find_map(|value| {
            values[open] = Some(value);
            extend(rows, values.clone())
        })
    }
    let row = |line: &str| {
        let (terms, least) = line.strip_suffix(" ;").unwrap().split_once(" >= ").unwrap();
        let words: Vec<&str> = terms.split(' ').collect();
        let terms = words.chunks(2).map(|term| (term[0].parse().unwrap(), term[1][1..].parse().unwrap()));
        (terms.collect(), least.parse().unwrap())
    };
    let rows: Vec<Row> = text.lines().filter(|line| !line.starts_with('*')).map(row).collect();
    let header: Vec<&str> = text.lines().next().unwrap().split(' ').collect();
    assert_eq!(header[4], rows.len().to_string());
    extend(&rows, vec![None; header[2].parse().unwrap()]).map(|values| {
        let literals = (1..).zip(values).map(|(x, value)| format!(" {}x{x}", ["-", ""][value as usize]));
        format!("s SATISFIABLE\nv{}\n", literals.collect::<String>())
    })
}
