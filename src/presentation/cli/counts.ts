/** Spells `graphOff: 2` as `2 graph off`. */
export const summaryOf = (counts: Readonly<Record<string, number>>): string =>
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name.replace(/[A-Z]/g, " $&").toLowerCase()}`)
    .join(", ")
