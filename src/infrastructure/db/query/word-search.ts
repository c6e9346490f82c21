/** Whether a trigram index can find the rows that hold all of the words. */
export const hasTrigram = (words: readonly string[] = []): boolean =>
  words.some((word) => /[a-z\d]{3}/i.test(word))
