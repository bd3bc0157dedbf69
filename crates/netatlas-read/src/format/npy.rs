//! NumPy's `.npy` files: a vector in each row, or with two columns a position.

use netatlas_model::{Attributes, Error, Network, Result, network::Node, phrase};

use crate::{
    ReadOptions, Shape,
    similar::{self, Features, Vectors},
    text::excerpt,
};

const MAGIC: &[u8] = b"\x93NUMPY";

pub fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// `rows` has a node for each row, if a table describes them.
pub fn read(bytes: &[u8], rows: Option<Network>, options: &ReadOptions) -> Result<Network> {
    let array = Array::of(bytes)?;
    let [count, width] = array.shape;
    similar::check_size(count, width)?;
    if options.shape.is_some_and(|shape| shape != Shape::Vectors) || !options.similar_by.is_empty() {
        return Err(Error::new(
            "an array is compared by all its columns; for any other reading, save it as CSV",
        ));
    } else if options.shape.is_none() && (count == width || (width <= 3 && !array.has_fractions)) {
        let doubt = "this array may be a matrix or a list of edges; save those as CSV, or if its rows are vectors, give ";
        return Err(Error::new(phrase![doubt, Shape::Vectors.setting()]));
    }
    let node = |row: usize| Node { id: row.to_string(), attributes: Attributes::default() };
    let mut network =
        rows.unwrap_or_else(|| Network { nodes: (0..count).map(node).collect(), ..Network::default() });
    if network.nodes.len() != count {
        let found = network.nodes.len();
        return Err(Error::new(format!(
            "expected a table with a row for each of the {count} vectors, found {found} rows"
        )));
    }
    network.format = "NumPy array".into();
    let features = if width == 2 {
        let points = (0..count).map(|row| [array.get(row, 0), array.get(row, 1)]).collect();
        Features::Positions { points, names: ["x", "y"].map(String::from) }
    } else {
        let mut numbers = Vec::with_capacity(count * width);
        (0..count).for_each(|row| numbers.extend((0..width).map(|column| array.get(row, column) as f32)));
        Features::Vectors(Vectors::with_gaps(numbers, &vec![width; count])?)
    };
    similar::link(&mut network, features)?;
    Ok(network)
}

struct Array<'a> {
    shape: [usize; 2],
    /// In bytes, from one row and from one column to the next.
    strides: [usize; 2],
    number: fn(&[u8]) -> f64,
    has_fractions: bool,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    fn of(bytes: &'a [u8]) -> Result<Self> {
        let damaged = || Error::new("the array's header is damaged");
        let (length, rest) = match bytes[MAGIC.len()..] {
            [1, _, a, b, ref rest @ ..] => (usize::from(u16::from_le_bytes([a, b])), rest),
            [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]) as usize, rest),
            _ => return Err(damaged()),
        };
        let (header, data) = rest.split_at_checked(length).ok_or_else(damaged)?;
        // Python's `{'descr': '<f4', 'fortran_order': False, 'shape': (3, 2), }`.
        let header = String::from_utf8_lossy(header).replace(' ', "");
        let value = |key: &str, end: char| Some(header.split_once(key)?.1.split_once(end)?.0);
        let sizes = value("'shape':(", ')').ok_or_else(damaged)?.split_terminator(',');
        let sizes: Vec<usize> =
            sizes.map(|size| size.parse().map_err(|_| damaged())).collect::<Result<_>>()?;
        let [count @ (1..), width @ (2..)] = sizes[..] else {
            return Err(Error::new(format!(
                "expected an array with rows and at least two columns, found the shape {sizes:?}"
            )));
        };
        let kind = value("'descr':'", '\'').unwrap_or("records");
        let (size, number): (usize, fn(&[u8]) -> f64) = match kind {
            "<f4" => (4, |bytes| f32::from_le_bytes(first(bytes)).into()),
            "<f8" => (8, |bytes| f64::from_le_bytes(first(bytes))),
            "<i4" => (4, |bytes| i32::from_le_bytes(first(bytes)).into()),
            "<i8" => (8, |bytes| i64::from_le_bytes(first(bytes)) as f64),
            "|i1" => (1, |bytes| i8::from_le_bytes(first(bytes)).into()),
            "|u1" | "|b1" => (1, |bytes| bytes[0].into()),
            _ => {
                return Err(Error::new(format!(
                    "expected numbers, found the type {}; convert it with astype('float32')",
                    excerpt(kind)
                )));
            }
        };
        if count
            .checked_mul(width)
            .and_then(|numbers| numbers.checked_mul(size))
            .is_none_or(|all| all > data.len())
        {
            return Err(Error::new(format!("the file ends before its {count} rows of {width} numbers do")));
        }
        let is_by_column = value("'fortran_order':", ',') == Some("True");
        let strides = if is_by_column { [size, count * size] } else { [width * size, size] };
        Ok(Self { shape: [count, width], strides, number, has_fractions: kind.contains('f'), data })
    }

    fn get(&self, row: usize, column: usize) -> f64 {
        (self.number)(&self.data[row * self.strides[0] + column * self.strides[1]..])
    }
}

fn first<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("the array's size has been checked")
}
