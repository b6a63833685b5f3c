//! Row dominance, as in presolve for set cover: a cell that contains another is covered when that one is.

use crate::trusted::geometry::Lists;

/// Comparisons that are always worth making, at some tens of milliseconds, and more for each entry.
const BUDGET: i64 = 20_000_000;
const BUDGET_AN_ENTRY: i64 = 4;

/// The cells that contain no other of at least their demand, with one of each set of equal cells.
///
/// Dropping a cell only saves time, so the search for them gives up once it costs more than that.
pub fn minimal_cells(cells: &Lists, cells_of: &Lists, demands: &[u32]) -> Vec<u32> {
    // A Bloom filter of one hash rules out most pairs, as signatures do in clause subsumption.
    let signature = |cell: &[u32]| {
        cell.iter().fold(0_u128, |bits, &sensor| bits | 1 << (sensor.wrapping_mul(0x9E37_79B9) >> 25))
    };
    let signatures: Vec<u128> = cells.iter().map(signature).collect();
    let mut by_size: Vec<u32> = (0..cells.len() as u32).collect();
    by_size.sort_by_key(|&cell| cells[cell as usize].len());
    let mut is_kept = vec![true; cells.len()];
    let mut budget = BUDGET + BUDGET_AN_ENTRY * cells.total() as i64;
    for small in by_size.into_iter().map(|cell| cell as usize) {
        let sensors = &cells[small];
        if !is_kept[small] || budget < 0 {
            continue;
        }
        let Some(rarest) =
            sensors.iter().map(|&sensor| &cells_of[sensor as usize]).min_by_key(|cells| cells.len())
        else {
            return vec![small as u32];
        };
        budget -= rarest.len() as i64;
        for large in rarest.iter().map(|&cell| cell as usize) {
            let may_go = large != small && is_kept[large] && demands[large] <= demands[small];
            if may_go && signatures[small] & !signatures[large] == 0 {
                let mut rest = cells[large].iter();
                is_kept[large] =
                    !sensors.iter().all(|sensor| rest.find(|&other| other >= sensor) == Some(sensor));
                budget -= (cells[large].len() - rest.len()) as i64 / 4;
            }
        }
    }
    (0..cells.len() as u32).filter(|&cell| is_kept[cell as usize]).collect()
}
