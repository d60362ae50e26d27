// In a browser bundle, package.json puts this in the place of print.ts: a page writes too little to repay its size.
export function printerFor(): undefined {
  return undefined;
}
