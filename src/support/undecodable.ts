/** Stands in for bytes in an unknown encoding. No valid text has it: it is half a surrogate pair. */
export const UNDECODABLE = "\ud800?"
