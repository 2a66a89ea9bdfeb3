//! What the fuzz targets found, each with the right result.

use super::*;

#[test]
fn a_problem_on_a_later_line_has_a_column_of_that_line() {
    assert_eq!(problems("Some words $a\nb}$"), ["2:1 bad-math"]);
    assert_eq!(problems("> Some words $a\n> b}$"), ["2:3 bad-math"]);
    assert_eq!(problems("- ```math\n  a\n    }\n  ```"), ["3:3 bad-math"]);
}

#[test]
fn a_column_in_front_matter_counts_characters() {
    assert_eq!(problems(";;;\n{\"ééé\": x}\n;;;"), ["2:9 front-matter"]);
}
