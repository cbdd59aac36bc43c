use models::{Real, Stability, line};

fn main() -> models::Result<()> {
    // An Allee effect: below 20 individuals, mates are too hard to find.
    let allee = |n: Real| 0.5 * n * (n / 20.0 - 1.0) * (1.0 - n / 100.0);
    let found = line::equilibria(&allee, 0.0..=150.0)?;
    for point in &found.points {
        println!("{:.0} is {}", point.at, point.stability());
    }
    assert_eq!(found.points[1].stability(), Stability::Unstable);
    Ok(())
}
