//! PACE hitting set. Each vertex is a sensor, and each line lists those that see one element.

use super::lines::{Problem, content_lines};
use crate::trusted::model::{InputError, Instance, Number, limits};

pub fn read(text: &str) -> Result<Instance, InputError> {
    let mut lines = content_lines(text);
    let problem = Problem::read(lines.next(), &["hs"], limits::PLACES)?;
    let listed = lines.clone().count();
    if listed != problem.edges {
        return Err(problem.miscount(listed));
    }
    let mut covers = vec![Vec::new(); problem.vertices];
    for (element, line) in (0..).zip(lines) {
        for word in line.words() {
            covers[word.position("vertex", problem.vertices)? as usize].push(element);
        }
    }
    super::instance(listed, covers, |_| Number::ONE)
}
