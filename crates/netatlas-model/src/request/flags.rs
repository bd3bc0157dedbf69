//! How the values of options are written on a command line.

pub fn depth(text: &str) -> Result<u32, &'static str> {
    if text == "all" { Ok(u32::MAX) } else { text.parse().or(Err("give a whole number, or all")) }
}

/// Two positive numbers with one of the `separators` between them.
fn pair(text: &str, separators: &[char]) -> Option<[f64; 2]> {
    let number =
        |part: &str| part.trim().parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    let (first, second) = text.split_once(separators)?;
    Some([number(first)?, number(second)?])
}

pub fn size(text: &str) -> Result<[f64; 2], &'static str> {
    pair(text, &['x', 'X', '×']).ok_or("give a width and a height, such as 1024x768")
}

pub fn ratio(text: &str) -> Result<f64, &'static str> {
    pair(text, &[':']).map(|[width, height]| width / height).ok_or("give a width and a height, such as 16:9")
}

pub fn view(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("give four numbers, such as 0,0,800,600")
}

pub fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().or(Err("expected one character, tab or space")),
    }
}

pub fn decimal_mark(text: &str) -> Result<char, &'static str> {
    match text {
        "point" | "." => Ok('.'),
        "comma" | "," => Ok(','),
        _ => Err("expected point or comma"),
    }
}
