const ZERO = '0'.charCodeAt(0);
/** Up to here the digits and their power of ten are exact in a float64, so dividing them rounds as `Number` does. */
const MAX_DIGITS = 15;

/**
 * Reads a number such as `33012` or `-0.125`, and gives `undefined` for any other form. Nearly every cell of a capture is one,
 * and this is quicker than a pattern and `Number`.
 */
export function readShortDecimal(text: string): number | undefined {
  const isNegative = text.startsWith('-');
  let digits = 0;
  let digitCount = 0;
  let divisor = 1;
  let hasPoint = false;
  for (let index = isNegative ? 1 : 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      digitCount += 1;
      if (hasPoint) divisor *= 10;
    } else if (text[index] === '.' && !hasPoint) {
      hasPoint = true;
    } else {
      return undefined;
    }
  }
  if (digitCount === 0 || digitCount > MAX_DIGITS) return undefined;
  const size = hasPoint ? digits / divisor : digits;
  return isNegative ? -size : size;
}
