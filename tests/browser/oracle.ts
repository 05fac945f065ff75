// The definitions again, written plainly and apart from the library, to hold the page against.

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** One scenario's weights, in the tree's order. `gaps` is empty if searches cannot fail. */
export interface Column {
  keys: number[];
  gaps: number[];
}

export interface Rules {
  isCode: boolean;
  base: number;
  limit: number;
  countsLeaves: boolean;
  scaled: boolean;
  metric: string;
}

export const weightOf = ({ keys, gaps }: Column): number => sum(keys) + sum(gaps);

/** Without what is paid for leaves. */
function bestSearchTree({ keys, gaps }: Column, limit: number): number {
  const known = new Map<string, number>();
  const best = (start: number, end: number, levels: number): number => {
    if (start === end) return 0;
    if (levels === 0) return Infinity;
    const name = `${start} ${end} ${levels}`;
    const below = (): number[] => upTo(end - start).map((at) => best(start, start + at, levels - 1) + best(start + at + 1, end, levels - 1));
    const cost = known.get(name) ?? sum(keys.slice(start, end)) + sum(gaps.slice(start, end + 1)) + Math.min(...below());
    known.set(name, cost);
    return cost;
  };
  return best(0, keys.length, limit);
}

/** By package-merge, which without a limit needs as many rounds as there are keys. */
function bestCode(weights: number[], base: number, limit: number): number {
  if (weights.length === 1) return weights[0];
  if ((weights.length - 1) % (base - 1)) return bestCode([...weights, 0], base, limit);
  let coins: number[] = [];
  for (let round = 0; round < Math.min(limit, weights.length); round += 1) {
    const packages = upTo(Math.floor(coins.length / base)).map((at) => sum(coins.slice(base * at, base * (at + 1))));
    coins = [...weights, ...packages].sort((a, b) => a - b);
  }
  return sum(coins.slice(0, (base * (weights.length - 1)) / (base - 1)));
}

/** The function that gives a scenario's figure in any tree. */
export function figureIn(column: Column, { isCode, base, limit, countsLeaves, scaled, metric }: Rules): (levels: number[]) => number {
  const [leaves, divisor] = [countsLeaves ? sum(column.gaps) : 0, scaled ? weightOf(column) : 1];
  const optimum = ((isCode ? bestCode(column.keys, base, limit) : bestSearchTree(column, limit)) + leaves) / divisor;
  return (levels) => {
    const ofKeys = column.keys.map((weight, key) => weight * levels[key]);
    const ofGaps = column.gaps.map((weight, gap) => weight * Math.max(levels[gap - 1] ?? 0, levels[gap] ?? 0));
    const cost = (sum(ofKeys) + sum(ofGaps) + leaves) / divisor;
    return metric === "cost" ? cost : metric === "ratio" ? cost / optimum : cost - optimum;
  };
}

function searchTrees(keys: number): number[][] {
  if (keys === 0) return [[]];
  const withRoot = (root: number): number[][] => searchTrees(root).flatMap((left) => searchTrees(keys - root - 1).map((right) => [...left, 0, ...right]));
  return upTo(keys).flatMap(withRoot).map((levels) => levels.map((level) => level + 1));
}

/** `room` counts codewords of the longest length. */
function codes(keys: number, base: number, longest: number, room = base ** longest): number[][] {
  if (keys === 0) return [[]];
  const lengths = upTo(longest).map((at) => at + 1).filter((length) => base ** (longest - length) <= room);
  return lengths.flatMap((length) => codes(keys - 1, base, longest, room - base ** (longest - length)).map((rest) => [length, ...rest]));
}

/** The levels of every tree within the limit. */
export function everyTree(keys: number, { isCode, base, limit }: Rules): number[][] {
  return (isCode ? codes(keys, base, Math.max(1, Math.ceil((keys - 1) / (base - 1)))) : searchTrees(keys)).filter((levels) => Math.max(...levels) <= limit);
}

/** A group's regret, from the levels of its keys. */
export function regret(levels: number[]): number {
  return sum(levels) - sum(levels.map((_, key) => Math.floor(Math.log2(key + 1)) + 1));
}
