/** The texts in one item of a list, such as a property, with those of the objects inside it. */
export type NoteFields = Readonly<Partial<Record<NoteKey, string>>>

const NOTE_KEYS = ["name", "value", "id", "expression", "type", "url", "comment"] as const
export type NoteKey = (typeof NOTE_KEYS)[number]

export const noteKeyOf = (key: unknown): NoteKey | undefined =>
  NOTE_KEYS.find((each) => each === key)

/**
 * Shortens an item to the one text that is worth keeping, if any. Such lists make up most of an SBOM,
 * and would not fit in memory whole, so the parsers shorten each item as soon as it ends.
 */
export type NoteReader = (fields: NoteFields) => string | undefined
