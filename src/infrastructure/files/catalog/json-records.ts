import { JsonSplitter } from "../json-splitter.ts"
import type { TextWindow } from "../text-window.ts"
import { isPlainlyRepo, LIST_KEYS, recordsInReply } from "./replies.ts"

/** Finds the records of repos in JSON, also within the replies of APIs. */
export class JsonRecords extends JsonSplitter {
  constructor(window: TextWindow) {
    super(window, { listKeys: LIST_KEYS, recordsIn: recordsInReply, isRecord: isPlainlyRepo })
  }
}
