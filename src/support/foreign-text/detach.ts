/** A copy of a part of a text. The part itself would keep all of that text in memory. */
export const detach = (part: string): string => JSON.parse(JSON.stringify(part)) as string
