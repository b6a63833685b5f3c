//! Exact numbers, above all where they leave the machine's words.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use num_bigint::BigInt;
use num_rational::BigRational;
use sensorcover::{Number, NumberError};

use crate::common::number;

#[test]
fn arithmetic_is_that_of_big_fractions() {
    let texts = "0 1 -1 2/3 -7/2 9223372036854775807 -9223372036854775808 9223372036854775808 \
                 1/9223372036854775807 -9223372036854775807/9223372036854775806 3/9223372036854775808 \
                 -5/9223372036854775808 -170141183460469231731687303715884105728";
    let values: Vec<BigRational> = texts.split_whitespace().map(|text| text.parse().unwrap()).collect();
    let ours = |value: BigRational| number(&value.to_string());
    let state = RandomState::new();
    for a in &values {
        let x = ours(a.clone());
        assert_eq!([x.floor(), x.ceil(), -&x, -x.clone()], [a.floor(), a.ceil(), -a, -a].map(ours));
        assert_eq!(x.to_integer(), a.to_string().parse().ok());
        assert_eq!(
            [x.is_negative(), x.is_zero(), x.is_positive()],
            [-1, 0, 1].map(|sign| a.cmp(&values[0]) as i8 == sign)
        );
        for b in &values {
            let y = ours(b.clone());
            assert_eq!([&x + &y, &x - &y, &x * &y], [a + b, a - b, a * b].map(ours), "{a} and {b}");
            assert_eq!((x.partial_cmp(&y), x == y), (a.partial_cmp(b), a == b), "{a} and {b}");
            assert_eq!(state.hash_one(&x) == state.hash_one(&y), a == b);
            assert!(y.is_zero() || &x / &y == ours(a / b), "{a} and {b}");
            let mut sum: Number = [x.clone(), y.clone()].into_iter().sum();
            sum += &y;
            sum -= &x;
            assert_eq!(sum, [&y, &y].into_iter().sum());
        }
    }
}

#[test]
fn text_is_read_and_written_exactly() {
    let cases = [
        ("+12", "12"),
        ("-0.0", "0"),
        (".5", "0.5"),
        ("5.", "5"),
        ("-2.50E+1", "-25"),
        ("-125e-5", "-0.00125"),
        ("-20/6", "-10/3"),
        ("1/1024", "0.0009765625"),
        ("7/625", "0.0112"),
        ("-1e40", "-10000000000000000000000000000000000000000"),
        ("0.30000000000000000000000000001", "0.30000000000000000000000000001"),
    ];
    for (text, shown) in cases {
        assert_eq!(format!("{0} {0:?}", number(text)), format!("{shown} {shown}"));
        let json = serde_json::to_string(&number(text)).unwrap();
        assert_eq!(json, if shown.contains('/') { format!("{shown:?}") } else { shown.into() });
        assert_eq!(serde_json::from_str::<Number>(&json).unwrap(), number(text));
    }
    assert_eq!(["-3/8", "1e30"].map(|text| number(text).to_f64()), [-0.375, 1e30]);
}

#[test]
fn other_text_is_refused_with_its_reason() {
    for text in
        ["", ".", "-", "--1", "1e", "e1", "1e1.5", "1/-2", "1.5/2", "1/2/3", "1_0", " 1", "NaN", "0x1", "١"]
    {
        assert_eq!(text.parse::<Number>(), Err(NumberError::Malformed(text.into())));
    }
    assert_eq!("1/0".parse::<Number>(), Err(NumberError::ZeroDenominator));
    for text in ["1e401", "1e-401", "1e999999999", "0e4294967297", &format!("1e{}", "9".repeat(50))] {
        assert_eq!(text.parse::<Number>(), Err(NumberError::Exponent));
    }
    assert_eq!("0".repeat(20_000).parse(), Ok(Number::ZERO));
    assert_eq!("0".repeat(20_001).parse::<Number>(), Err(NumberError::TooLong));
}

/// Ratios of Fibonacci numbers have the longest continued fractions for their size.
#[test]
fn comparing_and_hashing_need_no_deep_stack() {
    let (mut a, mut b) = (BigInt::from(1), BigInt::from(1));
    for _ in 0..4000 {
        (a, b) = (b.clone(), a + b);
    }
    let [x, y] = [format!("{b}/{a}"), format!("{}/{b}", &a + &b)].map(|text| number(&text));
    let work = move || (x < y, x == y, HashSet::from([x, y]).len());
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap(), (true, false, 2));
}
