/** Compares names by the value of their numbers, so that take_2 comes before take_10. */
export const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;
