use super::{Point, Segment};

/// An open ring without the points that lie within `tolerance` of the rest, by Douglas and Peucker (1973).
pub fn simplified(ring: &[Point], tolerance: f64) -> Vec<Point> {
    let Some(&first) = ring.first() else { return Vec::new() };
    let mut kept = Vec::new();
    let mut stretches = vec![(0, ring.len())];
    while let Some((start, end)) = stretches.pop() {
        let chord = Segment::new(ring[start], ring.get(end).copied().unwrap_or(first));
        let distances = (start + 1..end).map(|index| (chord.distance_squared(ring[index]), index));
        match distances.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((distance, index)) if distance > tolerance * tolerance => {
                stretches.extend([(index, end), (start, index)]);
            }
            _ => kept.push(ring[start]),
        }
    }
    kept
}
