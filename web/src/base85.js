// Four bytes as five printable characters, which takes a sixteenth less room than base64. The digits run up from "%",
// and "~" stands in for "<", so that the text cannot end the element that holds it.
const ZERO = 37;

/** @param {Uint8Array} bytes A multiple of four, as xz has. */
export function toBase85(bytes) {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const digits = new Uint8Array((bytes.length / 4) * 5).map((_, at) => {
    const word = words.getUint32(4 * Math.floor(at / 5));
    return ZERO + (Math.floor(word / 85 ** (4 - (at % 5))) % 85);
  });
  return new TextDecoder().decode(digits).replaceAll("<", "~");
}

/** @param {string} text */
export function fromBase85(text) {
  const digits = new TextEncoder().encode(text.replaceAll("~", "<"));
  const words = new DataView(new ArrayBuffer(4 * Math.floor(digits.length / 5)));
  for (let at = 0; at < words.byteLength / 4; at++) {
    let word = 0;
    for (let place = 0; place < 5; place++) word = 85 * word + digits[5 * at + place] - ZERO;
    words.setUint32(4 * at, word);
  }
  return words.buffer;
}
