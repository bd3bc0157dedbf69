//! As much of the wire format of Protocol Buffers as tiles need.

#[derive(Default)]
pub struct Message(pub Vec<u8>);

impl Message {
    pub fn varint(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub fn number(&mut self, field: u8, value: u64) {
        self.0.push(field << 3);
        self.varint(value);
    }

    pub fn float(&mut self, field: u8, bits: u32) {
        self.0.push(field << 3 | 5);
        self.0.extend(bits.to_le_bytes());
    }

    pub fn double(&mut self, field: u8, bits: u64) {
        self.0.push(field << 3 | 1);
        self.0.extend(bits.to_le_bytes());
    }

    /// Also text, a message or packed numbers.
    pub fn bytes(&mut self, field: u8, bytes: &[u8]) {
        self.0.push(field << 3 | 2);
        self.varint(bytes.len() as u64);
        self.0.extend_from_slice(bytes);
    }
}
