import { Array, Data, Effect } from "effect"

export interface InputFault {
  /** The dotted path of the input at fault, such as `inputs.3.owner`. */
  readonly field: string
  readonly message: string
}

export class InvalidId extends Data.TaggedError("InvalidId")<InputFault> {}

export class InvalidPageNumber extends Data.TaggedError("InvalidPageNumber")<InputFault> {}

export class InvalidPageSize extends Data.TaggedError("InvalidPageSize")<InputFault> {}

/** Its own `field` and `message` are those of the first fault. */
export class ValidationFailed extends Data.TaggedError("ValidationFailed")<
  InputFault & { readonly laterFaults?: readonly InputFault[] }
> {
  /** One for each bad field, in the order in which they were checked. */
  get faults(): Array.NonEmptyReadonlyArray<InputFault> {
    return [{ field: this.field, message: this.message }, ...(this.laterFaults ?? [])]
  }

  static of([first, ...laterFaults]: Array.NonEmptyReadonlyArray<InputFault>): ValidationFailed {
    return new ValidationFailed(laterFaults.length > 0 ? { ...first, laterFaults } : first)
  }

  /** The same faults, each under the path that `move` makes of its own. */
  moved(move: (field: string) => string): ValidationFailed {
    return ValidationFailed.of(
      Array.map(this.faults, ({ field, message }) => ({ field: move(field), message })),
    )
  }
}

export class NameTaken extends Data.TaggedError("NameTaken")<InputFault> {}

export class NotFound extends Data.TaggedError("NotFound")<{ readonly message: string }> {}

export interface StorageFault {
  /** The message is for the operator, not for clients. It holds no statement and no parameter. */
  readonly message: string
  /** The store could not be reached or was too busy, so a later attempt may succeed. */
  readonly isUnavailable: boolean
  /** The name of the timeout setting that was exceeded, if the fault is a timeout. */
  readonly exceededLimit?: string | undefined
}

export class FetchFailed extends Data.TaggedError("FetchFailed")<StorageFault> {}

export class SaveFailed extends Data.TaggedError("SaveFailed")<StorageFault> {}

/** Wraps the look-up of an entity that an earlier read referred to. A miss is a fault to retry. */
export const mustStillExist = <A>(
  lookUp: Effect.Effect<A, NotFound | FetchFailed>,
): Effect.Effect<A, FetchFailed> =>
  Effect.catchTag(
    lookUp,
    "NotFound",
    ({ message }) =>
      new FetchFailed({ message: `Changed during a read. ${message}`, isUnavailable: true }),
  )
