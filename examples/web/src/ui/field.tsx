import { type ComponentProps, useId } from "react"

interface Props extends ComponentProps<"input"> {
  label: string
  error: string | undefined
}

export function Field({ label, error, ...input }: Props) {
  const errorId = useId()
  return (
    <div className="field">
      <label>
        {label}
        <input
          autoComplete="off"
          autoCapitalize="none"
          aria-invalid={error !== undefined}
          aria-describedby={error && errorId}
          {...input}
        />
      </label>
      {error && (
        <p id={errorId} className="fault" role="alert">
          {error}
        </p>
      )}
    </div>
  )
}
