export const percentile = (values: number[], share: number): number => [...values].sort((a, b) => a - b)[Math.floor(share * values.length)];
export const median = (values: number[]): number => percentile(values, 0.5);

/** Prints a figure beside its target, which is the most or the least that it should be. */
export function report(name: string, value: number, unit: string, target: number, bound: "most" | "least" = "most"): void {
  const isMet = bound === "most" ? value <= target : value >= target;
  console.log(`${name.padEnd(80)}${value.toFixed(2).padStart(9)} ${unit}   target at ${bound} ${target}: ${isMet ? "met" : "MISSED"}`);
}
