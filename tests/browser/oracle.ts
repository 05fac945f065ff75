// The definitions again, written plainly and apart from the library, to hold the page against.

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function bestSearchTree(weights: number[]): number {
  const cost = Array.from({ length: weights.length + 1 }, () => new Array<number>(weights.length + 1).fill(0));
  for (let start = weights.length - 1; start >= 0; start -= 1) {
    for (let end = start + 1; end <= weights.length; end += 1) {
      const part = weights.slice(start, end);
      cost[start][end] = sum(part) + Math.min(...part.map((_, at) => cost[start][start + at] + cost[start + at + 1][end]));
    }
  }
  return cost[0][weights.length];
}

function bestCode(weights: number[]): number {
  const queue = [...weights];
  let cost = queue.length === 1 ? queue[0] : 0;
  while (queue.length > 1) {
    const joined = sum(queue.sort((a, b) => a - b).splice(0, 2));
    cost += joined;
    queue.push(joined);
  }
  return cost;
}

/** The worst figure of a tree, with keys in the tree's order. */
export function worst(columns: number[][], levels: number[], isCode: boolean, metric: string, scaled: boolean): number {
  const figures = columns.filter((column) => sum(column) > 0).map((column) => {
    const weights = column.map((weight) => (scaled ? weight / sum(column) : weight));
    const cost = sum(weights.map((weight, key) => weight * levels[key]));
    const optimum = isCode ? bestCode(weights) : bestSearchTree(weights);
    return metric === "cost" ? cost : metric === "ratio" ? cost / optimum : cost - optimum;
  });
  return Math.max(...figures);
}

/** A group's regret, from the levels of its keys. */
export function regret(levels: number[]): number {
  return sum(levels) - sum(levels.map((_, key) => Math.floor(Math.log2(key + 1)) + 1));
}
