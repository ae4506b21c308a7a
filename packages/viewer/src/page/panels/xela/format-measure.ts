export function formatMeasure(value: number, decimals: number, unit: string): string {
  if (Number.isNaN(value)) return 'not measured';
  // Adding 0 turns a rounded -0 into 0.
  const rounded = Number(value.toFixed(decimals)) + 0;
  const digits = rounded.toLocaleString('en', { minimumFractionDigits: decimals });
  return `${digits} ${unit}`;
}
